import { PHONE } from "./screens.js";
import {
  budget,
  cells,
  commandLine,
  expect,
  expectAccessible,
  open,
  openCase,
  solved,
  test,
  unfold,
  whole,
} from "./site.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Opens the view, and gives the command line's words for its chosen point.
 * @param {Page} page
 */
async function openAtPoint(page) {
  await open(page, "#what-if");
  const cap = await page
    .getByRole("slider", { name: "Donor limit" })
    .getAttribute("aria-valuetext");
  return ["bogota", "--cap", String(cap).replaceAll(",", "")];
}

/** @param {number} amount */
const signed = (amount) => whole(amount).replace("-", "−");

/** @param {{spending: {amount: number, significant: boolean}}} effect */
const change = ({ spending }) =>
  spending.significant ? signed(spending.amount) : "No clear change";

test("one sentence and one picture lead, and the rankings behind them are the command line's", async ({
  page,
}) => {
  const point = await openAtPoint(page);
  await expect(page.locator("#sentence")).toHaveText(
    /^Cutting discards of red cells [^.]* would help most, and the worst setback would be a dengue [^.]*\.$/,
  );
  await expect(page.locator(".gains li").first()).toContainText(/Spend \$[\d,]+ less/);
  await expect(page.locator(".losses li").first()).toContainText(/Meet [\d.]+% of the need/);
  for (const part of [
    page.getByText("Buying one more machine"),
    page.locator(".picture"),
    page.locator(".side"),
  ])
    await expect(part).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("link", { name: /new method/ })).toHaveAttribute(
    "href",
    "#data/new-method",
  );
  await expect(page.getByRole("table")).toHaveCount(0);

  await unfold(page, "What else did we try?");
  const worth = await cells(page, "What each change is worth");
  expect(worth.slice(1).map((row) => row[1])).toEqual(
    commandLine("worth", ...point).effects.map(change),
  );

  const sensitivity = await unfold(page, "What if my figures are wrong?");
  await expect(sensitivity).toContainText("matters most");
  await sensitivity.getByRole("slider", { name: "How far off they might be" }).fill("2");
  await solved(page);
  const swings = await cells(page, "What an error in each figure does");
  const [widest] = commandLine("sensitivity", ...point, "--swing", "0.1").swings;
  expect(swings[1].slice(1, 3)).toEqual([change(widest.down), change(widest.up)]);
  await expect(sensitivity.locator("canvas").first()).toBeVisible();
  await expectAccessible(page);
});

for (const viewport of [{ width: 1280, height: 720 }, PHONE]) {
  for (const typed of [null, 40_000_000]) {
    test(`a county bank learns what a cut of 20% would do, and to whom, without scrolling (${viewport.width} px, budget ${typed})`, async ({
      page,
    }) => {
      await page.setViewportSize(viewport);
      await openCase(page, "county");
      if (typed) await budget(page).fill(String(typed));
      await page.getByRole("link", { name: "What if" }).click();
      const cut = page.getByRole("button", { name: "Cut the budget by 20%" });
      await expect(cut).toBeInViewport({ ratio: 1 });
      await cut.click();

      const before = commandLine("solve", "county", ...(typed ? ["--budget", String(typed)] : []));
      const after = commandLine(
        "solve",
        "county",
        "--budget",
        String(0.8 * (typed ?? before.spending)),
      );
      const percent = (/** @type {number} */ share) => `${Number((100 * share).toFixed(1))}%`;
      await expect(page.locator("#sentence")).toContainText(
        `would meet ${percent(after.need_met)} of the need instead of ${percent(before.need_met)}, and patients who need whole blood and red cells would lose most`,
      );
      const [was, now] = [before, after].map((it) => percent(it.need_met_by_component.whole_blood));
      const rows = page.locator(".levels li");
      await expect(rows.first()).toHaveText(`Whole blood${now} instead of ${was}`);
      await expect(rows.filter({ hasText: "Platelets" })).toContainText(/(99|100)[\d.]*%/);
      for (const part of [page.locator("#sentence"), page.locator(".levels")])
        await expect(part).toBeInViewport({ ratio: 1 });
      expect(await page.evaluate(() => scrollY)).toBe(0);
      await expectAccessible(page);

      // It was only a trial.
      await page.getByRole("link", { name: "Plan", exact: true }).click();
      await expect(page.locator("#need")).toHaveText(percent(before.need_met));
    });
  }
}

