// Nothing that the user typed is lost: to another tab, to the browser, to a link or to a file.

import fs from "node:fs/promises";
import { button, field, openClassroom, paste, pick, sheets } from "./data.js";
import { cells, donorLimit, downloaded, expect, open, solved, test, unfold } from "./site.js";

/** @typedef {import("@playwright/test").Page} Page */

/** @param {Page} page */
const demand = (page) => field(page, "Red cells: Demand");
/** @param {Page} page */
const picker = (page) => page.locator(".pickers select").first();

test("two tabs that change one case keep both versions", async ({ page, context }) => {
  await openClassroom(page);
  await demand(page).fill("1100");
  const other = await context.newPage();
  await other.goto("./#data/demand");
  await expect(demand(other)).toHaveValue("1,100");
  await demand(page).fill("1200");
  await other.waitForFunction(() => localStorage["hemoplan/1/case/1"].includes("1200"));
  await demand(other).fill("1300");
  await expect(other.getByText("Both versions are kept")).toBeVisible();
  await expect(picker(page)).toContainText("Classroom example, my copy (2)");
  await Promise.all([page.reload(), other.reload()]);
  await expect(demand(page)).toHaveValue("1,200");
  await expect(demand(other)).toHaveValue("1,300");
});

test("blocked storage is said plainly, and the case can still be downloaded", async ({ page }) => {
  await page.addInitScript(() => {
    const get = () => {
      throw new DOMException("Access is denied.", "SecurityError");
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  });
  await openClassroom(page);
  await demand(page).pressSequentially("5");
  await demand(page).fill("1100");
  await expect(page.getByRole("alert")).toContainText("does not let the page save");
  await expect(page.locator("#saved")).toHaveText("Not saved");
  const saved = JSON.parse(String(await downloaded(button(page, "Download the case"))));
  expect(saved.components[0].demand).toBe(1100);
});

test("full storage is said plainly, and saving resumes once there is room", async ({ page }) => {
  await openClassroom(page);
  await page.evaluate(() => {
    let filling = "";
    for (let size = 1 << 23; size >= 1; size /= 2) {
      try {
        localStorage.setItem("filling", filling + "x".repeat(size));
        filling += "x".repeat(size);
      } catch {
        // Too much: try half.
      }
    }
  });
  await demand(page).fill("1100");
  await expect(page.getByRole("alert")).toContainText("storage is full");
  await page.evaluate(() => localStorage.removeItem("filling"));
  await demand(page).fill("1200");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await page.reload();
  await expect(demand(page)).toHaveValue("1,200");
});

test("version 1 storage opens, and its unreadable case is offered for download", async ({
  page,
}) => {
  const stored = JSON.parse(await fs.readFile("tests/fixtures/version-1/storage.json", "utf8"));
  await page.addInitScript((stored) => Object.assign(localStorage, stored), stored);
  await page.goto("./#data/demand");
  await expect(demand(page)).toHaveValue("1,250");
  await button(page, "Show me").click();
  const file = await downloaded(button(page, "Download").first());
  expect(String(file)).toBe(stored["hemoplan/1/case/1"]);
});

test("a link shows another reader the same point, and leaves their own case alone", async ({
  page,
  context,
  browser,
  site,
}) => {
  await openClassroom(page);
  await demand(page).fill("4321");
  await page.getByRole("link", { name: "See the plan" }).click();
  await solved(page);
  await page.getByRole("slider").first().press("End");
  const sentence = await page.locator("#sentence").innerText();
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await button(page, "Download, share or print").click();
  await button(page, "Copy the link").click();
  await expect(page.getByText("The link is copied.")).toBeVisible();
  const link = await page.evaluate(() => navigator.clipboard.readText());
  expect(link.startsWith(`${site.url}#link=1.`)).toBe(true);

  const reader = await browser.newPage({
    baseURL: site.url,
    locale: "en-US",
    serviceWorkers: "block",
  });
  await openClassroom(reader);
  await demand(reader).fill("777");
  for (const arrive of [() => reader.goto(link), () => reader.reload()]) {
    await arrive();
    await expect(reader.locator("#sentence")).toHaveText(sentence);
    await expect(reader.getByText("This case came from a link")).toBeVisible();
  }
  await reader.goto(link.slice(0, -40));
  await expect(reader.getByRole("alert")).toContainText("The link is incomplete");
  await reader.goto("./#data/demand");
  await reader.reload();
  await expect(demand(reader)).toHaveValue("777");
  await reader.close();
});

test("a file that cannot be opened says why, and changes nothing", async ({ page }) => {
  await openClassroom(page);
  await demand(page).fill("1100");
  /** @type {[string, Buffer | string, string][]} */
  const files = [
    ["case.json", '{"format": "hemoplan-case/1", "name": ', "The JSON ends too early"],
    ["notes.csv", "Dear colleague,\nthe figures follow.", "No table of units issued"],
    ["book.xlsx", "PK\x03\x04 and no more", "is damaged"],
    ["huge.csv", Buffer.alloc(20_000_001, "1"), "limit of 20 MB"],
  ];
  for (const [name, contents, cause] of files) {
    await pick(button(page, "Open a file"), name, contents);
    await expect(page.getByRole("alert")).toContainText(cause);
    await page
      .getByRole("button", { name: /^(Back|Cancel)$/ })
      .last()
      .click();
    await expect(demand(page)).toHaveValue("1,100");
  }
});

test("an unsafe rule is warned of on the plan, in the report and in the workbook", async ({
  page,
}) => {
  const warning = "The rule for “Glóbulos rojos” allows O+ → O−";
  await openClassroom(page);
  const file = await fs.readFile("tests/fixtures/cases/unsafe-rule-in-spanish.json");
  await pick(button(page, "Open a file"), "case.json", file);
  await page.getByRole("link", { name: "See the plan" }).click();
  await expect(page.locator("#cautions")).toContainText(warning);
  await button(page, "Download, share or print").click();
  const book = await sheets(page, await downloaded(button(page, "Results as a workbook")));
  expect(book.Plan[1][0]).toContain(warning);
  await button(page, "See the report").click();
  await expect(page.locator(".paper .cautions")).toContainText(warning);
  await page.goto("./#plan");
  await button(page, "Show me").click();
  await expect(field(page, "Kind").locator("option:checked")).toHaveText("Red cells");
  await field(page, "Rule").selectOption("As for red cells");
  await page.getByRole("link", { name: "See the plan" }).click();
  await expect(page.locator("#sentence")).toBeVisible();
  await expect(page.locator("#cautions")).toHaveCount(0);
});

test("Back, Forward and reload lead to each screen, and Your data leads to the data", async ({
  page,
}) => {
  await openClassroom(page);
  await button(page, "Machines").click();
  await button(page, "Download, share or print").click();
  await button(page, "See the report").click();
  await page.reload();
  await expect(page.locator(".paper")).toBeVisible();
  await page.goBack();
  await expect(button(page, "Case as JSON")).toBeVisible();
  await page.goBack();
  await expect(button(page, "Machines")).toHaveAttribute("aria-pressed", "true");
  await page.goBack();
  await expect(demand(page)).toBeVisible();
  await page.goForward();
  await expect(page).toHaveURL(/#data\/machines$/);

  await page.goto("./#data/report");
  await expect(page.locator(".paper")).toBeVisible();
  await page.getByRole("link", { name: "Your data" }).click();
  await expect(button(page, "Machines")).toHaveAttribute("aria-pressed", "true");
});

test("the chosen point outlasts a reload, and no other point is shown meanwhile", async ({
  page,
}) => {
  await open(page);
  await page.getByRole("slider").first().press("End");
  const sentence = await page.locator("#sentence").innerText();
  await page.reload();
  expect(await page.locator("#sentence").innerText()).toBe(sentence);
});

test("a case that another tab deletes says so, and the question names it", async ({
  page,
  context,
}) => {
  await openClassroom(page);
  await demand(page).fill("1100");
  await expect(page.locator("#saved")).toHaveText("Saved in this browser");
  const other = await context.newPage();
  await other.goto("./#data/cases");
  const asked = other.waitForEvent("dialog").then((it) => it.accept().then(() => it.message()));
  await button(other, "Delete").click();
  expect(await asked).toContain("“Classroom example, my copy”");
  await expect(page.locator("#saved")).toHaveText("Not saved");
  await button(page, "Save it here").click();
  await expect(page.locator("#saved")).toHaveText("Saved in this browser");
  const keys = await page.evaluate(() => Object.keys(localStorage));
  expect(keys.filter((key) => key.includes("/case/"))).toEqual(["hemoplan/1/case/2"]);
});

test("a stale tab's download does not pass for a copy of the latest changes", async ({
  page,
  context,
}) => {
  await openClassroom(page);
  await demand(page).fill("1100");
  const stale = await context.newPage();
  await stale.goto("./#data/export");
  await expect(button(stale, "Case as JSON")).toBeVisible();
  await demand(page).fill("1200");
  await stale.waitForFunction(() => localStorage["hemoplan/1/case/1"].includes("1200"));
  expect(String(await downloaded(button(stale, "Case as JSON")))).toContain("1100");
  await page.goto("./#data/cases");
  await expect(page.getByText(/^This case has changed since you downloaded it/)).toBeVisible();
});

test("a double click removes or adds one method, and undoes two steps", async ({ page }) => {
  await open(page, "#data/methods");
  const methods = page.getByRole("button", { name: /^Remove / });
  await expect(methods).toHaveCount(5);
  await methods.first().dblclick({ delay: 50 });
  await expect(methods).toHaveCount(4);
  await button(page, "Buffy-coat pools").dblclick({ delay: 50 });
  await expect(methods).toHaveCount(5);
  await button(page, "Undo").dblclick({ delay: 50 });
  await expect(button(page, "Undo")).toBeDisabled();
});

test("a pasted 4.500 is asked about, and a refused budget saves nothing", async ({ page }) => {
  await openClassroom(page);
  await paste(demand(page), "4.500");
  await expect(page.getByText("Which number is “4.500”?")).toBeVisible();
  await expect(demand(page)).toHaveValue("1,000");
  await button(page, "4,500").click();
  await expect(demand(page)).toHaveValue("4,500");

  await page.goto("./#plan");
  await picker(page).selectOption("County blood bank");
  const budget = page.getByRole("textbox", { name: "Budget" });
  const budgets = () =>
    page.evaluate(() => {
      const cases = Object.entries(localStorage).filter(([, text]) => text.includes("County"));
      return cases.map(([, text]) => JSON.parse(text).budget);
    });
  await budget.pressSequentially("25 million");
  expect(await budgets()).toEqual([]);
  await budget.fill("30,000,000");
  await budget.blur();
  const enter = {
    "“25 million” is not a number": () => budget.pressSequentially("25 million"),
    "“1,500,” is not a number": () => budget.pressSequentially("1,500,"),
    "thousands or decimals": () => paste(budget, "4.500"),
  };
  for (const [reason, type] of Object.entries(enter)) {
    await budget.selectText();
    await type();
    await budget.blur();
    await expect(page.getByText(reason)).toBeVisible();
    expect(await budgets()).toEqual([30_000_000]);
  }
});

test("the first own case asks for lasting storage, and for a copy until there is one", async ({
  page,
}) => {
  await page.addInitScript(() => {
    navigator.storage.persist = async () => Reflect.set(window, "asked", true);
  });
  const asked = () => page.evaluate(() => "asked" in window);
  await openClassroom(page);
  expect(await asked()).toBe(false);
  await demand(page).fill("1100");
  expect(await asked()).toBe(true);
  await page.getByRole("link", { name: "See the plan" }).click();
  await downloaded(button(page, "Download a copy"));
  await expect(button(page, "Download a copy")).toHaveCount(0);
  await page.goto("./#data/cases");
  await expect(page.getByText(/^You downloaded this case on \d+ \w+ 20\d\d\.$/)).toBeVisible();
});

test("a link carries the donor limit and the budget, and lasts over a reload in any view", async ({
  page,
  browser,
}) => {
  await open(page);
  await picker(page).selectOption("County blood bank");
  await donorLimit(page).fill("4,000");
  await page.getByLabel("Budget").fill("20,000,000");
  await expect(page.locator("#reasons")).toContainText("your budget of KES 20.00 million pays for");
  await solved(page);
  const sentence = await page.locator("#sentence").innerText();
  await unfold(page, "Why this plan");
  expect((await cells(page, "What runs short, and why")).flat().join(" ")).not.toMatch(/targets/);
  await button(page, "Download, share or print").click();
  const reader = await browser.newPage({ locale: "en-US", serviceWorkers: "block" });
  await reader.goto(await field(page, "The link").inputValue());
  await expect(reader.locator("#sentence")).toHaveText(sentence);
  await reader.getByRole("link", { name: "Your data" }).click();
  await reader.reload();
  await reader.getByRole("link", { name: "See the plan" }).click();
  await expect(reader.locator("#sentence")).toHaveText(sentence);
  await expect(donorLimit(reader)).toHaveValue("4,000");
  await expect(reader.getByLabel("Budget")).toHaveValue("20,000,000");
  await reader.close();
});
