// A student works through the lesson and its homework, and a lecturer prints the key.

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
const solve = (flags) =>
  commandLine(
    "solve",
    "classroom",
    "--scenarios",
    "examples/classroom-years.csv",
    ...flags.split(" "),
  );

test("a student works through the lesson, and their own case is left alone", async ({ page }) => {
  test.slow();
  const answer = page.locator(".slide .answer");
  /** @param {string} name */
  const slider = (name) => page.getByRole("slider", { name });
  const { cost, value } = solve("--cap 1000 --value");
  const solved = `the solver finds $${whole(cost)}`;
  await open(page, "#method");
  await expect(page.getByRole("table")).toHaveCount(0);
  await checkScreen(page, "4-learn");
  await expect(page.getByRole("link", { name: "Start the lesson" })).toBeInViewport();
  await page.getByRole("link", { name: "Start the lesson" }).click();

  await expect(page.locator(".tree li").last()).toContainText("100 units short");
  await slider("Machines").fill("2");
  await expect(page.locator(".tree")).not.toContainText("short");
  await expect(answer).toContainText("10,000 + (80,000 + 100,000 + 140,000) / 3 = $116,667");
  await expect(answer).toContainText(solved);

  await next(page, "The two-stage program");
  const recourse = page.locator("math", { hasText: "Q(y,D)=" });
  await expect(recourse).toHaveText("Q(y,D)=min100w+300a+1,000s");
  expect(await recourse.evaluate((it) => it instanceof MathMLElement)).toBe(true);

  await next(page, "Solve one scenario by hand");
  await slider("Demand").fill("120");
  await slider("Cap").fill("45");
  await expect(page.locator(".givens")).toContainText("900 donors");
  await expect(answer).toContainText("675 × 100 + 225 × 300 + 3 × 5,000 + 75 × 1,000 = $225,000");
  await expect(answer).toContainText("the solver finds $225,000");

  await next(page, "Write every scenario into one program");
  await expect(page.locator(".givens")).toContainText("1,000 donors");
  await expect(page.locator(".constraints").nth(3)).toContainText("w3+2a3+s3≥1,200");
  await expect(answer).toContainText(solved);

  await next(page, "Replace the distribution with a sample");
  await page.getByRole("button", { name: "Play" }).click();
  await expect(slider("Scenarios drawn")).toHaveValue(/^[2-9]\d?$/);
  await page.getByRole("button", { name: "Pause" }).click();
  await expect(answer).toContainText(/average cost of (\$[\d,]+)\..*the solver finds \1\./);
  const [, counts] = await cells(page, "The cost of each demand, and the averages");
  const drawn = counts.slice(1).reduce((sum, it) => sum + Number(it), 0);
  await expect(slider("Scenarios drawn")).toHaveValue(String(drawn));

  await next(page, "How far is a sample's answer from the best?");
  await expect(answer).toContainText(`The true optimum is $${whole(cost)}`);
  await expect(answer).not.toContainText("crossed");
  // The step's question asks for a seed where the estimates cross.
  await expect(async () => {
    await slider("seed").press("ArrowRight");
    await expect(answer).toContainText("crossed", { timeout: 500 });
  }).toPass({ intervals: [0], timeout: 30_000 });

  await next(page, "A cut comes from the dual values");
  await expect(answer).toContainText("θ ≥ [400,000 − 100 × 800 × (y − 1)] / 3");

  await next(page, "Benders decomposition");
  await page.getByRole("button", { name: "Play" }).click();
  await expect(answer).toContainText(solved);
  expect((await cells(page, "The bounds after each cut")).map((row) => row.slice(1))).toEqual([
    ["At y", "Lower bound", "Upper bound"],
    ["0", "30,000", "160,000"],
    ["6", "116,667", "136,667"],
    ["2", "116,667", "116,667"],
  ]);

  await next(page, "The cap sweeps out the Pareto front");
  await slider("Cap on donors").fill("47");
  await expect(answer).toContainText(`= $${whole(solve("--cap 940").cost)}`);
  await page.locator("figure summary").last().click();
  const caps = (await cells(page, "Pareto front")).slice(1).map((row) => row[0]);
  expect(caps).toEqual(["900", "920", "940"]);

  await next(page, "What is hindsight worth?");
  await expect(answer).toContainText(`$${whole(value.evpi)} (EVPI)`);
  await expect(answer).toContainText(`$${whole(value.vss)} (VSS)`);
  await expect(answer).toContainText(`finds $${whole(solve("--cap 1000 --flexibility 0").cost)}`);
  await checkScreen(page, "4-lesson-last");

  await page.locator('.masthead a[href="#method"]').click();
  await page.getByText("The method on your own case").click();
  await expect(page.getByRole("table", { name: "Work done" })).toBeVisible();
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("Bogotá");
});

