// A lecturer projects the lesson. With EVERY_SETTING set, the fit is tried at every mix of the sliders.

import { expect, expectAccessible, test } from "./site.js";

/** @typedef {import("@playwright/test").Page} Page */

test.use({ viewport: { width: 1024, height: 768 } });

/** Five scenarios whose figures are all long. */
const LONGEST = ["1011", "1111", "1233", "1499", "1500"];

/**
 * Moves each slider through all of its values, with the others as they open and then at their highest.
 * Gives whatever is off the screen, cut, or on top of something else.
 * @param {Page} page
 */
const misfits = (page) =>
  page.evaluate(async (isExhaustive) => {
    /** @param {string} selector */
    const all = (selector) => [...document.querySelectorAll(`.projector ${selector}`)];
    /** @param {string} selector */
    const box = (selector) => all(selector)[0].getBoundingClientRect();
    const look = () => {
      const parts = all(":is(h1, h2, p, dt, dd, math, table, figure, input, button, .turn a)");
      const outside = parts.filter((it) => {
        const { top, left, bottom, right } = it.getBoundingClientRect();
        const floor = it.closest(".slide") ? box(".turn").top : innerHeight;
        return top < 0 || left < -1 || bottom > floor || right > innerWidth;
      });
      const boxes = all(
        ":is(.scroll, figcaption, .givens, dl, dd, .explanation, .shown, .tree p, .demands input)",
      );
      const cut = boxes.filter((it) => it.scrollWidth > it.clientWidth + 1);
      const overlaps = box(".explanation").bottom > box(".question").top ? all(".question") : [];
      return [...outside, ...cut, ...overlaps].map((it) => it.outerHTML.slice(0, 90));
    };

    const sliders = /** @type {HTMLInputElement[]} */ (all("[type=range]"));
    const ranges = sliders.map(({ min, max }) =>
      Array.from({ length: Number(max) - Number(min) + 1 }, (_, at) => String(Number(min) + at)),
    );
    const bases = [sliders.map((it) => it.value), sliders.map((it) => it.max)];
    const swept = bases.flatMap((base) =>
      ranges.flatMap((range, own) =>
        range.map((value) => base.map((it, at) => (at === own ? value : it))),
      ),
    );
    const mixes = ranges.reduce(
      (mixes, range) => mixes.flatMap((mix) => range.map((value) => [...mix, value])),
      /** @type {string[][]} */ ([[]]),
    );
    const settings = isExhaustive || mixes.length <= swept.length + 1 ? mixes : swept;
    for (const setting of settings) {
      for (const [at, slider] of sliders.entries()) {
        if (slider.value === setting[at]) continue;
        const before = slider.getAttribute("aria-valuetext");
        slider.value = setting[at];
        slider.dispatchEvent(new InputEvent("input", { bubbles: true }));
        do await new Promise((resolve) => setTimeout(resolve));
        while (slider.getAttribute("aria-valuetext") === before);
      }
      if (look().length > 0) return [`at ${setting}`, ...look()];
    }
    while (all("[aria-busy=true]").length > 0) await new Promise((it) => setTimeout(it, 20));
    return look();
  }, Boolean(process.env.EVERY_SETTING));

/** @param {Page} page @param {string[]} demands */
async function expectStepsToFit(page, demands) {
  await page.goto("./#method/projector/stages");
  for (const [at, demand] of demands.entries()) {
    await page.locator(".demands input").nth(at).fill(demand);
  }
  for (let step = 1; step <= 10; step++) {
    await expect(page.locator(".turn .note")).toHaveText(new RegExp(`^\\D+${step}\\D+10$`));
    expect.soft(await misfits(page), `step ${step} with [${demands}]`).toEqual([]);
    await page.keyboard.press("PageDown");
  }
}

