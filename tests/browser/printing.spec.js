// The director's report and the bid, on paper.

import { printedSheets } from "./paper.js";
import { expect, openCase, solved, test } from "./site.js";

const WORKED_OUT = { timeout: 120_000 };

for (const [locale, example] of [
  ["en-US", "national"],
  ["es-CO", "county"],
  ["fr-FR", "bogota"],
  ["fr-FR", "county"],
  ["pt-BR", "small"],
]) {
  test.describe(`${example} in ${locale}`, () => {
    test.use({ locale });

    test("the report opens with one page, the bid is one page, and no figure is cut", async ({
      page,
    }) => {
      test.slow();
      await openCase(page, example, "#data/report");
      const print = page.locator("main button.primary").first();
      await expect(print).toBeEnabled(WORKED_OUT);
      expect([2, 3, 4]).toContain(await printedSheets(page, `report-${example}-${locale}`));

      await page.evaluate(() => (location.hash = "#year/bid"));
      await expect(page.locator(".paper.bid")).toBeVisible(WORKED_OUT);
      await solved(page);
      expect(await printedSheets(page, `bid-${example}-${locale}`)).toBe(1);
    });
  });
}

test("the report cannot be printed until its last page is worked out", async ({ page }) => {
  await page.addInitScript(() => {
    const states = new Set();
    Object.assign(window, { states });
    new MutationObserver(() => {
      const days = document.querySelector("#report-days")?.textContent;
      const canPrint = document.querySelector("main button.primary:enabled") !== null;
      if (days)
        states.add(`${days.includes("not been worked out") ? "waiting" : "done"} ${canPrint}`);
    }).observe(document, { subtree: true, childList: true, attributes: true, characterData: true });
  });
  await openCase(page, "district", "#data/report");
  await expect(page.getByRole("button", { name: /^Print/ })).toBeEnabled(WORKED_OUT);
  const states = await page.evaluate(() => [...Reflect.get(window, "states")]);
  expect(states).toEqual(["waiting false", "done true"]);
});
