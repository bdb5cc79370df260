// The Day by day view, this morning's list, and the days on the Plan view and in the report.

import fs from "node:fs";
import { button, pick } from "./data.js";
import { checkScreen } from "./screens.js";
import {
  cells,
  commandLine,
  expect,
  expectAccessible,
  solved,
  test,
  unfold,
  whole,
} from "./site.js";

/** @typedef {import("./site.js").Page} Page */

const SINGLE = "tests/fixtures/days/single";

/** @param {Page} page */
const tuned = (page) =>
  expect(page.locator("#days")).toHaveAttribute("data-tuned", "true", { timeout: 90_000 });

/** @param {Page} page @param {string} name */
const go = (page, name) => page.getByRole("link", { name, exact: true }).click();

/**
 * Opens an example on Your data, where nothing is simulated yet.
 * @param {Page} page
 * @param {string} name
 */
async function openExample(page, name) {
  await page.goto("./#data");
  await page.locator(".pickers select").first().selectOption(name);
  await solved(page);
}

/**
 * Opens the one-product case with some fields changed, and gives its file.
 * @param {Page} page
 * @param {import("@playwright/test").TestInfo} info
 * @param {object} changes
 */
async function openSingle(page, info, changes) {
  const own = { ...JSON.parse(fs.readFileSync(`${SINGLE}.json`, "utf8")), ...changes };
  fs.writeFileSync(info.outputPath("case.json"), JSON.stringify(own));
  await page.goto("./#data");
  await page.locator("#file-picker").setInputFiles(info.outputPath("case.json"));
  await expect(page.locator(".pickers select").first()).toContainText("One product");
  await solved(page);
  return info.outputPath("case.json");
}

/** @param {any} simulation @param {string} figure @returns {number} */
const total = (simulation, figure) =>
  Object.values(simulation.components).reduce((sum, flows) => sum + flows[figure], 0);

/** @param {string[][]} rows @param {string} label */
const row = (rows, label) => rows.find((own) => own[0].startsWith(label))?.slice(1, 3);

test("both rules show the command line's figures, though a worker dies on the way", async ({
  page,
}, info) => {
  await page.addInitScript(() => {
    const control = { isHeld: false, held: 0 };
    Object.assign(window, { control });
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (/** @type {any} */ message) {
      if (control.isHeld && Array.isArray(message) && message[0] === 2) control.held += 1;
      else post.call(this, message);
    };
  });
  /** @param {boolean} isHeld */
  const hold = (isHeld) =>
    page.evaluate(
      (isHeld) => Object.assign(Reflect.get(window, "control"), { isHeld, held: 0 }),
      isHeld,
    );
  const held = () => page.waitForFunction(() => Reflect.get(window, "control").held > 0);
  const file = await openSingle(page, info, { donor_limit: 5800 });
  // The report waits for the plan, which must be there before the jobs are held.
  await page.evaluate(() => (location.hash = "#data/export"));
  await expect(page.getByRole("button", { name: /report/i }).first()).toBeEnabled();
  await hold(true);
  await go(page, "Day by day");
  await held();
  await button(page, "Cancel").click();
  await expect(page.locator("#days")).toHaveCount(0);
  await hold(true);
  await button(page, "Solve again").click();
  await held();
  const doomed = page.workers();
  await hold(false);
  await Promise.all(doomed.map((it) => it.evaluate(() => self.close()).catch(() => undefined)));
  await tuned(page);

  const rules = ["targets", "top-up"].map((rule) => commandLine("simulate", file, "--rule", rule));
  await expect(page.locator("#days-expired")).toHaveText(whole(total(rules[1], "expired")));
  await unfold(page, "Top-up against fixed targets");
  const rows = await cells(page, "The main figures");
  expect(row(rows, "Spending")).toEqual(rules.map((it) => whole(it.spending)));
  expect(row(rows, "Units expired")).toEqual(rules.map((it) => whole(total(it, "expired"))));
  await unfold(page, "Stock levels to pin on the wall");
  const [, level] = await cells(page, "Stock to aim for");
  expect(level[1]).toBe(whole(rules[1].levels["platelets:any"].units));

  await page.locator(".pickers select").first().selectOption("Classroom example");
  await expect(page.locator("#days-sentence")).toContainText("red cells", { timeout: 90_000 });
});

