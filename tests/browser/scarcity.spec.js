// A plan that a centre can keep, with the donors and money that it really has.

import { button, fillCountyGuide, sheets } from "./data.js";
import {
  budget,
  cells,
  commandLine,
  donorLimit,
  downloaded,
  expect,
  expectAccessible,
  headlineDonors,
  open,
  solved,
  test,
  unfold,
  whole,
} from "./site.js";

/** @typedef {import("./site.js").Page} Page */

/** @param {number} amount */
const millions = (amount) => `${(amount / 1e6).toFixed(2)} million`;

/** @param {Page} page */
async function openCounty(page) {
  await open(page);
  await page.getByRole("combobox", { name: "Case" }).selectOption("County blood bank");
  await expect(page.locator("#sentence")).toContainText("up to 5,500 donors");
  await solved(page);
}

/** @param {Page} page */
const room = (page) => page.getByRole("combobox", { name: "Room around donor targets" });

/** @param {Page} page @param {string} name */
const goTo = (page, name) => page.getByRole("link", { name, exact: true }).click();

test("a manager short of donors gets a true answer straight from the guided start", async ({
  page,
}, info) => {
  await open(page);
  await button(page, "Plan your own centre").click();
  await fillCountyGuide(page);
  await button(page, "Make my plan").click();
  await expect(page.locator("#sentence")).toContainText("up to 5,500 donors");
  await solved(page);
  await expect(room(page).locator(":checked")).toHaveText("10% either way (assumed)");
  await expect(page.getByRole("slider", { name: "Need met against donors" })).toBeVisible();
  await expect(page.locator("#reasons")).toContainText("Another 1,000 donors would cost");
  await expect(await unfold(page, "Why this plan")).toContainText("Some patients go without");
  await expectAccessible(page);
  const spending = await page.locator("#spending").innerText();

  await button(page, "Download, share or print").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Case as JSON").click(),
  ]);
  await download.saveAs(info.outputPath("case.json"));
  const point = commandLine("solve", info.outputPath("case.json"));
  expect([point.cap, point.flexibility]).toEqual([5500, 0.1]);
  expect(spending).toContain(millions(point.spending));
  await page.getByRole("button", { name: /report/ }).click();
  await expect(page.locator("#first-page")).toContainText(
    `${whole(point.patients_short)} units short`,
  );
  await expect(page.locator(".paper #spending")).toHaveText(spending);
});

test("any number of donors or budget is solved as typed, and remembered", async ({ page }) => {
  await openCounty(page);
  await donorLimit(page).fill("3,217");
  await expect(page.locator("#spending")).toContainText(
    millions(commandLine("solve", "county", "--cap", "3217").spending),
  );
  await budget(page).fill("15,000,000");
  await expect(page.locator("#reasons")).toContainText("your budget of KES 15.00 million pays for");
  await page.reload();
  await solved(page);
  const point = commandLine("solve", "county", "--cap", "3217", "--budget", "15000000");
  await expect(page.locator("#donors")).toHaveText(headlineDonors(point));
  await expect(donorLimit(page)).toHaveValue("3,217");

  // The overheads take 6 million.
  await budget(page).fill("6,000,001");
  await expect(page.locator("#sentence")).toContainText("too small to pay for any donors");
  await budget(page).fill("-1");
  await expect(page.locator("small.error")).toContainText("−1");

  // The field still has the focus, and its figure must not follow to another case.
  await page.getByRole("combobox", { name: "Case" }).selectOption("Classroom example");
  await solved(page);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Classroom example");
});

test("the paper's plan says what keeping to it does, and firm targets are one click away", async ({
  page,
}) => {
  await open(page);
  await expect(room(page).locator(":checked")).toHaveText("No targets");
  await expect(page.getByText("If you kept to its averages all year")).toBeVisible();
  await donorLimit(page).fill("160000");
  await expect(page.locator("#sentence")).toContainText("160,000 donors");
  await solved(page);
  await button(page, "Plan with firm targets").click();
  await unfold(page, "Why this plan");
  await expect(page.getByText("If you knew the demand in advance")).toBeVisible({
    timeout: 90_000,
  });
  const { plan } = commandLine("solve", "bogota", "--cap", "160000", "--flexibility", "0.1");
  const { period, range } = plan.targets.triple_bag;
  expect(await cells(page, "Donors a year")).toContainEqual([
    "Triple bag",
    ...[period, ...range].map(whole),
  ]);
  const svg = await downloaded(button(page, "Save “Cost against donors” as SVG"));
  expect(String(svg)).toContain("With demand known in advance");
});

test("a recommended plan, entered as today's, saves nothing and stays with the case", async ({
  page,
}) => {
  await openCounty(page);
  const spending = await page.locator("#spending").innerText();
  const targets = (await cells(page, "Donors a year")).slice(1, -1);
  await goTo(page, "What if");
  await page.getByText("How does today compare?").click();
  for (const [method, target] of targets)
    await page.getByRole("textbox", { name: method }).fill(target);
  await button(page, "Compare with the best").click();
  const answer = page.locator("details .answer");
  await expect(answer).toContainText("there is nothing to save", { timeout: 90_000 });
  const amount = (/** @type {string} */ text) => Number(/([\d.]+) million/.exec(text)?.[1]);
  expect(amount(await answer.innerText()) / amount(spending)).toBeCloseTo(1, 3);

  await goTo(page, "Plan");
  await page.reload();
  await solved(page);
  await button(page, "Download, share or print").click();
  const workbook = await sheets(page, await downloaded(button(page, "Results as a workbook")));
  expect(workbook.Today.flat().join(" ")).toContain("there is nothing to save");
  expect(workbook.Plan).toContainEqual(["Donor limit", 5500]);
  const row = workbook.Targets.find(([name]) => name === targets[0][0]);
  expect(row?.slice(1).map((it) => whole(Number(it)))).toEqual(targets[0].slice(1));
  await page.getByRole("button", { name: /report/ }).click();
  await expect(page.locator(".paper")).toContainText("there is nothing to save");
});
