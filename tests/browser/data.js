// What the tests of the user's own data share.

import { strFromU8, unzipSync } from "fflate";
import { solved } from "./site.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * @param {Page} page
 * @param {string} name
 */
export const button = (page, name) => page.getByRole("button", { name, exact: true });

/**
 * @param {Page} page
 * @param {string} label
 */
export const field = (page, label) => page.getByLabel(label, { exact: true });

/**
 * Opens Your data on the classroom example, which solves in a moment.
 * @param {Page} page
 */
export async function openClassroom(page) {
  await page.goto("./#data/demand");
  await page.locator(".pickers select").first().selectOption("Classroom example");
  await solved(page);
}

/**
 * Fills the guided start as a county bank that is short of donors, and leaves it to be confirmed.
 * @param {Page} page
 */
export async function fillCountyGuide(page) {
  for (const name of ["Whole blood, unseparated", "Double bag", "Triple bag"]) {
    await field(page, `${name}: In use`).check();
  }
  await field(page, "Currency").fill("KES");
  await field(page, "Whole blood, unseparated: Cost of a donation (KES)").fill("6,500");
  await field(page, "Refrigerated centrifuge: Machines owned").fill("1");
  const demand = { "Whole blood": 6750, "Red cells": 1800, Plasma: 600, Platelets: 500 };
  for (const [name, units] of Object.entries(demand)) {
    await field(page, `${name}: Units in a year`).fill(String(units));
  }
  await field(page, "Platelets are counted in").selectOption("Single units");
  await field(page, "How many donors can you recruit in a year?").fill("5,500");
  await field(page, "Blood group shares").selectOption("Kenya");
  await page.getByText("Give your centre a name").click();
  await field(page, "Name of the case").fill("Kisumu county bank");
}

/**
 * Chooses a file through the button that asks for one.
 * @param {import("@playwright/test").Locator} opener
 * @param {string} name
 * @param {Buffer | string} contents
 */
export async function pick(opener, name, contents) {
  const [chooser] = await Promise.all([opener.page().waitForEvent("filechooser"), opener.click()]);
  await chooser.setFiles({ name, mimeType: "", buffer: Buffer.from(contents) });
}

/**
 * Pastes text into a field, as from a spreadsheet.
 * @param {import("@playwright/test").Locator} input
 * @param {string} text
 */
export async function paste(input, text) {
  await input.page().context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await input.focus();
  await input.page().evaluate((text) => navigator.clipboard.writeText(text), text);
  await input.press("ControlOrMeta+v");
}

/**
 * A workbook's rows by sheet name, without their empty cells, read apart from the program's own
 * reader. A formula shows as `{ formula }`.
 * @param {Page} page
 * @param {Buffer} bytes
 */
export function sheets(page, bytes) {
  const parts = Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]);
  return page.evaluate((/** @type {Record<string, string>} */ files) => {
    /** @type {(name: string, tag: string) => Element[]} */
    const all = (name, tag) => [
      ...new DOMParser().parseFromString(files[`xl/${name}.xml`], "text/xml").querySelectorAll(tag),
    ];
    const texts = all("sharedStrings", "si").map((text) => text.textContent);
    /** @param {Element} cell */
    const value = (cell) => {
      if (cell.querySelector("f")) return { formula: cell.textContent };
      const number = Number(cell.textContent);
      return cell.getAttribute("t") === "s" ? texts[number] : number;
    };
    const named = all("workbook", "sheet").map((sheet, index) => {
      const rows = all(`worksheets/sheet${index + 1}`, "row");
      const filled = rows.map((row) => [...row.children].filter((cell) => cell.textContent));
      return [sheet.getAttribute("name"), filled.map((row) => row.map(value))];
    });
    return /** @type {Record<string, unknown[][]>} */ (Object.fromEntries(named));
  }, Object.fromEntries(parts));
}