for (const locale of ["en-US", "es-CO", "fr-FR", "pt-BR"]) {
  test.describe(`in ${locale}`, () => {
    test.use({ locale });

    test("every step fits 1024 by 768 at every setting", async ({ page }) => {
      test.setTimeout(process.env.EVERY_SETTING ? 0 : 400_000);
      // A chart ends a label that has no room with dots.
      await page.addInitScript(() => {
        const write = CanvasRenderingContext2D.prototype.fillText;
        /** @param {string} text @param {number} x @param {number} y */
        CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
          if (text.endsWith("…")) throw new Error(`A chart cuts “${text}”`);
          write.call(this, text, x, y);
        };
      });
      for (const demands of [[], LONGEST]) await expectStepsToFit(page, demands);
    });
  });
}

test.describe("in Portuguese, whose words are the longest", () => {
  test.use({ locale: "pt-BR" });

  test("the type grows with the screen, and every step still fits", async ({ page }) => {
    test.slow();
    const text = page.locator(".explanation p").first();
    const size = () => text.evaluate((it) => parseFloat(getComputedStyle(it).fontSize));
    await page.goto("./#method/projector/stages");
    const usual = await size();
    expect(usual).toBeGreaterThanOrEqual(16);
    await expectAccessible(page);
    for (const [width, height] of [
      [1920, 1080],
      [1280, 768],
      [800, 600],
    ]) {
      await page.setViewportSize({ width, height });
      await expectStepsToFit(page, LONGEST);
      await page.goto("./#method/projector/stages");
      expect(await size()).toBeGreaterThan((0.99 * usual * height) / 768);
    }
  });
});

test("a clicker turns the steps, and a control keeps its own keys", async ({ page }) => {
  /** @param {string} key @param {string} address */
  async function press(key, address) {
    await page.keyboard.press(key);
    await expect(page).toHaveURL(new RegExp(`#method/${address}$`));
    const current = page.locator(".contents [aria-current]");
    await expect(current).toHaveAttribute("href", new RegExp(`/${address.split("/")[1]}$`));
  }
  await page.goto("./#method/lesson/extensive");
  await page.getByRole("link", { name: "Project the lesson" }).click();
  await expect(page.locator(".masthead")).toBeHidden();
  for (const [forward, back] of [
    ["PageDown", "PageUp"],
    ["ArrowRight", "ArrowLeft"],
    ["ArrowDown", "ArrowUp"],
    ["Space", "Shift+Space"],
  ]) {
    await press(forward, "projector/scenarios");
    await press(back, "projector/extensive");
  }

  const demand = page.getByLabel("Demand in scenario 3");
  await demand.focus();
  for (const key of ["End", "ArrowLeft", "ArrowLeft", "ArrowLeft", "Space"]) {
    await press(key, "projector/extensive");
  }
  await expect(demand).toHaveValue("1 200");
  await press("PageDown", "projector/scenarios");

  await page.getByRole("button", { name: "Play" }).focus();
  await press("Space", "projector/scenarios");
  await expect(page.getByRole("button", { name: "Pause" })).toBeFocused();
  await press("ArrowRight", "projector/bounds");

  const slider = page.getByRole("slider").first();
  await slider.focus();
  await press("ArrowRight", "projector/bounds");
  await expect(slider).toHaveValue("4");
  await press("PageDown", "projector/duals");
  await slider.focus();
  await press("Space", "projector/benders");
  await slider.focus();
  await press("Escape", "lesson/benders");
  await expect(page.locator(".masthead")).toBeVisible();
  await expect.poll(() => page.evaluate(() => document.fullscreenElement === null)).toBe(true);

  // On the whole screen, a browser answers Escape itself.
  await page.getByRole("link", { name: "Project the lesson" }).click();
  await page.waitForFunction(
    () => document.fullscreenElement && document.querySelector(".projector"),
  );
  await page.evaluate(() => document.exitFullscreen());
  await expect(page).toHaveURL(/#method\/lesson\/benders$/);
});
