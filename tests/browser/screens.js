// With SCREENS set to a folder, every screen of a journey is saved there at both widths, light and dark.

import { expect, expectAccessible, test } from "./site.js";

/** @typedef {import("./site.js").Page} Page */

export const WIDE = { width: 1280, height: 900 };
export const PHONE = { width: 360, height: 740 };
export const SCREENS = process.env.SCREENS;

/**
 * Checks a screen that has settled: for access, and for tables and figures that are cut or wrapped.
 * @param {Page} page
 * @param {string} name
 */
export async function checkScreen(page, name) {
  await test.step(name, () => expectAccessible(page));
  const faults = await page.evaluate(() => {
    const parts = [...document.querySelectorAll(".table .scroll:not(.long), .figures > div")];
    const cut = parts.filter((it) => it.scrollWidth > it.clientWidth + 1);
    return cut.map((it) => it.getAttribute("aria-label") ?? it.textContent);
  });
  expect.soft(faults, `cut off in ${name}`).toEqual([]);
  if (!SCREENS) return;
  const before = page.viewportSize() ?? WIDE;
  for (const viewport of [PHONE, WIDE]) {
    await page.setViewportSize(viewport);
    for (const colorScheme of /** @type {const} */ (["dark", "light"])) {
      await page.emulateMedia({ colorScheme });
      await page.waitForTimeout(300);
      const path = `${SCREENS}/${name}-${viewport.width}-${colorScheme}.png`;
      await page.screenshot({ path, fullPage: true });
    }
  }
  await page.setViewportSize(before);
}