test("the sliders say what 7-day platelets and Saturdays are worth, and the sheet prints alone", async ({
  page,
}) => {
  await openExample(page, "District blood bank");
  await go(page, "Day by day");
  await tuned(page);
  await expect(page.locator("#days canvas")).toHaveCount(1);
  await page.getByRole("slider", { name: "Shelf life, Platelets" }).fill("7");
  const answer = page.locator("#days-trial .answer p").first();
  const text = (await answer.textContent()) ?? "";
  const [, before, after] = text.match(/expired would go from (\d+) to (\d+)/)?.map(Number) ?? [];
  expect(after).toBeLessThan(0.8 * before);
  const open = page.getByRole("slider", { name: "Days open" });
  await open.fill("6");
  await expect(open).toHaveAttribute("aria-valuetext", "6 days, with Saturday");
  await expect(answer).not.toHaveText(text);
  await expectAccessible(page);

  await page.emulateMedia({ media: "print" });
  await expect(page.locator("#days")).toBeHidden();
  const [heads] = await cells(page, "Units to aim for on each open day");
  expect(heads.slice(1)).toEqual(["Monday", "Tuesday", "Wednesday", "Thursday", "Friday"]);
});

test("the Plan view offers the machine that busy days need, and the report has the days", async ({
  page,
}, info) => {
  await openSingle(page, info, {
    donor_limit: 9000,
    machines: [{ id: "press", name: "Press", cost: 3000, minutes: 2850 }],
    methods: [{ id: "bag", cost: 100, yields: { platelets: 1 }, minutes: { press: 1 } }],
  });
  await go(page, "Plan");
  await unfold(page, "A check, day by day");
  const panel = page.locator("#plan-days");
  await expect(panel).toContainText(/3 instead of 2 for “Press”/, { timeout: 90_000 });
  await button(page, "Plan with these machines").click();
  await solved(page);
  await expect(panel).not.toContainText("instead of 2");
  await page.evaluate(() => (location.hash = "#data"));
  await button(page, "Machines").click();
  await expect(page.getByLabel("Press: Fewest to plan with")).toHaveValue("3");
  await page.evaluate(() => (location.hash = "#data/report"));
  await expect(page.locator("#report-days")).toContainText("if you top up", { timeout: 90_000 });
});

/**
 * Takes a remedy on the Day by day view, checks its promise against the result, and undoes it.
 * @param {Page} page
 * @param {RegExp} name
 * @param {(cap: string) => string} capAfter
 */
async function takeAndUndo(page, name, capAfter) {
  const take = page.getByRole("button", { name });
  await expect(take).toBeVisible({ timeout: 120_000 });
  const promise = await page.getByRole("listitem").filter({ has: take }).innerText();
  const figures = async () => {
    await solved(page);
    await tuned(page);
    const shown = await page.locator("#days .figures dt + dd").allTextContents();
    const slider = page.getByRole("slider", { name: "Donor limit" });
    return { shown, cap: String(await slider.getAttribute("aria-valuetext")) };
  };
  const before = await figures();
  await take.click();
  await expect(button(page, "Undo")).toBeVisible();
  const after = await figures();
  expect(after.cap).toBe(capAfter(before.cap));
  expect(promise).toContain(`You would meet ${after.shown[0]} of the need`);
  expect(promise).toMatch(RegExp(`(to|at) ${after.shown[2]}\\.`));
  await button(page, "Undo").click();
  await expect(button(page, "Undo")).toHaveCount(0);
  expect(await figures()).toEqual(before);
}

/** @param {string} cap */
const fivePercentMore = (cap) => whole(Math.ceil(1.05 * Number(cap.replace(/\D/g, ""))));

test("more donors and measured discards give what they promised, and each is one step to undo", async ({
  page,
}) => {
  test.slow();
  await openExample(page, "District blood bank");
  await go(page, "Day by day");
  await takeAndUndo(page, /^Plan for .* donors/, fivePercentMore);
  await takeAndUndo(page, /^Plan with these discards/, (cap) => cap);
});

test("other machines give what they promised at the same donors", async ({ page }, info) => {
  await openSingle(page, info, {
    machines: [{ id: "press", name: "Press", cost: 3000, minutes: 1500 }],
    methods: [{ id: "bag", cost: 100, yields: { platelets: 1 }, minutes: { press: 1 } }],
    donor_limit: 9000,
  });
  await go(page, "Day by day");
  await takeAndUndo(page, /^Plan with these machines/, (cap) => cap);
});

