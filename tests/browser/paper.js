// What the tests of printed pages share.

import { SCREENS } from "./screens.js";
import { expect } from "./site.js";

/** @typedef {import("./site.js").Page} Page */

/** A4 within the margins of print.css, in CSS pixels. */
const PRINTABLE = { width: 680, height: 1009 };

/**
 * Prints the page, checks that nothing on it is cut, and counts its A4 sheets.
 * @param {Page} page
 * @param {string} name
 */
export async function printedSheets(page, name) {
  const before = page.viewportSize() ?? PRINTABLE;
  await page.setViewportSize(PRINTABLE);
  await page.emulateMedia({ media: "print" });
  const faults = await page.evaluate(({ width, height }) => {
    const parts = [...document.querySelectorAll(".paper :is(th, td, dd, p, img)")];
    const cut = parts.filter((part) => {
      const room = (part.closest(".table") ?? part).getBoundingClientRect().right;
      const isOutside = part.getBoundingClientRect().right > Math.min(room, width) + 1;
      return isOutside || part.scrollWidth > part.clientWidth + 1;
    });
    const first = document.querySelector(".paper > section")?.getBoundingClientRect().height ?? 0;
    return { cut: cut.map((it) => it.textContent), firstPageOverflows: first > height };
  }, PRINTABLE);
  expect.soft(faults, name).toEqual({ cut: [], firstPageOverflows: false });
  const path = SCREENS && `${SCREENS}/${name}.pdf`;
  const pdf = (await page.pdf({ preferCSSPageSize: true, path })).toString("latin1");
  await page.emulateMedia({ media: null });
  await page.setViewportSize(before);
  return pdf.match(/\/MediaBox \[0 0 59[45][.\d]* 84[12]/g)?.length ?? 0;
}
