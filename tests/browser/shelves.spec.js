// Stock sheets on this morning's list: pasted, opened from a file, and with questions.

import fs from "node:fs";
import { cells, expect, expectAccessible, test } from "./site.js";

const SHEETS = "tests/fixtures/sheets";

/** @param {import("./site.js").Page} page */
async function openList(page) {
  await page.goto("./#data");
  await page.locator(".pickers select").first().selectOption({ index: 2 });
  await page.evaluate(() => (location.hash = "#days/morning"));
  await page.getByLabel("Date", { exact: true }).fill("2026-03-20");
}

/** The units that the list takes as held. @param {import("./site.js").Page} page @param {string} product */
async function held(page, product) {
  const list = page.locator("#call-list");
  await expect(list).toHaveAttribute("data-ready", "true", { timeout: 120_000 });
  await list
    .locator("details")
    .evaluateAll((all) => all.forEach((it) => it.setAttribute("open", "")));
  const rows = await cells(page, "The shelves against today's levels");
  return rows.find((row) => row[0] === product)?.[1];
}

test("a pasted sheet's question is settled on the page, and can be answered again", async ({
  page,
}) => {
  test.slow();
  await openList(page);
  await page.getByRole("button", { name: "Paste" }).click();
  await page
    .locator(".morning textarea")
    .fill(fs.readFileSync(`${SHEETS}/cryo-poor-plasma.csv`, "utf8"));
  const question = page.getByLabel("“Cryo-poor plasma” is not one of your components");
  await expect(page.locator("#call-list")).toContainText("once you have answered");
  await expectAccessible(page);
  await question.selectOption("ignore");
  await expect.poll(() => held(page, "Plasma O"), { timeout: 120_000 }).toBe("38");
  await expect(question).toHaveValue("ignore");
  await question.selectOption("plasma");
  await expect.poll(() => held(page, "Plasma O")).toBe("71");
});

test("a workbook gives the stock, names what it leaves out, and outlasts a reload", async ({
  page,
}) => {
  test.slow();
  await openList(page);
  const chooser = page.waitForEvent("filechooser");
  await page.locator(".morning").getByRole("button", { name: "Open a file" }).click();
  await (await chooser).setFiles(`${SHEETS}/libreoffice.ods`);
  await expect(page.locator(".morning")).toContainText("3 units such as these have expired");
  expect(await held(page, "Red cells O+")).toBe("7");
  await page.reload();
  await expect(page.locator(".morning")).toContainText("libreoffice.ods");
  expect(await held(page, "Plasma A")).toBe("1,250");
});
