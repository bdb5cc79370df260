import { expect, expectAccessible, open, solved, test } from "./site.js";

/** @typedef {import("./site.js").Page} Page */

const VIEWS = ["#plan", "#year", "#days", "#data", "#what-if", "#method"];

/**
 * Opens every fold of a view, and those that they reveal.
 * @param {Page} page
 * @param {string} view
 */
async function unfoldAll(page, view) {
  await page.locator(`nav a[href="${view}"]`).click();
  await expect(page.locator(`nav a[href="${view}"]`)).toHaveAttribute("aria-current", "page");
  const openAll = () => {
    const folded = [...document.querySelectorAll("details")].filter((it) => !it.open);
    folded.forEach((it) => (it.open = true));
    return new Promise((resolve) => setTimeout(resolve, 100, folded.length));
  };
  do await solved(page);
  while (await page.evaluate(openAll));
}

for (const [name, options] of /** @type {const} */ ([
  ["light", { colorScheme: "light" }],
  ["dark", { colorScheme: "dark" }],
  ["Spanish at 360 px", { locale: "es-CO", viewport: { width: 360, height: 740 }, hasTouch: true }],
])) {
  test.describe(name, () => {
    test.use(options);

    test("axe finds nothing in any view, and none scrolls sideways", async ({ page }) => {
      test.slow();
      await open(page);
      for (const view of VIEWS) {
        await unfoldAll(page, view);
        await test.step(view, () => expectAccessible(page));
      }
    });
  });
}

for (const [locale, donors] of /** @type {const} */ ([
  ["es-CO", /^1\d\d\.\d{3}$/],
  ["es-MX", /^1\d\d,\d{3}$/],
  ["pt-BR", /^1\d\d\.\d{3}$/],
  ["fr-FR", /^1\d\d\u202f\d{3}$/],
])) {
  test.describe(locale, () => {
    test.use({ locale, viewport: { width: 360, height: 740 } });

    test("the browser's language and region are followed, and a choice is kept", async ({
      page,
    }) => {
      await open(page);
      await expect(page.locator("html")).toHaveAttribute("lang", locale.slice(0, 2));
      expect(await page.locator("#donors").textContent()).toMatch(donors);
      await page.locator(".pickers select").last().selectOption("English");
      await expect(page.locator("#sentence")).toContainText("Recruit up to");
      await page.reload();
      await expect(page.locator("#sentence")).toContainText("Recruit up to");
    });
  });
}

test("the keyboard reaches the chart, and progress is announced", async ({ page }) => {
  await open(page);
  await expect(page.getByRole("status").first()).toHaveText("The plans are ready.");
  const chart = page.getByRole("slider", { name: "Cost against donors" });
  const isFocused = () => chart.evaluate((element) => element === document.activeElement);
  for (let tabs = 0; tabs < 20 && !(await isFocused()); tabs += 1) await page.keyboard.press("Tab");
  await page.keyboard.press("End");
  await expect(chart).toHaveAttribute("aria-valuetext", /^Recruit about 172,\d{3} donors/);
});
