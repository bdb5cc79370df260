// Reading a history on the page: its questions, its sheet, and the answers that the case keeps.

import fs from "node:fs/promises";
import { button, field, pick } from "./data.js";
import { expect, expectAccessible, open, test } from "./site.js";

/** @typedef {import("@playwright/test").Page} Page */

/** @param {string} name */
const register = (name) => fs.readFile(`tests/fixtures/registers/${name}`, "utf8");

/** @type {(page: Page, text: string) => Promise<void>} */
const read = (page, text) => pick(button(page, "Take demand from a file"), "issues.csv", text);

/** @type {(page: Page, text: string) => import("@playwright/test").Locator} */
const cell = (page, text) => page.getByRole("gridcell", { name: text, exact: true }).first();

/** @param {Page} page */
const totals = (page) => page.locator(".sheet + .card").getByRole("status");

test("a clean file asks nothing, and a click on its sheet changes what counts", async ({
  page,
}) => {
  await open(page, "#data/demand");
  await read(page, await register("wide-monthly-form.csv"));
  await expect(totals(page)).toContainText("Red cells 9,494 and Plasma 2,827");
  await expect(page.locator(".editor select")).toHaveCount(0);
  await expect(cell(page, "694")).toHaveClass("units");
  await expect(cell(page, "741")).toHaveClass("unused");

  await cell(page, "FFP issued").click();
  await page.getByLabel("What is “FFP issued”?").selectOption("Cryoprecipitate");
  await expect(totals(page)).toContainText("Red cells 9,494 and Cryoprecipitate 2,827");

  // January's 694 units go, and the year is scaled up from the other 8,800.
  await page.getByRole("rowheader", { name: "2", exact: true }).click();
  await page.getByLabel("Should row 2 be read?").selectOption("Leave it out");
  await expect(totals(page)).toContainText("Red cells 9,600");
  await expect(cell(page, "694")).toHaveClass("unused");
  await expectAccessible(page);
});

