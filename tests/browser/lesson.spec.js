// A student works through the lesson.

import { checkScreen } from "./screens.js";
import { cells, commandLine, expect, expectAccessible, open, test, whole } from "./site.js";

/** @typedef {import("@playwright/test").Page} Page */

/** @param {Page} page @param {string} title */
async function next(page, title) {
  await checkScreen(page, `4-lesson-${page.url().split("/").pop()}`);
  await page.getByRole("link", { name: "Next step" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText(title);
}

/** @param {string} flags */
const solve = (flags) => commandLine("solve", "classroom", ...flags.split(" "));

test("a student works through the lesson, and their own case is left alone", async ({ page }) => {
  test.slow();
  const answer = page.locator(".slide .answer");
  /** @param {string} name */
  const slider = (name) => page.getByRole("slider", { name });
  await open(page, "#method");
  await expect(page.getByRole("link", { name: "Start the lesson" })).toBeInViewport();
  await page.getByRole("link", { name: "Start the lesson" }).click();

  await expect(page.locator(".explanation")).toContainText(/two-stage .* recourse/);
  await expect(page.locator(".tree li").last()).toContainText("100 units short");
  await slider("Machines").fill("2");
  await expect(page.locator(".tree")).not.toContainText("short");
  const years = solve("--cap 1000 --scenarios examples/classroom-years.csv");
  await expect(answer).toContainText(`= $${whole(years.cost)}`);

  await next(page, "The two-stage program");
  const recourse = page.locator("math", { hasText: "Q(y,D)=" });
  await expect(recourse).toHaveText("Q(y,D)=min100w+300a+1,000s");
  expect(await recourse.evaluate((it) => it instanceof MathMLElement)).toBe(true);

  await next(page, "Solve one scenario by hand");
  await expect(answer).toContainText("800 × 100 + 100 × 300 + 1 × 5,000 = $115,000");
  await slider("Demand").fill("120");
  await expect(answer).toContainText("+ 75 × 1,000 = $225,000");
  await expect(answer).toContainText("the solver finds $225,000");

  await next(page, "Replace the distribution with a sample");
  await slider("Scenarios drawn").fill("100");
  const sample = solve("--cap 950 --sample 100 --replications 1 --sampling random");
  await expect(answer).toContainText(`average cost of $${whole(sample.saa.lower)}`);
  await page.getByRole("button", { name: "Play" }).click();
  await expect(answer).toContainText(/Scenario [2-9]\d? has/);
  await page.getByRole("button", { name: "Pause" }).click();
  await page.locator("figure summary").first().click();
  const drawn = Number(await slider("Scenarios drawn").inputValue());
  expect(await cells(page, "The demands drawn so far")).toHaveLength(1 + drawn);

  await next(page, "How far is a sample's answer from the best?");
  await expect(answer).toContainText("The true optimum is $116,823");
  await expect(answer).not.toContainText("crossed");
  await slider("(N)").fill("40");
  const { saa } = solve("--cap 950 --sample 40 --sampling random --max-gap 1e9");
  await expect(answer).toContainText(`lower estimate is $${whole(saa.lower)}`);

  await next(page, "Benders decomposition");
  const cuts = page.locator(".formula", { hasText: "made at y" });
  await expect(cuts).toHaveCount(1);
  await page.getByRole("button", { name: "Play" }).click();
  await expect(cuts).toHaveCount(2);
  const optimum = solve("--cap 900 --replications 1").saa.lower;
  await expect(answer).toContainText(`bounds meet at $${whole(optimum)}`, { timeout: 20_000 });

  await next(page, "The cap sweeps out the Pareto front");
  await expect(page.locator(".explanation")).toContainText("ε-constraint");
  await slider("Cap on donors").fill("95");
  await expect(answer).toContainText(/cap of 950, it is best to buy 2 machines.*\$116,823/);
  await page.locator("figure summary").last().click();
  const caps = (await cells(page, "Pareto front")).slice(1).map((row) => row[0]);
  expect(caps).toEqual(["900", "910", "920", "930", "940", "950"]);

  await next(page, "What is hindsight worth?");
  const { value } = solve("--cap 1000 --value");
  const firm = solve("--cap 1000 --flexibility 0.1").cost;
  /** @param {number} cost */
  const apart = (cost) => whole(Math.abs(Math.round(cost) - Math.round(value.optimum)));
  await expect(answer).toContainText(`$${apart(value.perfect_information_cost)} (EVPI)`);
  await expect(answer).toContainText(`$${apart(value.mean_plan_cost)} (VSS)`);
  await expect(answer).toContainText(`either way, adds $${apart(firm)}`);
  await checkScreen(page, "4-lesson-last");

  await page.getByRole("link", { name: "See the method on your own case" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("How the plans are found");
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Bogotá");
});

test("each step has an address, which reload, Back and the arrow keys keep", async ({ page }) => {
  const heading = page.getByRole("heading", { level: 1 });
  await open(page, "#method/lesson/front");
  await page.reload();
  await expect(heading).toContainText("Pareto front");
  await page.keyboard.press("ArrowLeft");
  await expect(page).toHaveURL(/#method\/lesson\/benders$/);
  await page.goBack();
  await expect(heading).toContainText("Pareto front");
  await page.getByRole("slider").press("ArrowRight");
  await expect(page.locator(".answer")).toContainText("With a cap of 1,010");
});

test.describe("in French on a phone", () => {
  test.use({ locale: "fr-FR", viewport: { width: 360, height: 740 }, colorScheme: "dark" });

  test("every step fits the screen", async ({ page }) => {
    await open(page, "#method/lesson");
    const steps = await page.locator(".lesson-steps a").all();
    expect(steps).toHaveLength(8);
    for (const step of steps) {
      await step.click();
      await expect(step).toHaveAttribute("aria-current", "step");
      await expect(page.locator(".shown[aria-busy=false]")).toBeVisible();
      await expect(page.locator("main")).not.toContainText(/lesson\.|\{\w+\}/);
      await expectAccessible(page);
    }
  });
});