test("today's plan is costed only when asked, and keeps its figures", async ({ page }) => {
  await open(page, "#what-if");
  const fold = await unfold(page, "How does today compare?");
  await fold.getByLabel("Triple bag").fill("70,000");
  await fold.getByLabel("Quadruple bag A").fill("110000");
  await fold
    .getByRole("group", { name: "Machines in use" })
    .getByRole("textbox")
    .first()
    .fill("30");
  await expect(fold.getByRole("table")).toHaveCount(0);
  await fold.getByRole("button", { name: "Compare with the best" }).click();
  const rows = await cells(page, "Today's plan and the best plan");
  const donors = "triple_bag=70000,quadruple_bag_a=110000";
  const today = commandLine("today", "bogota", "--donors", donors, "--machines", "centrifuge=30");
  expect([rows[1][3], rows[2][3]]).toEqual(
    [today.present.spending, today.same_donors.outcome.spending].map(whole),
  );
  await expectAccessible(page);

  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await page.getByRole("link", { name: "What if" }).click();
  await unfold(page, "How does today compare?");
  expect(await cells(page, "Today's plan and the best plan")).toEqual(rows);
  await fold.getByLabel("Triple bag").fill("60000");
  await expect(fold.getByRole("table")).toHaveCount(0);

  // Half a machine is refused, and the form is not costed with the last figure that it took.
  const machines = fold.getByRole("group", { name: "Machines in use" }).getByRole("textbox");
  await machines.first().fill("30.5");
  await fold.getByRole("button", { name: "Compare with the best" }).click();
  await expect(fold.getByRole("alert")).toContainText("Use a whole number");
  await solved(page);
  await expect(fold.getByRole("table")).toHaveCount(0);
});

test("bad years, stresses, a service target and the value of planning", async ({ page }) => {
  const point = await openAtPoint(page);
  await unfold(page, "How bad can a year be?");
  const spread = await cells(page, "From the best year to the worst");
  expect(spread[4][1]).toBe(whole(commandLine("bad-years", ...point).spending.one_in_twenty));

  const stress = await unfold(page, "What if something goes wrong?");
  await expect(stress.getByRole("status")).toContainText("A dengue outbreak");
  await stress.locator("figure summary").click();
  const stresses = await cells(page, "Setbacks that last the whole period");
  expect(stresses.slice(1).map((row) => row[1])).toEqual(
    commandLine("stress", ...point).effects.map(change),
  );

  const service = await unfold(page, "What does it take to make shortages rare?");
  await service.getByRole("combobox").selectOption("one year in 10");
  await solved(page);
  const { cheapest } = commandLine("service", "bogota", "--risk", "0.1");
  expect((await cells(page, "Plans that meet the target"))[1][1]).toBe(whole(cheapest.cap));

  await unfold(page, "Is planning for uncertainty worth it?");
  const value = await cells(page, "The value of planning for uncertainty");
  const { vss, evpi } = commandLine("solve", ...point, "--value").value;
  expect([value[4][1], value[5][1]]).toEqual([vss, evpi].map(whole));
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);
});

test("a setback can last some weeks, as on the command line", async ({ page }) => {
  test.slow();
  const point = await openAtPoint(page);
  const fold = await unfold(page, "What if something goes wrong?");
  await fold.getByRole("combobox", { name: "How long it lasts" }).selectOption("6 weeks");
  await fold.getByRole("slider", { name: "The week in which it starts" }).fill("30");
  await expect(fold).toContainText("without warning in week 30", { timeout: 120_000 });
  await fold.locator("figure summary").click();
  const { effects } = commandLine("stress", ...point, "--weeks", "6", "--start-week", "30");
  const rows = (await cells(page, "Setbacks that last 6 weeks")).slice(1);
  expect(rows.map((row) => row[3])).toEqual(effects.map(change));
  expect(rows[0][1]).toBe(whole(effects[0].shortage.amount));
  await expectAccessible(page);
});

test("the view follows a change of case while it is open", async ({ page }) => {
  await open(page, "#what-if");
  await page.locator(".pickers select").first().selectOption({ label: "County blood bank" });
  await expect(page.locator(".gains li").first()).toContainText(/more donors.* of the need/, {
    timeout: 120_000,
  });
});

test("an analysis shows progress, and can be cancelled and asked again", async ({ page }) => {
  await open(page, "#what-if");
  // Pressed the moment that it appears, since the answer may come before a click from outside.
  await page.evaluate(() => {
    const watcher = new MutationObserver(() => {
      const cancel = document.querySelector("details .progress button");
      if (!(cancel instanceof HTMLElement)) return;
      watcher.disconnect();
      cancel.click();
    });
    watcher.observe(document.body, { childList: true, subtree: true });
  });
  const fold = await unfold(page, "What does it take to make shortages rare?");
  await expect(fold.locator(".notice")).toBeVisible();
  await expect(fold.getByRole("table")).toHaveCount(0);
  await fold.locator(".notice button").click();
  await expect(fold.getByRole("table")).toBeVisible({ timeout: 60_000 });
});

test("a pinned front stands beside a changed one, with what differs", async ({ page }) => {
  await open(page, "#what-if");
  const fold = await unfold(page, "How do two cases compare?");
  await fold.getByRole("button", { name: "Pin this curve" }).click();
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await page.getByRole("slider", { name: /^Demand/ }).fill("10");
  await page.getByRole("link", { name: "What if" }).click();
  await expect(page.locator(".gains")).toBeVisible({ timeout: 90_000 });
  await unfold(page, "How do two cases compare?");
  await expect(fold.getByRole("status")).toContainText(
    /the second case spends \$.* more than the first/,
  );
  const rows = await cells(page, "What differs");
  expect(rows).toHaveLength(5);
  expect(rows[1].slice(1)).toEqual(["153,319", "168,650.9"]);
  await expectAccessible(page);
});