test("each step has an address, which reload, Back and the arrow keys keep", async ({ page }) => {
  const heading = page.getByRole("heading", { level: 1 });
  await page.goto("./#method/lesson/front");
  await page.reload();
  await expect(heading).toContainText("Pareto front");
  await page.keyboard.press("ArrowLeft");
  await expect(page).toHaveURL(/#method\/lesson\/benders$/);
  await page.goBack();
  await expect(heading).toContainText("Pareto front");
  await page.getByRole("slider").press("ArrowRight");
  await expect(page.locator(".givens")).toContainText("1,020 donors");
  await heading.press("PageDown");
  await expect(page).toHaveURL(/front$/);
});

test("the lesson is solved while the user's own front is stuck", async ({ page }) => {
  await page.addInitScript(() => {
    const send = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (/** @type {any[]} */ ...sent) {
      const parts = [sent[0]].flat().filter((it) => it instanceof Uint8Array);
      const isOwnCase = parts.some((it) => new TextDecoder().decode(it).includes("cryo"));
      if (isOwnCase) document.documentElement.dataset.stuck = "yes";
      else Reflect.apply(send, this, sent);
    };
  });
  await page.goto("./#method");
  await expect(page.locator("html")).toHaveAttribute("data-stuck");
  await page.getByRole("link", { name: "Extensive form" }).click();
  await expect(page.locator(".answer")).toContainText("the solver finds $116,667");
  await expect(page.locator("main")).toHaveAttribute("data-state", "solving");
});

test("a student types their own scenarios, and a slip loses none of them", async ({ page }) => {
  const answer = page.locator(".answer");
  /** @param {number} number */
  const demand = (number) => page.getByLabel(`Demand in scenario ${number}`);
  await page.goto("./#method/lesson/extensive");
  await demand(3).fill("");
  await demand(3).pressSequentially("1,100");
  await demand(4).fill("1300");
  const sum = "15,000 + (80,000 + 100,000 + 120,000 + 200,000) / 4 = $140,000";
  await expect(answer).toContainText(sum);
  await expect(answer).toContainText("the solver finds $140,000");

  await demand(2).fill("1ooo");
  for (const reload of [false, true]) {
    if (reload) await page.reload();
    await expect(page.locator(".refusal")).toHaveText(
      "Scenario 2 has “1ooo”. Type a whole number from 500 to 1,500, or leave it empty. " +
        "The figures are still for 800, 1,000, 1,100 and 1,300.",
    );
    await expect(demand(2)).toHaveValue("1ooo");
    await expect(demand(2)).toHaveAttribute("aria-invalid", "true");
    await expect(answer).toContainText(sum);
  }
  await demand(2).fill("1000");
  await page.getByRole("link", { name: "Benders" }).click();
  await page.getByRole("slider").press("End");
  await expect(answer).toContainText("the solver finds $140,000");
  await page.getByRole("button", { name: "Restore" }).click();
  await expect(answer).toContainText("the solver finds $116,667");
});

test("a student opens a homework link, and answers wrongly and then rightly", async ({ page }) => {
  const exercise = page.locator(".exercises li").nth(1);
  const [field, verdict] = [exercise.getByRole("textbox"), exercise.getByRole("status")];
  await page.goto("./#method/homework/17");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Homework for student 17");
  // The cost with one machine, from the figures on the page.
  const shown = (await page.locator(".givens dd").allInnerTexts()).join(" ").replaceAll(",", "");
  const [single, , double, , , price, places, penalty, cap, ...demands] = (
    shown.match(/\d+/g) ?? []
  ).map(Number);
  const costs = demands.map((demand) => {
    const missing = Math.max(demand - cap, 0);
    const moved = Math.min(missing, places);
    return single * (demand - missing - moved) + double * moved + penalty * (missing - moved);
  });
  const recourse = costs.reduce((sum, it) => sum + it) / demands.length;

  await field.fill(String(recourse));
  await expect(verdict).toBeEmpty();
  await exercise.getByRole("button", { name: "Check" }).click();
  await expect(verdict).toHaveText(
    `${whole(recourse)} is not right. That leaves out the price of the machines. See step 1.`,
  );
  await checkScreen(page, "4-homework");
  await verdict.getByRole("link").click();
  await expect(page.locator(".tree")).toBeVisible();
  await page.goBack();
  await expect(field).toHaveValue(String(recourse));

  await field.fill(`$${whole(recourse + price)}`);
  await field.press("Enter");
  await expect(verdict).toHaveText("That is right.");
  await page.reload();
  await expect(page.locator(".score")).toHaveText("You have 1 right answer out of 8.");

  await page.goto("./#method/homework/18");
  await expect(field).toBeEmpty();
  await field.fill(String(recourse + price));
  await field.press("Enter");
  await expect(verdict).toContainText("is not right");
});

test("a link with a broken number asks for the number", async ({ page }) => {
  await page.goto("./#method/homework/17x");
  await expect(page.getByRole("alert")).toContainText("has only digits");
  await checkScreen(page, "4-homework-number");
  await page.getByLabel("Your number").fill("0017");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/#method\/homework\/17$/);
});

for (const locale of ["en-US", "es-CO", "fr-FR", "pt-BR"]) {
  test.describe(`in ${locale}`, () => {
    test.use({ locale });

    test("the key fits the paper, and a student who types it gets full marks", async ({ page }) => {
      await page.goto("./#method/key");
      const [first, last] = [0, 1].map((it) => page.locator(".entry input").nth(it));
      const answers = page.locator("tbody").first().locator("tr");
      await first.fill("20260001");
      await first.press("Enter");
      await expect(page.getByRole("alert")).toBeVisible();
      await expect(answers).toHaveCount(30);
      await expectAccessible(page);
      await last.fill("20260120");
      await last.press("Enter");
      await expect(answers).toHaveCount(120);
      const [number, ...key] = await answers.last().locator("th, td").allTextContents();

      // The width of A4 within its margins.
      await page.setViewportSize({ width: 680, height: 1000 });
      await page.emulateMedia({ media: "print" });
      await expect(first).toBeHidden();
      for (const table of await page.locator("table").all()) {
        expect(await table.evaluate((it) => it.getBoundingClientRect().right)).toBeLessThan(681);
      }
      await page.emulateMedia({ media: "screen" });

      await page.goto(`./#method/homework/${number}`);
      for (const [index, answer] of key.entries()) {
        await page.locator(".exercises input").nth(index).fill(answer);
        await page.keyboard.press("Enter");
      }
      await expect(page.locator(".verdict.right")).toHaveCount(8);
    });
  });
}

test.describe("in French on a phone", () => {
  test.use({ locale: "fr-FR", viewport: { width: 360, height: 740 }, colorScheme: "dark" });

  test("every step, the homework and the key fit the screen", async ({ page }) => {
    await open(page, "#method/lesson");
    const steps = await page.locator(".lesson-steps a").all();
    expect(steps).toHaveLength(10);
    for (const step of steps) {
      await step.click();
      await expect(step).toHaveAttribute("aria-current", "step");
      await expect(page.locator(".shown[aria-busy=false]")).toBeVisible();
      await expect(page.locator("main")).not.toContainText(/lesson\.|\{\w+\}/);
      await expectAccessible(page);
    }
    for (const [address, part] of [
      ["homework/3", ".exercises"],
      ["key", ".handout"],
    ]) {
      await page.goto(`./#method/${address}`);
      await expect(page.locator(part)).toBeVisible();
      await expectAccessible(page);
    }
  });
});
