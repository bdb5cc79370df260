// From no case at all to a plan of one's own, and taking it away.

import fs from "node:fs/promises";
import { button, field, openClassroom, paste, pick, sheets } from "./data.js";
import { printedSheets } from "./paper.js";
import { checkScreen } from "./screens.js";
import {
  cells,
  commandLine,
  downloaded,
  expect,
  expectAccessible,
  headlineDonors,
  open,
  solved,
  test,
  whole,
} from "./site.js";

const HISTORY = "tests/fixtures/history";

test("a small bank gets a plan from ten fields, and is not told to buy anything", async ({
  page,
}) => {
  await open(page, "#data/start");
  await expect(page.getByRole("checkbox", { checked: true })).toHaveCount(0);
  const answers = {
    "Whole blood, unseparated: In use": "",
    "Packed red cells: In use": "",
    Currency: "INR",
    "Whole blood, unseparated: Cost of a donation (INR)": "1,100",
    "Packed red cells: Cost of a donation (INR)": "1,400",
    "Refrigerated centrifuge: Machines owned": "1",
    "Whole blood: Units in a year": "750",
    "Red cells: Units in a year": "450",
    "How many donors can you recruit in a year?": "1,300",
  };
  for (const [label, text] of Object.entries(answers)) {
    await (text ? field(page, label).fill(text) : field(page, label).check());
  }
  await field(page, "Blood group shares").selectOption("India");
  const shown = page.locator("main :is(input:not([type]), select):visible");
  expect(await shown.count()).toBeLessThanOrEqual(10);
  await checkScreen(page, "small-guide");
  await button(page, "Make my plan").click();
  await expect(page.locator("#sentence")).toContainText("1,300 donors");
  await solved(page);
  expect(await page.locator("main").innerText()).not.toMatch(/\bbuy (\d|an?\b)|apheresis machine/i);

  await page.getByRole("link", { name: "Your data" }).click();
  await expect(page.locator(".lead")).toContainText("1,200 units a year");
  await checkScreen(page, "small-summary");
  await button(page, "Priorities").click();
  await field(page, "Whole blood: Comes first").uncheck();
  await solved(page);
  await checkScreen(page, "small-priorities");
  await button(page, "Summary").click();
  await expect(page.getByText("Red cells first")).toBeVisible();

  await button(page, "Try a new method").click();
  await expect(page).toHaveURL(/#data\/new-method$/);
  await field(page, "New method").selectOption("Platelets by apheresis");
  await field(page, "Cost of a donation (INR)").fill("9,000");
  await field(page, "Platelets: Demand").fill("1,200");
  await button(page, "Add it to my case").click();
  const price = field(page, "Apheresis machine: Price (INR)");
  await expect(price).toBeFocused();
  await price.fill("2,500,000");
  await expect(page.locator("#new-method")).toContainText(/1 more “Apheresis machine”.* busy/);
  await expect(page.locator("#new-method")).toContainText("the need met for whole blood falls");
  await checkScreen(page, "small-new-method");
  await price.fill("2,500,000,000");
  await expect(page.locator("#new-method")).toContainText("not worth adding");
});

test("a newcomer goes from the guided start, through an import and a reload, to a workbook", async ({
  page,
}, info) => {
  await open(page);
  await button(page, "Plan your own centre").click();
  await field(page, "Other methods: In use").check();
  const bags = ["Double bag", "Triple bag", "Red cells and cryoprecipitate"];
  for (const name of [...bags, "Red cells by apheresis", "Platelets by apheresis"]) {
    await field(page, `${name}: In use`).check();
  }
  // The field for the rate appears at the first letter, and must not take the rest.
  await field(page, "Currency").pressSequentially("COP");
  await field(page, "Blood group shares").selectOption("Colombia");
  await field(page, "Cryoprecipitate: Units in a year").fill("9,000");
  await field(page, "Platelets are counted in").selectOption("Single units");
  await field(page, "COP for 1 USD").fill("lots");
  await field(page, "Double bag: Cost of a donation (COP)").fill("310,000");
  await field(page, "Refrigerated centrifuge: Machines owned").fill("20");
  await field(page, "Apheresis machine: Machines owned").fill("20");
  await page.getByText("Give your centre a name").click();
  await field(page, "Name of the case").fill("Hemocentro del Valle");
  await button(page, "Make my plan").click();
  await expect(field(page, "COP for 1 USD")).toBeFocused();
  await expectAccessible(page);
  await field(page, "COP for 1 USD").fill("4000");
  await button(page, "Make my plan").click();
  await expect(page.locator("h1")).toHaveText("Hemocentro del Valle");
  await expect(page.getByRole("link", { name: /^\d+ figures are assumed$/ })).toBeVisible();

  await page.getByRole("link", { name: "Your data" }).click();
  const history = await fs.readFile(`${HISTORY}/mensual.csv`);
  await pick(button(page, "Open a file"), "mensual.csv", history);
  const expected = JSON.parse(await fs.readFile(`${HISTORY}/expected.json`, "utf8"));
  const demand = expected["mensual.csv"].demand;
  const redCells = Object.values(demand.red_cells).reduce((sum, units) => sum + units);
  const changes = await cells(page, "Demand from the history");
  expect(changes.find(([name]) => name === "Red cells")?.slice(1, 3)).toEqual([
    "0",
    whole(redCells),
  ]);
  await expectAccessible(page);
  await button(page, "Use these figures").click();

  await page.reload();
  await expect(field(page, "Red cells: Demand")).toHaveValue(whole(redCells));
  await expect(field(page, "Red cells: Discarded")).toHaveAccessibleDescription(/^assumed/);
  await solved(page);
  await button(page, "Download, share or print").click();
  const file = info.outputPath("case.json");
  await fs.writeFile(file, await downloaded(button(page, "Case as JSON")));
  const saved = JSON.parse(await fs.readFile(file, "utf8"));
  expect(saved.components.map((/** @type {any} */ it) => it.demand)).toEqual([
    demand.red_cells,
    demand.plasma,
    demand.platelets,
    9000,
  ]);
  expect([saved.methods[0].cost, saved.methods[1].cost, saved.machines[0].owned]).toEqual([
    310_000, 383_000, 20,
  ]);

  const workbook = await sheets(page, await downloaded(button(page, "Results as a workbook")));
  const { points } = commandLine("front", file);
  const rows = workbook.Front.filter(([cap]) => typeof cap === "number").slice(0, points.length);
  expect(rows.map(([cap]) => cap)).toEqual(points.map((/** @type {any} */ it) => it.cap));
  rows.forEach((row, index) => expect(Number(row[2]) / points[index].spending).toBeCloseTo(1, 9));
  const cap = workbook.Plan.find(([label]) => label === "Donor limit")?.[1];
  const point = points.find((/** @type {any} */ it) => it.cap === cap);
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await expect(page.locator("#donors")).toHaveText(headlineDonors(point));
});

test("a history's open question holds the import back until it is answered", async ({ page }) => {
  await open(page, "#data");
  const history = await fs.readFile(`${HISTORY}/daily-with-totals.csv`, "utf8");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "issues.csv"));
    return transfer;
  }, history);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  const question = page.getByLabel("The table names no component");
  await expect(button(page, "Use these figures")).toBeDisabled();
  await question.selectOption("Red cells");
  await expect(page.getByRole("row", { name: /^Red cells 153,319/ })).toBeVisible();
  await question.selectOption("Plasma");
  await expect(page.getByRole("row", { name: /^Plasma 56,352 54,782/ })).toBeVisible();
  await button(page, "Use these figures").click();
  await expect(field(page, "Red cells: Demand")).toHaveValue("153,319");
  await expect(field(page, "Plasma: Demand")).toHaveValue("54,782");
  await button(page, "Undo").click();
  await expect(field(page, "Plasma: Demand")).toHaveValue("56,352");
});

