// Every view and screen on a phone, in each language that has a folder in locales/.

import fs from "node:fs";
import { button, field, pick } from "./data.js";
import { expect, expectAccessible, open, solved, test } from "./site.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {Record<string, string>} Messages */

/** @type {(code: string) => Messages} */
function catalogue(code) {
  const files = fs.readdirSync(`locales/${code}`);
  const parts = files.map((file) => JSON.parse(fs.readFileSync(`locales/${code}/${file}`, "utf8")));
  return Object.assign({}, ...parts);
}

/** @type {(page: Page, name: string) => import("@playwright/test").Locator} */
const menu = (page, name) => page.getByRole("combobox", { name, exact: true });

const english = catalogue("en");

/**
 * Opens every fold, and those within them.
 * @param {Page} page
 */
async function unfold(page) {
  const closed = page.locator("main details:not([open]) > summary");
  for (await solved(page); await closed.count(); await solved(page)) await closed.first().click();
}

/**
 * Fails on English, on a bare key or placeholder, on a control that clips its text, and on
 * sideways scrolling.
 * @param {Page} page
 * @param {Messages} words
 */
async function expectTranslatedAndWhole(page, words) {
  const { texts, clipped, overflow } = await page.evaluate(() => {
    const elements = [...document.querySelectorAll("#app *")];
    const nodes = elements.flatMap((element) => [...element.childNodes]);
    const controls = [...document.querySelectorAll("button, nav a, label, h1, h2, h3, summary")];
    return {
      texts: [
        ...nodes.filter((node) => node instanceof Text).map((node) => node.data),
        ...elements.flatMap((element) => element.getAttribute("aria-label") ?? []),
      ],
      clipped: controls
        // A heading for screen readers alone is one pixel wide on purpose.
        .filter((it) => it.clientWidth > 1 && it.scrollWidth > it.clientWidth + 1)
        .map((it) => it.textContent),
      overflow: document.documentElement.scrollWidth - document.documentElement.clientWidth,
    };
  });
  const own = new Set(Object.values(words));
  const foreign = new Set([...Object.values(english), ...Object.keys(english)]);
  const left = texts.filter(
    (text) => (foreign.has(text) && !own.has(text)) || /\{\w+\}/.test(text),
  );
  expect.soft({ left, clipped, overflow }).toEqual({ left: [], clipped: [], overflow: 0 });
}

for (const code of fs.readdirSync("locales")) {
  test.describe(code, () => {
    test.use({ locale: code, viewport: { width: 360, height: 740 }, hasTouch: true });

    test("every view and screen is translated and fits 360 px", async ({ page }) => {
      test.slow();
      const words = catalogue(code);
      const tap = (/** @type {string} */ key) => button(page, words[key]).first().tap();
      const check = async () => {
        await unfold(page);
        await expectTranslatedAndWhole(page, words);
      };
      await page.goto("./");
      await expect(page.locator("html")).toHaveAttribute("lang", code);
      await menu(page, words["app.case"]).selectOption(words["example.name.district_blood_bank"]);
      for (const view of ["plan", "year", "days", "what_if", "method", "data"]) {
        await page.getByRole("link", { name: words[`app.view.${view}`], exact: true }).tap();
        await expect(page.locator("nav [aria-current]")).toHaveText(words[`app.view.${view}`]);
        await check();
      }
      const screens = [
        ...["donors", "methods", "machines", "components"].map((it) => `data.section.${it}`),
        ...["supplies.section", "supplies.start.included"],
        ...["data.section.centre", "data.currency.change", "data.cancel"],
        ...["data.section.demand", "data.platelets.change", "data.cancel"],
        ...["guide.title", "guide.finish", "data.cancel", "data.cases", "data.back"],
        ...["export.title", "export.report.open", "data.back", "data.back"],
      ];
      for (const key of screens) {
        await tap(key);
        await check();
        // The markup is the same in every language.
        if (code === "es") await expectAccessible(page);
      }
      await page.evaluate(() => (location.hash = "#year"));
      await expect(page.locator("#year-sentence")).toBeVisible({ timeout: 90_000 });
      for (const key of ["year.adopt", "year.enter", "actuals.all"]) {
        await tap(key);
        await check();
      }
      await page.evaluate(() => (location.hash = "#data/demand"));
      const history = fs.readFileSync("tests/fixtures/history/mensual.csv");
      await pick(button(page, words["data.open_file"]), "mensual.csv", history);
      await expect(button(page, words["import.apply"])).toBeEnabled();
      await check();
    });
  });
}

test.describe("in Colombia", () => {
  test.use({ locale: "es-CO" });

  test("numbers are typed as there, and a change of language keeps them", async ({ page }) => {
    await open(page, "#data/demand");
    await menu(page, "Idioma").selectOption("Français");
    await expect(field(page, "Globules rouges : Demande")).toHaveValue(/^153\s319$/);
    await menu(page, "Langue").selectOption("Español");
    await field(page, "Plasma: Demanda").fill("1.234,5");
    await menu(page, "Idioma").selectOption("English");
    await expect(menu(page, "Language")).toBeVisible();
    await page.reload();
    await expect(field(page, "Plasma: Demand")).toHaveValue("1,234.5");
    await expect(field(page, "Glóbulos rojos: Demand")).toHaveValue("153,319");
  });
});
