import fs from "node:fs";
import {
  budget,
  cells,
  commandLine,
  donorLimit,
  downloaded,
  expect,
  headlineDonors,
  open,
  openCase,
  solved,
  test,
  unfold,
  whole,
  withMoreDemand,
} from "./site.js";

/** @typedef {import("./site.js").Page} Page */

const { points } = commandLine("front", "bogota");

/** @param {Page} page */
const frontChart = (page) => page.getByRole("slider", { name: "Cost against donors" });
/** @param {Page} page */
const chosen = async (page) => Number(await frontChart(page).getAttribute("aria-valuenow"));
/** @param {string} text */
const number = (text) => Number(text.replaceAll(",", ""));

/**
 * @param {Page} page
 * @param {any} point
 */
async function expectHeadline(page, point) {
  await expect(page.locator("#sentence")).toContainText(` ${headlineDonors(point)} donors`);
  await expect(page.locator("#donors")).toHaveText(headlineDonors(point));
  await expect(page.locator("#spending")).toHaveText(
    `$${(point.spending / 1e6).toFixed(2)} million`,
  );
}

test("the page opens on Bogotá's front, with the command line's figures", async ({ page }) => {
  await open(page);
  expect(await page.evaluate(() => performance.getEntriesByName("front").length)).toBe(1);
  await expectHeadline(page, points[await chosen(page)]);
  await unfold(page, "Where these figures come from");
  await expect(page.getByText("are not real prices")).toBeVisible();

  await page.getByText("Show as a table").first().click();
  const rows = (await cells(page, "Cost and donors at each donor limit")).slice(1);
  expect(rows).toHaveLength(100);
  expect(rows.map((row) => [...row.slice(0, 3), row[4], ...row.slice(7, 10)])).toEqual(
    points.map((/** @type {any} */ point) =>
      [point.cap, point.donors, point.spending, point.cost, ...Object.values(point.machines)].map(
        whole,
      ),
    ),
  );
});

test("keys, clicks and hovering choose a point", async ({ page }) => {
  await open(page);
  await frontChart(page).press("Home");
  await frontChart(page).press("ArrowRight");
  await frontChart(page).press("ArrowRight");
  await expectHeadline(page, points[2]);
  await expect(frontChart(page)).toHaveAttribute("aria-valuenow", "2");

  await frontChart(page).click();
  await expect(frontChart(page)).not.toHaveAttribute("aria-valuenow", "2");
  const middle = await chosen(page);
  await expectHeadline(page, points[middle]);

  await frontChart(page).hover({ position: { x: 2, y: 100 } });
  await expectHeadline(page, points[0]);
  await page.mouse.move(0, 0);
  await expectHeadline(page, points[middle]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, deviceScaleFactor: 2.625 });

  test("a touch chooses a point and shows its figures there, and the chart has the screen's pixels", async ({
    page,
  }) => {
    await open(page);
    await frontChart(page).tap({ position: { x: 10, y: 100 } });
    await expectHeadline(page, points[0]);
    const [chart, callout] = [frontChart(page), page.locator(".callout")];
    await chart.tap({ position: { x: 200, y: 150 } });
    await expect(callout).toContainText(`${headlineDonors(points[await chosen(page)])} donors`);
    const [plot, box] = await Promise.all([chart.boundingBox(), callout.boundingBox()]);
    const above = Number(plot?.y) + 150 - Number(box?.y) - Number(box?.height);
    expect(above).toBeGreaterThan(0);
    expect(above).toBeLessThan(40);
    const ratio = (/** @type {HTMLCanvasElement} */ canvas) => canvas.width / canvas.clientWidth;
    expect(await frontChart(page).evaluate(ratio)).toBeCloseTo(2.625, 2);
  });
});

test("a number of donors or a budget gives the best plan within it", async ({ page }) => {
  await open(page);
  await donorLimit(page).fill("155,000");
  await expectHeadline(page, commandLine("solve", "bogota", "--cap", "155000"));
  await budget(page).fill("26000000");
  const point = commandLine("solve", "bogota", "--cap", "155000", "--budget", "26000000");
  await expect(page.locator("#sentence")).toContainText(
    `Recruit about ${headlineDonors(point)} donors`,
  );
  await expect(page.locator("#spending")).toHaveText("$26.00 million");
});