test("a list left open overnight moves to the new day, and keeps its counts in any language", async ({
  page,
}) => {
  await page.clock.setFixedTime(new Date(2027, 2, 15, 17));
  await openExample(page, "District blood bank");
  await page.evaluate(() => (location.hash = "#days/morning"));
  const [list, redCells] = [page.locator("#call-list"), page.getByLabel("Red cells O+")];
  await redCells.fill("140");
  await expect(list).toContainText("Monday 15 Mar 2027", { timeout: 90_000 });

  await page.clock.setFixedTime(new Date(2027, 2, 16, 7));
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expect(list).toContainText("Tuesday 16 Mar 2027");
  await expect(list).toContainText("rests on the counts of 15 Mar 2027");
  await page.locator(".so-far").click();
  await checkScreen(page, "3c-old-counts");
  await button(page, "Clear them").click();
  await redCells.fill("120");
  await page.getByText("Do any expire within 10 days?").nth(1).click();
  await page.getByLabel("Red cells O+, 0 to 3 days left").fill("120");
  await expect(list).toContainText(/10\d units will soon expire unused/);
  await expect(list).not.toContainText("rests on the counts");
  await page.locator(".so-far").click();
  await checkScreen(page, "3d-expiring");

  await page.reload();
  await page.getByLabel("Language").selectOption("Español");
  await expect(page.getByLabel("Glóbulos rojos O+", { exact: true })).toHaveValue("120");
  await page.reload();
  await expect(page.getByLabel("Glóbulos rojos O+", { exact: true })).toHaveValue("120");
});

test("a daily history teaches the week, and its days replay as on the command line", async ({
  page,
}, info) => {
  const file = await openSingle(page, info, { donor_limit: 5800 });
  await go(page, "Day by day");
  await tuned(page);
  await page.locator("#replay > summary").click();
  await pick(button(page, "Open a daily history"), "days.csv", fs.readFileSync(`${SINGLE}.csv`));
  await page.getByText("Show the days and seasons").click();
  const out = info.outputPath("learnt.json");
  const learnt = commandLine("history", file, `${SINGLE}.csv`, "--out", out);
  const [, monday] = await cells(page, "Days and seasons from this file");
  expect(Number(monday[2])).toBe(learnt.calendar.demand_by_weekday[0]);
  await button(page, "Use these figures").click();
  await go(page, "Day by day");
  const replayed = commandLine("simulate", out, "--replay", `${SINGLE}.csv`);
  await expect(page.locator("#replay .answer p").first()).toContainText(
    `Over your own 337 days from 29 Jan 2025, patients go without ${total(replayed, "short")} unit`,
    { timeout: 90_000 },
  );
});

test.describe("in French on a phone", () => {
  test.use({ locale: "fr-FR", viewport: { width: 360, height: 740 }, hasTouch: true });

  test("choose a point, simulate it day by day, and get this morning's list", async ({
    page,
  }, info) => {
    await page.goto("./#data");
    await page.locator(".pickers select").first().selectOption("Banque de sang de district");
    await go(page, "Plan");
    await solved(page);
    await page.locator("canvas[role=slider]").first().press("End");
    await go(page, "Au quotidien");
    await tuned(page);
    await expect(page.locator("#days-sentence")).toContainText(/chaque matin/i);
    const chosen = page.getByRole("slider", { name: "Limite de donneurs" });
    expect(await chosen.inputValue()).toBe(await chosen.getAttribute("max"));
    const cap = String(await chosen.getAttribute("aria-valuetext")).replace(/\D/g, "");
    await checkScreen(page, "3a-days");

    await go(page, "La liste de ce matin");
    await page.getByLabel("Date").fill("2027-03-19");
    await page.getByLabel("Sang total O+").fill("60");
    await page.getByLabel("Globules rouges O+").fill("3,5");
    await expect(page.getByRole("alert")).toContainText("Globules rouges O+");
    await page.getByLabel("Globules rouges O+").fill("35");
    await page.getByLabel("Plaquettes Rh+, 1 jour restant").fill("9");
    const shelves = info.outputPath("shelves.txt");
    fs.writeFileSync(shelves, "whole_blood O+ 60\nred_cells O+ 35\nplatelets + 9 1");
    const flags = ["--cap", cap, "--date", "2027-03-19", "--shelves", shelves];
    const { donors } = commandLine("morning", "district", ...flags);
    const counts = Object.values(donors).flatMap((groups) => Object.values(groups));
    const call = new RegExp(`appelez ${counts.reduce((sum, it) => sum + it)} donneurs`);
    const list = page.locator("#call-list");
    await expect(list).toContainText(call);
    await expect(list).toContainText("pas indiqué de stock pour Plasma");
    await page.locator(".so-far").tap();
    await expect(page.getByRole("table", { name: "Donneurs à appeler" })).toBeInViewport();
    await checkScreen(page, "3b-morning");

    await button(page, "Coller").tap();
    await page.getByLabel("Une ligne par produit").fill(fs.readFileSync(shelves, "utf8"));
    await expect(list).toHaveAttribute("data-ready", "true");
    await expect(list).toContainText(call);
    await page.reload();
    await expect(page.getByLabel("Une ligne par produit")).toHaveValue(/platelets \+ 9 1/);
  });
});