test("the sheet works by keyboard on a phone, and its answers serve next year's file", async ({
  page,
}) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open(page, "#data/demand");
  const file = await register("in-and-out.csv");
  await read(page, file);
  await page.getByLabel(/^The column “Direction” says/).selectOption({ index: 2 });
  await expect(page.getByLabel(/^Under “Direction”, some rows say “OUT”/)).toBeVisible();
  await expect(cell(page, "OUT")).toHaveClass("question");

  await button(page, "Cancel").focus();
  await page.keyboard.press("Tab");
  await expect(cell(page, "Month")).toBeFocused();
  for (const key of ["ArrowDown", "ArrowDown", "End", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(cell(page, "OUT")).toHaveAttribute("aria-selected", "true");
  await page.keyboard.press("Enter");
  await page.keyboard.press("u");
  await expect(totals(page)).toContainText("Red cells 7,299");
  await page.keyboard.press("Shift+Tab");
  await expect(cell(page, "OUT")).toBeFocused();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await button(page, "Use these figures").click();

  await page.reload();
  await read(page, file.replaceAll("2025", "2026").replace("OUT,480", "OUT,481"));
  await expect(page.getByText(/^The answers given for an earlier file/)).toBeVisible();
  await button(page, "Use these figures").click();
  await expect(field(page, "Red cells: Demand")).toHaveValue("7,300");
});

test("questions come three at a time, and choosing a column settles the rest", async ({ page }) => {
  await open(page, "#data/demand");
  await read(page, "Year,Alfa,Bravo,Charlie,Delta,Echo\n2025,900,2000,3000,4000,5000");
  await expect(page.locator(".editor select")).toHaveCount(3);
  await expect(page.getByText("Up to 2 more questions follow.")).toBeVisible();
  await page.getByLabel(/^“Bravo” matches no/).selectOption("Plasma");
  await expect(totals(page)).toContainText("Plasma 2,000");
  await expect(page.getByText(/instead: “Alfa”, “Charlie”, “Delta” and “Echo”/)).toBeVisible();
});

test("a long register shows how far its reading is", async ({ page }) => {
  await open(page, "#data/demand");
  const bar = await page.evaluateHandle(() => {
    const values = new Set();
    const note = () =>
      values.add(Number(document.querySelector(".editor progress")?.getAttribute("value")));
    new MutationObserver(note).observe(document.body, { subtree: true, attributes: true });
    return values;
  });
  const bags = Array.from({ length: 365 * 200 }, (_, bag) => {
    const day = new Date(Date.UTC(2025, 0, 1 + Math.floor(bag / 200)));
    return `W${bag},${day.toISOString().slice(0, 10)},Red cells,O+`;
  });
  await read(page, ["Unit ID,Issued on,Component,Group", ...bags].join("\n"));
  await expect(totals(page)).toContainText("Red cells 73,000");
  const steps = (await bar.evaluate((values) => [...values])).filter((it) => it > 0 && it < 1);
  expect(steps.length).toBeGreaterThan(1);
  expect(steps).toEqual(steps.toSorted((a, b) => a - b));
});

test("the answer that is chosen is the one that is shown, even the first", async ({ page }) => {
  await open(page, "#data/demand");
  await read(page, "Year,Units\n2024,900\n2025,1000");
  const question = page.getByLabel("The table names no component");
  for (const name of ["Red cells", "Plasma", "Red cells"]) {
    await question.selectOption(name);
    await expect(totals(page)).toContainText(`${name} 1,000`);
    await expect(question).toHaveValue(name);
  }
});

test("an import stays with its own tab and its own case", async ({ page, context }) => {
  await open(page, "#data/demand");
  await read(page, "Year,Red cells issued\n2025,1111");
  await expect(totals(page)).toContainText("Red cells 1,111");
  const other = await context.newPage();
  await other.goto("./#data/demand");
  await expect(button(other, "Take demand from a file")).toBeVisible();
  await expect(button(other, "Carry on")).toHaveCount(0);
  await other.locator(".pickers select").first().selectOption("County blood bank");
  await read(other, "Year,Red cells issued\n2025,2222");
  await expect(totals(other)).toContainText("Red cells 2,222");

  const picker = page.locator(".pickers select").first();
  await picker.selectOption("Classroom example");
  await expect(field(page, "Red cells: Demand")).toHaveValue("1,000");
  await expect(button(page, "Carry on")).toHaveCount(0);
  await picker.selectOption("Bogotá 2012");
  await button(page, "Carry on").click();
  await expect(totals(page)).toContainText("Red cells 1,111");
  for (const [tab, units] of /** @type {const} */ ([
    [page, "1,111"],
    [other, "2,222"],
  ])) {
    await tab.reload();
    await button(tab, "Use these figures").click();
    await expect(field(tab, "Red cells: Demand")).toHaveValue(units);
  }
});

/**
 * The browser's databases, and all that is in its other storage with any base64 decoded.
 * @param {Page} page
 */
const stored = (page) =>
  page.evaluate(async () => {
    const lines = [localStorage, sessionStorage].flatMap(Object.values).join("\n").split("\n");
    const decoded = lines
      .filter((line) => /^[\w-]+$/.test(line) && line.length % 4 !== 1)
      .map((line) => atob(line.replaceAll("-", "+").replaceAll("_", "/")));
    return { databases: await indexedDB.databases(), text: [...lines, ...decoded].join("\n") };
  });

test("no patient's name is stored, and a reload keeps the answers", async ({ page }) => {
  await open(page, "#data/demand");
  const bags = Array.from({ length: 365 }, (_, bag) => {
    const day = new Date(Date.UTC(2025, 0, 1 + bag)).toISOString().slice(0, 10);
    return `W${bag},${day},Wanjiru ${bag},O+`;
  });
  const file = ["Unit ID,Issued on,Patient,Group", ...bags].join("\n");
  await read(page, file);
  const question = page.getByLabel("The table names no component");
  await question.selectOption("Plasma");
  await expect(totals(page)).toContainText("Plasma 365");
  const { databases, text } = await stored(page);
  expect(databases).toEqual([]);
  expect(text).toContain("issues.csv");
  expect(text).not.toContain("Wanjiru");

  await page.reload();
  await expect(page.getByRole("row", { name: /^Plasma.* 365/ })).toBeVisible();
  await expect(question).toHaveValue("Plasma");
  await question.selectOption("Red cells");
  await pick(button(page, "Choose the file again"), "issues.csv", file);
  await expect(totals(page)).toContainText("Red cells 365");
  await page.locator(".editor").getByRole("button", { name: "Cancel" }).click();
  expect((await stored(page)).text).not.toContain("issues.csv");
});

test("a file that a release left under review opens, and leaves the database", async ({ page }) => {
  await page.route("**/blank", (route) => route.fulfill({ contentType: "text/html", body: "" }));
  await page.goto("./blank");
  await page.evaluate(async () => {
    // The one answer is that the component is plasma.
    localStorage["hemoplan/1/import"] = "0.1.0\nAQcGcGxhc21h\nold.csv";
    const opening = indexedDB.open("hemoplan", 1);
    const bytes = new TextEncoder().encode("Year,Units\n2024,900\n2025,1000");
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore("files").put({ name: "old.csv", bytes }, "under review");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    opening.result.close();
  });
  await open(page, "#data");
  await expect.poll(async () => (await stored(page)).databases).toEqual([]);
  await button(page, "Carry on").click();
  await expect(totals(page)).toContainText("Plasma 1,000");
});
