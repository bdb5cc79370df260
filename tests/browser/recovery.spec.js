import fs from "node:fs";
import zlib from "node:zlib";
import {
  commandLine,
  expect,
  headlineDonors,
  open,
  solved,
  test,
  unfold,
  whole,
  withMoreDemand,
} from "./site.js";

/** @typedef {import("./site.js").Page} Page */

const { points } = commandLine("front", "bogota");

/**
 * Lets a test decide the fate of each solver job, so that nothing depends on timing: `run` it,
 * `hold` it for ever, or `throw` an error in its place.
 * @param {Page} page
 * @param {string} first
 */
async function interceptJobs(page, first) {
  await page.addInitScript((fate) => {
    const control = { fate, held: 0 };
    Object.assign(window, { control });
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (/** @type {any} */ message) {
      const isJob = Array.isArray(message) && message[0] === 2;
      if (isJob && control.fate === "hold") control.held += 1;
      else post.call(this, isJob && control.fate === "throw" ? [] : message);
    };
  }, first);
  return {
    set: (/** @type {string} */ fate) =>
      page.evaluate(
        (fate) => Object.assign(Reflect.get(window, "control"), { fate, held: 0 }),
        fate,
      ),
    held: () => page.waitForFunction(() => Reflect.get(window, "control").held > 0),
  };
}

/**
 * @param {Page} page
 * @param {any[]} expected
 */
async function expectFront(page, expected) {
  await solved(page);
  const chart = page.getByRole("slider", { name: "Cost against donors" });
  const point = expected[Number(await chart.getAttribute("aria-valuenow"))];
  await expect(page.locator("#donors")).toHaveText(headlineDonors(point));
  if (!(await page.getByRole("table", { name: "Where the money goes" }).count()))
    await unfold(page, "Spending and machines");
  await expect(page.getByRole("row", { name: `Total ${whole(point.spending)}` })).toBeVisible();
}

test("workers killed in mid-run are replaced", async ({ page }) => {
  const jobs = await interceptJobs(page, "hold");
  await page.goto("./");
  await jobs.held();
  const doomed = page.workers();
  await jobs.set("run");
  await Promise.all(doomed.map((it) => it.evaluate(() => self.close()).catch(() => undefined)));
  await expectFront(page, points);
});

test("a worker that dies every time gets a message, and solving again works", async ({ page }) => {
  // The errors are the point here, so they do not count as the page's faults.
  page.removeAllListeners("pageerror");
  const jobs = await interceptJobs(page, "throw");
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("stopped unexpectedly");
  await expect(page.locator("main")).toHaveAttribute("data-state", "error");
  await jobs.set("run");
  await page.getByRole("button", { name: "Solve again" }).click();
  await expectFront(page, points);
});

test("a solver that cannot be fetched gets a message", async ({ page }) => {
  await page.route("**/solver.wasm", (route) => route.abort());
  await page.goto("./");
  await expect(page.locator("main")).toHaveAttribute("data-state", "error");
  await expect(page.getByRole("alert")).toContainText("could not be loaded");
  await page.unrouteAll();
  await page.getByRole("button", { name: "Solve again" }).click();
  await expectFront(page, points);
});

test("a browser without WebAssembly is told that it is too old", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await page.goto("./");
  await expect(page.getByRole("alert")).toContainText("too old");
  await expect(page.locator("main")).toHaveAttribute("data-state", "error");
});

test("cancelling and restarting quickly leaves one right front and no stray worker", async ({
  page,
}) => {
  const jobs = await interceptJobs(page, "hold");
  await page.goto("./");
  await jobs.held();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("main")).toHaveAttribute("data-state", "error");
  await page.getByRole("button", { name: "Solve again" }).click();
  for (let round = 0; round < 5; round += 1) {
    await page.getByRole("button", { name: "Cancel" }).click();
    await page.getByRole("button", { name: "Solve again" }).click();
  }
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.locator("#sentence")).toHaveCount(0);
  await jobs.set("run");
  await page.getByRole("button", { name: "Solve again" }).click();
  await expectFront(page, points);
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  await expect.poll(() => page.workers().length).toBe(Math.min(cores, 8));
});

test("a change during a run marks the old front, and only the last change counts", async ({
  page,
}) => {
  const jobs = await interceptJobs(page, "run");
  await open(page);
  await page.getByText("Advanced").click();
  const seed = page.getByRole("textbox", { name: "Seed" });
  await jobs.set("hold");
  await seed.fill("2");
  await seed.press("Enter");
  await jobs.held();
  await expect(page.locator("#result-flag")).toContainText("Out of date");
  await expect(page.getByRole("table", { name: "Machines" })).toBeHidden();
  await jobs.set("run");
  await seed.fill("3");
  await seed.press("Enter");
  await expectFront(page, commandLine("front", "bogota", "--seed", "3").points);
  await expect(page.locator("#result-flag")).toHaveCount(0);
});

test("a slider gives a marked preview, and then the full front", async ({ page }, info) => {
  await open(page);
  const flags = await page.evaluateHandle(() => {
    const seen = new Set();
    const note = () => seen.add(document.getElementById("result-flag")?.textContent);
    const everything = { subtree: true, childList: true, characterData: true };
    new MutationObserver(note).observe(document.body, everything);
    return seen;
  });
  const demand = page.getByRole("slider", { name: "Demand" });
  for (const percent of ["-5", "3", "10"]) await demand.fill(percent);
  await expect(page.locator("#result-flag")).toHaveText("With the sliders' changes");
  await expectFront(page, commandLine("front", withMoreDemand(info, 10)).points);
  expect(await flags.evaluate((seen) => [...seen])).toContain("Preview: rough figures");

  await page.getByRole("button", { name: "Reset the sliders" }).click();
  await expect(page.locator("#result-flag")).toHaveCount(0);
  await expect(demand).toHaveValue("0");
  await expectFront(page, points);
});

test("a panic of minilp's does not cost the answer", async ({ page }) => {
  // The panic ends a worker, which is the point here.
  page.removeAllListeners("pageerror");
  const singular = JSON.parse(fs.readFileSync("tests/fixtures/cases/singular.json", "utf8"));
  singular.components[0].demand = { O: 4171, A: 11767, B: 44934, AB: 2824 };
  delete singular.components[0].uncertainty;
  const settings = { points: 1, from: 2052602, sample: 1, replications: 2, method: "extensive" };
  const text = `${JSON.stringify({ settings, cap: null })}\n${JSON.stringify(singular)}`;
  await open(page, `#link=1.${zlib.deflateSync(text).toString("base64url")}`);
  // HiGHS's optimum is 30,403,593,011.
  await expect(page.locator("#sentence")).toContainText("30.4");
  await page.getByRole("link", { name: "Learn" }).click();
  await unfold(page, "The method on your own case");
  await expect(page.getByText("minilp could not solve")).toBeAttached();
});