test("typing marks the result as old, shows errors in place, and can be undone", async ({
  page,
}) => {
  await openClassroom(page);
  const [demand, result] = [field(page, "Red cells: Demand"), page.locator("#result")];
  const before = await result.innerText();
  await demand.selectText();
  await demand.pressSequentially("2,000");
  await expect(result).toHaveText(/^Out of date/);
  await solved(page);
  await expect(result).toHaveText(/^[12],\d{3} donors/);
  await demand.pressSequentially("x");
  await expect(demand).toHaveAccessibleDescription(/“2,000x” is not a number.* uses 1,000/);
  await expect(result).toHaveText(before);
  await paste(demand, "3000\t90\t110\r\n");
  await expect(field(page, "Red cells: Highest demand")).toHaveValue("110");
  await page.keyboard.press("ControlOrMeta+z");
  await expect(demand).toHaveValue("1,000");
  await page.keyboard.press("ControlOrMeta+y");
  await expect(demand).toHaveValue("3,000");

  await button(page, "Components").click();
  await field(page, "Typed by").selectOption("ABO only");
  await field(page, "Donor A to patient O").check();
  await expect(page.getByText("allows A → O (donor → patient)")).toBeVisible();
  await expect(field(page, "Rule")).toHaveValue("My own grid");
  await button(page, "Undo").click();
  await button(page, "Undo").click();
  await expect(field(page, "Typed by")).toHaveValue("Not typed");
});