test("where money is the limit, the curve is the need met at each budget, as the command line solves it", async ({
  page,
}) => {
  await openCase(page, "county");
  await budget(page).fill("30,000,000");
  const chart = page.getByRole("slider", { name: "Need met against money" });
  await expect(chart).toBeVisible();
  await solved(page);
  await unfold(page, "Show as a table");
  const rows = (await cells(page, "Need met at each budget")).slice(1);
  expect(rows.length).toBeGreaterThan(5);
  for (const [limit, spending, need] of rows) {
    const point = commandLine("solve", "county", "--budget", String(number(limit)));
    expect(number(spending)).toBeLessThanOrEqual(number(limit));
    expect(parseFloat(need)).toBeCloseTo(100 * point.need_met, 0.9);
  }
  const own = Number(await chart.getAttribute("aria-valuenow"));
  expect([rows[own][0], parseFloat(rows[own][2])]).toEqual([
    "30,000,000",
    parseFloat(await page.locator("#need").innerText()),
  ]);

  // Another budget can be looked at, and is saved only when the user says so.
  await chart.press("ArrowLeft");
  await expect(page.locator(".remarks")).toContainText(
    `would meet ${rows[own - 1][2]} of the need`,
  );
  await expect(budget(page)).toHaveValue("30,000,000");
  await page.getByRole("button", { name: "Use this budget" }).click();
  await expect(budget(page)).toHaveValue(rows[own - 1][0]);
  await expect(page.locator("#need")).toHaveText(rows[own - 1][2]);

  await budget(page).fill("90,000,000");
  await expect(page.getByRole("slider", { name: "Need met against donors" })).toBeVisible();
});

test("typing a budget leaves the sliders where they are", async ({ page }, info) => {
  await open(page);
  const demand = page.getByRole("slider", { name: "Demand" });
  await demand.fill("10");
  await budget(page).fill("26000000");
  const point = commandLine("solve", withMoreDemand(info, 10), "--budget", "26000000");
  await expect(page.locator("#result-flag")).toHaveText("With the sliders' changes", {
    timeout: 90_000,
  });
  await expectHeadline(page, point);
  await expect(demand).toHaveValue("10");
});

test("the full plan is the command line's, and adds up", async ({ page }) => {
  await open(page);
  await donorLimit(page).fill("155000");
  const { cap, plan } = commandLine("solve", "bogota", "--cap", "155000");
  await expect(page.locator("#donors")).toHaveText(whole(cap));
  await solved(page);
  await unfold(page, "By month, week and blood group");

  const byGroup = await cells(page, "Donors by method and blood group");
  const donors = byGroup.slice(1, -1).map((row) => row.slice(1).map(number));
  expect(donors).toEqual(Object.values(plan.donors).map((row) => Object.values(row)));
  expect(donors.flat().reduce((sum, it) => sum + it)).toBeLessThanOrEqual(cap);
  const year = (await cells(page, "Donors a year")).slice(1).map((row) => number(row[1]));
  expect([year.pop(), year.reduce((sum, it) => sum + it)]).toEqual([cap, cap]);

  await page.getByText("What is produced, issued and left over").click();
  const { components } = JSON.parse(fs.readFileSync("examples/bogota.json", "utf8"));
  const products = Object.entries(plan.products).filter(([, it]) =>
    Object.values(it).some(Boolean),
  );
  const rows = (await cells(page, "Supply and need, in units")).slice(1, -1);
  expect(rows).toHaveLength(products.length);
  for (const [index, [label, product]] of products.entries()) {
    const [produced, bought, issued, surplus, needed, received, short] = rows[index]
      .slice(1)
      .map(number);
    expect([produced + bought, needed]).toEqual([issued + surplus, received + product.short]);
    // The last column is what patients go without, which leaves out the allowance for discards.
    const component = components.find((/** @type {any} */ it) => label.startsWith(`${it.id}:`));
    expect(short).toBe(Math.round(product.short / (1 + (component.discard_allowance ?? 0))));
  }
  await page.getByText("Which blood groups go to which patients").click();
  const own = plan.issues.find(
    (/** @type {any} */ it) => it.from === "plasma:A" && it.to === "plasma:A",
  );
  expect((await cells(page, "Plasma: who gives to whom"))[2][2]).toBe(whole(own.units));
});

for (const [name, label] of [
  ["district", "District blood bank"],
  ["national", "National service"],
  ["classroom", "Classroom example"],
]) {
  test(`the ${name} example has the command line's figures`, async ({ page }) => {
    await open(page);
    await page.getByRole("combobox", { name: "Case" }).selectOption({ label });
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(label);
    await solved(page);
    const chart = page.getByRole("slider", { name: /against donors/ });
    const point = commandLine("front", name).points[
      Number(await chart.getAttribute("aria-valuenow"))
    ];
    await expect(page.locator("#donors")).toHaveText(headlineDonors(point));
    await unfold(page, "Spending and machines");
    expect((await cells(page, "Where the money goes")).at(-1)?.[1]).toBe(whole(point.spending));
  });
}

