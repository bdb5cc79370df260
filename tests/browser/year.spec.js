// The This year view: the bid, adopting it, and following the year.

import fs from "node:fs";
import { button, field, paste, pick, sheets } from "./data.js";
import { printedSheets } from "./paper.js";
import { PHONE, checkScreen } from "./screens.js";
import {
  budget,
  cells,
  commandLine,
  downloaded,
  expect,
  openCase,
  solved,
  test,
  unfold,
  whole,
} from "./site.js";

/** @typedef {import("./site.js").Page} Page */

const ANSWERED = { timeout: 90_000 };
const sentence = (/** @type {Page} */ page) => page.locator("#year-sentence");

/** The county example before any plan is adopted, with its year starting in July 2027. */
function county() {
  const centre = JSON.parse(fs.readFileSync("examples/county.json", "utf8"));
  return { ...centre, starts: "2027-07", adopted: undefined, actuals: undefined };
}

/**
 * Writes the case as the browser has saved it, for the command line.
 * @param {Page} page
 * @param {import("@playwright/test").TestInfo} info
 */
async function savedCase(page, info) {
  const text = await page.evaluate(() =>
    localStorage.getItem(`hemoplan/1/case/${localStorage.getItem("hemoplan/1/open")}`),
  );
  fs.writeFileSync(info.outputPath("case.json"), String(text));
  return info.outputPath("case.json");
}

test("a county bank bids for next year, adopts the plan, and is told what to do about a bad quarter", async ({
  page,
}, info) => {
  test.slow();
  await page.clock.setFixedTime(new Date(2027, 2, 1));
  await openCase(page, county());
  await page.getByRole("link", { name: "This year" }).click();
  await expect(sentence(page)).toContainText(
    /^Ask for .* 5,500 donors between Jul 2027 and Jun 2028\.$/,
    ANSWERED,
  );
  await expect(page.locator("#next-step")).toContainText(
    /^Order .* of “Test kits” by \d+ \w+ 2027\.$/,
  );
  await checkScreen(page, "4a-bid");
  const schedule = commandLine("schedule", await savedCase(page, info));
  await unfold(page, "What the bid pays for");
  expect((await cells(page, "What the bid pays for")).at(-1)?.at(-1)).toBe(
    whole(schedule.bid.total),
  );

  const workbook = await sheets(page, await downloaded(button(page, "Download it as a workbook")));
  expect(Object.keys(workbook)).toEqual(["Bid", "Months", "Orders"]);
  const calendar = String(await downloaded(button(page, "Download the order dates")));
  const orders = Object.values(schedule.supplies).flatMap((it) => it.orders);
  expect(calendar.match(/^BEGIN:VEVENT/gm)).toHaveLength(orders.length);

  await page.getByRole("link", { name: "Print the bid" }).click();
  await expect(page.locator(".paper")).toContainText("Approved by", ANSWERED);
  await expect(page.locator(".paper")).not.toContainText(/penalt|scenario|stochastic/i);
  await checkScreen(page, "4b-printed-bid");
  expect(await printedSheets(page, "4b-bid")).toBe(1);
  await page.goBack();
  await button(page, "Adopt this plan").click();
  await expect(sentence(page)).toContainText("no month has any figures yet", ANSWERED);

  await page.clock.setFixedTime(new Date(2027, 9, 5));
  await page.setViewportSize(PHONE);
  await page.reload();
  await button(page, "Enter a month's figures").click();
  for (const [donors, next] of [
    ["390", "Aug"],
    ["270", "Sep"],
    ["385", "Oct"],
  ]) {
    await field(page, "Donors").fill(donors);
    await field(page, "Whole blood: Issued").fill("200");
    await field(page, "Whole blood: Unmet").fill("370");
    if (next === "Oct") await checkScreen(page, "4c-month");
    else await button(page, `Go on to ${next} 2027`).click();
  }
  await button(page, "See how the year is going").click();
  const { at_this_pace: pace, rest, so_far } = commandLine("track", await savedCase(page, info));
  const [now, best] = [pace.donors, rest.plan.average_donors].map((it) => whole(it / 9));
  await expect(sentence(page)).toHaveText(
    `The year is behind, as you have had ${whole(100 * so_far.donors.ratio)}% of the planned donors: at this pace ` +
      `patients will go without ${whole(pace.patients_short)} units in the months to Jun 2028, and collecting from ` +
      `${best} donors a month instead of ${now} would cut that to ${whole(rest.patients_short)}.`,
    ANSWERED,
  );
  await checkScreen(page, "4d-behind");

  await unfold(page, "Plan next year");
  await button(page, "Plan next year").click();
  await expect(sentence(page)).toContainText("between Jul 2028 and Jun 2029", ANSWERED);
});

test("months are pasted, read from a sheet or filled from a history, and the demand stays", async ({
  page,
}, info) => {
  await openCase(page, "county", "#data/actuals");
  await page.getByText("Paste several months, or read a sheet").click();
  await paste(field(page, "Oct 2026: Donors"), "470\t4,100,000\n350\t3,200,000");
  await checkScreen(page, "4e-months");
  await pick(
    button(page, "Choose a file"),
    "december.csv",
    "Month;Donors;Plasma issued\n2026-12;360;44",
  );
  await expect(page.locator(".feedback")).toContainText("The figures for 1 month were read");
  await pick(button(page, "Choose a file"), "late.csv", "Month,Donors\n2027-07,400");
  await expect(page.locator("main")).toContainText("the period runs from 2026-07 to 2027-06");

  await page.evaluate(() => (location.hash = "#data/demand"));
  const history =
    "Month,Component,Units\n2026-10,Red cells,101\n2026-11,Red cells,92\n2026-12,Red cells,83";
  await pick(button(page, "Take demand from a file"), "issued.csv", history);
  await expect(page.locator("main")).toContainText("your demand stays as it is");
  await checkScreen(page, "4e-history");
  await button(page, "Use these figures").click();
  const saved = JSON.parse(fs.readFileSync(await savedCase(page, info), "utf8"));
  expect(saved.components[1].demand).toBe(1800);
  expect(saved.actuals.slice(3)).toEqual([
    { month: "2026-10", donors: 470, spent: 4_100_000, issued: { red_cells: 101 } },
    { month: "2026-11", donors: 350, spent: 3_200_000, issued: { red_cells: 92 } },
    { month: "2026-12", donors: 360, issued: { plasma: 44, red_cells: 83 } },
  ]);
});

test("supplies start with two clicks, and a budget below the overheads is named", async ({
  page,
}) => {
  await openCase(page, "classroom", "#year");
  await expect(sentence(page)).toContainText("Ask for", ANSWERED);
  const before = await sentence(page).textContent();
  await button(page, "Add supplies").click();
  await button(page, "Yes, take them out of those costs").click();
  expect((await cells(page, "What a donation costs (USD)")).map((row) => row[3])).toEqual([
    "Total",
    "100.00",
    "300.00",
  ]);
  await button(page, "Staff").click();
  await page.getByLabel("Staff: Cost for the period").fill("50,000");
  await solved(page);
  await checkScreen(page, "4f-supplies");
  await page.getByRole("link", { name: "This year" }).click();
  await expect(page.locator("#supplies canvas")).toBeVisible(ANSWERED);
  await expect(sentence(page)).not.toHaveText(String(before));
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await budget(page).fill("40,000");
  await budget(page).press("Enter");
  await expect(page.locator("main")).toContainText("The overheads alone cost");
});