test("a case goes out as a workbook and comes back the same", async ({ page }) => {
  await openClassroom(page);
  await field(page, "Red cells: Demand").fill("1234");
  await button(page, "Download, share or print").click();
  const before = JSON.parse(String(await downloaded(button(page, "Case as JSON"))));
  const workbook = await downloaded(button(page, "Case as a workbook"));
  await button(page, "Back").click();
  await pick(button(page, "Open a file"), "case.xlsx", workbook);
  await expect(page.getByText("“case.xlsx” is open")).toBeVisible();
  await button(page, "Download, share or print").click();
  const after = JSON.parse(String(await downloaded(button(page, "Case as JSON"))));
  expect(after).toEqual({ ...before, name: `${before.name} (2)` });
});

test("markup and formulas in names stay text on the page and in every export", async ({ page }) => {
  await openClassroom(page);
  await button(page, "Methods").click();
  await field(page, "Whole blood: Name").fill("=1+1");
  await field(page, "Red cells by apheresis: Name").fill("<b>bold</b>");
  await button(page, "Download, share or print").click();
  await solved(page);
  const workbook = await sheets(page, await downloaded(button(page, "Results as a workbook")));
  const values = Object.values(workbook).flat(2);
  expect(values).toEqual(expect.arrayContaining(["=1+1", "<b>bold</b>"]));
  expect(values.filter((value) => typeof value === "object")).toEqual([]);
  const csv = String(await downloaded(button(page, "The plan as CSV")));
  expect(csv).toContain("=1+1");
  expect(csv).not.toMatch(/(^|,)"?=/m);
  await button(page, "See the report").click();
  await expect(page.getByRole("rowheader", { name: "<b>bold</b>" }).first()).toBeVisible();
  await expect(page.locator("main b")).toHaveCount(0);

  // The chart of a centre that is short of donors names its components.
  await page.locator(".pickers select").first().selectOption("County blood bank");
  await page.evaluate(() => (location.hash = "#data/components/3"));
  await field(page, "Name").fill("<b>bold</b>");
  await page.evaluate(() => (location.hash = "#data/report"));
  await expect(page.getByRole("rowheader", { name: "<b>bold</b>" }).first()).toBeVisible();
  const chart = await page.locator("#first-page img").getAttribute("src");
  expect(atob(String(chart?.split(",")[1]))).toContain("&lt;b&gt;bold");
});

for (const example of ["Classroom example", "National service"]) {
  test(`the report of “${example}” prints on two to four A4 pages`, async ({ page }) => {
    await page.goto("./");
    await page.locator(".pickers select").first().selectOption(example);
    await solved(page);
    const sentence = await page.locator("#sentence").innerText();
    await button(page, "Download, share or print").click();
    await button(page, "See the report").click();
    await expect(page.locator(".paper #sentence")).toHaveText(sentence);
    await expectAccessible(page);
    await expect(button(page, "Print or save as PDF")).toBeEnabled({ timeout: 90_000 });
    expect([2, 3, 4]).toContain(await printedSheets(page, `report-${example}`));
  });
}