test("zooming solves a stretch again with finer caps", async ({ page }) => {
  await open(page);
  const { cap } = points[await chosen(page)];
  await unfold(page, "Advanced");
  await page.getByRole("button", { name: "Zoom in" }).click();
  await expect(page.getByRole("button", { name: "Show the whole curve" })).toBeVisible();
  await solved(page);
  await page.getByText("Show as a table").first().click();
  const rows = await cells(page, "Cost and donors at each donor limit");
  const caps = rows.slice(1).map((row) => number(row[0]));
  expect(caps[0]).toBeLessThan(cap);
  expect(caps[99]).toBeGreaterThan(cap);
  expect((caps[99] - caps[0]) / (points[99].cap - points[0].cap)).toBeCloseTo(0.25, 2);
});

test("a zoom ends when the figures change, and the whole curve is solved", async ({
  page,
}, info) => {
  await open(page);
  await unfold(page, "Advanced");
  await page.getByRole("button", { name: "Zoom in" }).click();
  await expect(page.getByText("Only donor limits from")).toBeVisible();
  await page.getByRole("slider", { name: "Demand" }).fill("30");
  await expect(page.getByText("so the whole curve is shown again")).toBeVisible();
  await solved(page);
  await frontChart(page).press("End");
  await expectHeadline(page, commandLine("front", withMoreDemand(info, 30)).points[99]);

  await page.getByRole("link", { name: "Your data" }).click();
  await expect(page.locator(".status-bar")).toContainText("With the sliders' changes");
});

test("a point beyond the limit is declared wherever the plan is shown", async ({ page }) => {
  await open(page);
  await donorLimit(page).fill("100000");
  await page.getByRole("slider", { name: "Need met against donors" }).press("End");
  const warning = page.getByText("beyond your donor limit of 100,000");
  await page.getByRole("link", { name: "What if" }).click();
  await expect(page).toHaveTitle(/^What if/);
  await expect(warning).toBeVisible();
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await page.getByRole("button", { name: "Download, share or print" }).click();
  await page.getByRole("button", { name: /report/ }).click();
  await expect(page.locator(".paper").filter({ has: warning })).toBeVisible();
});

test("settings are checked, and a doubtful point is marked", async ({ page }) => {
  await open(page);
  await page.getByText("Advanced").click();
  const samples = page.getByLabel("Samples (M)");
  for (const [typed, said] of [
    ["many", "many"],
    ["2.5", "Use a whole number"],
    ["201", "above the limit of 200"],
  ]) {
    await samples.fill(typed);
    await samples.press("Enter");
    await expect(page.locator("small.error")).toContainText(said);
  }
  await expect(page.locator("main")).toHaveAttribute("data-state", "error");
  await samples.fill("1");
  await samples.press("Enter");
  await solved(page);
  await expect(page.getByText("the samples are too few")).toBeVisible();
});

test("the model and the charts can be downloaded", async ({ page }) => {
  await open(page);
  const save = (/** @type {string} */ name) => downloaded(page.getByRole("button", { name }));
  await unfold(page, "By month, week and blood group");
  const svg = String(await save("Save “How the donors give” as SVG"));
  expect(svg).toMatch(/^<svg width="720"[^]*Quadruple bag A[^]*<\/svg>\s*$/);
  const png = await save("Save “Cost against donors” as PNG");
  expect([png.toString("latin1", 1, 4), png.readUInt32BE(16)]).toEqual(["PNG", 2160]);
  await page.getByText("Advanced").click();
  const mps = String(await save("Download this point's model"));
  expect(mps).toMatch(/ROWS[^]*COLUMNS[^]*RHS[^]*ENDATA/);
  expect(mps).toContain(String(points[await chosen(page)].cap));
});

test("the Method view has the paper's tables, and Back returns to the plan", async ({ page }) => {
  await open(page);
  await page.getByRole("link", { name: "Learn" }).click();
  await unfold(page, "The method on your own case");
  const { cost, donors } = commandLine("extremes", "bogota").mode.least_cost;
  expect((await cells(page, "The extremes, if demand were known"))[3].slice(0, 4)).toEqual([
    "Most likely",
    "Least cost",
    whole(cost),
    whole(donors),
  ]);
  const [, first] = await cells(page, "Estimates and gaps for each cap");
  expect([first[1], first[3]]).toEqual([points[0].saa.lower, points[0].saa.upper].map(whole));
  expect(await cells(page, "Work done")).toContainEqual(["Points on the curve", "100"]);
  await page.getByRole("figure", { name: "Benders' bounds" }).getByText("Show as a table").click();
  const [, lower, upper] = (await cells(page, "Benders' bounds")).at(-1) ?? [];
  expect(number(lower) / number(upper)).toBeCloseTo(1, 5);

  await page.goBack();
  await expect(frontChart(page)).toBeVisible();
  await expect(page).toHaveTitle("Plan · Hemoplan");
});
