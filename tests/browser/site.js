// What every browser test shares.

import { AxeBuilder } from "@axe-core/playwright";
import { test as base, expect } from "@playwright/test";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { serve } from "../../scripts/server.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {import("../../scripts/server.js").Site} Site */

export { expect };

/**
 * `site` serves dist/ under a sub-path, and `page.goto("./#data")` is relative to it. A test fails
 * if the page throws, breaks its content security policy, or asks another host for anything.
 */
export const test = base.extend(
  /** @type {import("@playwright/test").Fixtures<{ site: Site }, {}, import("@playwright/test").PlaywrightTestArgs & import("@playwright/test").PlaywrightTestOptions>} */ ({
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from it.
    site: async ({}, use) => {
      const site = await serve("dist", { base: "/some/folder/" });
      await use(site);
      await site.stop();
    },
    baseURL: ({ site }, use) => use(site.url),
    page: async ({ page, site }, use) => {
      /** @type {string[]} */
      const faults = [];
      page.on("pageerror", (error) => faults.push(String(error)));
      page.on("console", (message) => {
        if (message.text().includes("Content Security Policy")) faults.push(message.text());
      });
      page.context().on("request", (request) => {
        const url = request.url();
        if (!/^(blob|data|file):/.test(url) && !url.startsWith(site.url)) faults.push(url);
      });
      await use(page);
      expect(faults).toEqual([]);
    },
  }),
);

/**
 * Waits until the front is solved and nothing else is being worked out.
 * @param {Page} page
 */
export async function solved(page) {
  await expect(page.locator("main")).toHaveAttribute("data-state", "done", { timeout: 90_000 });
  await expect(page.locator("progress")).toHaveCount(0, { timeout: 90_000 });
}

/**
 * @param {Page} page
 * @param {string} fragment
 */
export async function open(page, fragment = "") {
  await page.goto(`./${fragment}`);
  await solved(page);
}

/**
 * The command line's answer, to compare the page's with.
 * @param {string[]} words
 * @returns {any}
 */
export function commandLine(...words) {
  const options = { maxBuffer: 1e8, stdio: /** @type {const} */ ("pipe") };
  return JSON.parse(
    String(
      execFileSync(process.env.HEMOPLAN ?? "target/debug/hemoplan", [...words, "--json"], options),
    ),
  );
}

/**
 * Writes Bogotá with more demand, as the slider would have it, and gives the file's path.
 * @param {import("@playwright/test").TestInfo} info
 * @param {number} percent
 */
export function withMoreDemand(info, percent) {
  const changed = JSON.parse(fs.readFileSync("examples/bogota.json", "utf8"));
  for (const it of changed.components) it.demand += (it.demand * percent) / 100;
  fs.writeFileSync(info.outputPath("changed.json"), JSON.stringify(changed));
  return info.outputPath("changed.json");
}

/** @param {number} number */
export const whole = (number) => Math.round(number).toLocaleString("en-US");

/**
 * A point's donors as the headline has them: the sum of its firm targets, or else the expected donors,
 * or the cap if they are within one in ten thousand of it.
 * @param {{ cap: number, donors: number, donor_targets: Record<string, number> | null, plan?: any }} point
 */
export function headlineDonors({ cap, donors, donor_targets, plan }) {
  if (!donor_targets) return whole(Math.abs(cap - donors) <= 1e-4 * cap ? cap : donors);
  const targets = plan
    ? Object.values(plan.targets).map((it) => it.period)
    : Object.values(donor_targets);
  return whole(targets.reduce((sum, it) => sum + it, 0));
}

/**
 * Opens a fold by its title, and waits for what it asks.
 * @param {Page} page
 * @param {string} title
 */
export async function unfold(page, title) {
  const summary = page.locator("summary", { hasText: title }).first();
  await summary.click();
  const fold = summary.locator("..");
  await expect(fold.locator("> div")).toBeAttached();
  await solved(page);
  return fold;
}

/**
 * Opens the page on an example, or on a case that is saved as the user's own.
 * @param {Page} page
 * @param {string | object} wanted
 * @param {string} fragment
 */
export async function openCase(page, wanted, fragment = "") {
  await page.addInitScript((wanted) => {
    if (localStorage.getItem("hemoplan/1/open")) return;
    const isOwn = typeof wanted !== "string";
    if (isOwn) localStorage.setItem("hemoplan/1/case/1", JSON.stringify(wanted));
    localStorage.setItem("hemoplan/1/open", isOwn ? "1" : wanted);
  }, wanted);
  await open(page, fragment);
}

/** @param {Page} page */
export const donorLimit = (page) => page.getByRole("textbox", { name: "Donor limit", exact: true });

/** @param {Page} page */
export const budget = (page) => page.getByRole("textbox", { name: /^Budget/ });

/**
 * The cells of a table, head row first.
 * @param {Page} page
 * @param {string} title
 */
export async function cells(page, title) {
  const table = page.getByRole("table", { name: title, exact: true });
  await expect(table).toBeVisible();
  return table.evaluate((/** @type {HTMLTableElement} */ element) =>
    [...element.rows].map((row) => [...row.cells].map((cell) => cell.textContent ?? "")),
  );
}

/**
 * The bytes of the file that a click downloads.
 * @param {import("@playwright/test").Locator} button
 */
export async function downloaded(button) {
  const [download] = await Promise.all([button.page().waitForEvent("download"), button.click()]);
  return fs.readFileSync(await download.path());
}

/**
 * Checks what is on the page against WCAG 2.2 AA and axe's other rules, and for sideways scrolling.
 * @param {Page} page
 */
export async function expectAccessible(page) {
  const axe = new AxeBuilder({ page }).options({ rules: { "target-size": { enabled: true } } });
  const { violations } = await axe.analyze();
  const found = violations.map(
    ({ id, nodes }) => `${id}: ${nodes[0].failureSummary} ${nodes[0].html}`,
  );
  expect.soft(found).toEqual([]);
  const overflow = () =>
    document.documentElement.scrollWidth - document.documentElement.clientWidth;
  expect.soft(await page.evaluate(overflow), "sideways scrolling").toBe(0);
}
