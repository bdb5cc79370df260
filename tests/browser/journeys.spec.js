// What a manager does from the first screen to the last, on a laptop in daylight and on a phone at night.

import fs from "node:fs/promises";
import { button, field, fillCountyGuide, pick, sheets } from "./data.js";
import { printedSheets } from "./paper.js";
import { PHONE, WIDE, checkScreen } from "./screens.js";
import {
  cells,
  commandLine,
  downloaded,
  expect,
  open,
  solved,
  test,
  unfold,
  whole,
} from "./site.js";

/** @typedef {import("./site.js").Page} Page */

/** @param {Page} page @param {string} name */
async function look(page, name) {
  await solved(page);
  await checkScreen(page, name);
}

/**
 * Saves the open case as a file, for the command line to solve.
 * @param {import("@playwright/test").Locator} download
 * @param {import("@playwright/test").TestInfo} info
 */
async function caseFile(download, info) {
  await fs.writeFile(info.outputPath("case.json"), await downloaded(download));
  return info.outputPath("case.json");
}

for (const [device, options] of /** @type {const} */ ([
  ["on a laptop", { viewport: WIDE, colorScheme: "light" }],
  ["on a phone", { viewport: PHONE, colorScheme: "dark", hasTouch: true }],
])) {
  test.describe(device, () => {
    test.use(options);

    test("a county bank short of donors goes from the first screen to a printed report", async ({
      page,
    }, info) => {
      test.slow();
      await open(page);
      await expect(page.getByText("its prices are not real")).toBeInViewport();
      await expect(page.locator("canvas").first()).toBeInViewport({ ratio: 0.7 });
      await look(page, "1a-first-screen");

      await button(page, "Plan your own centre").click();
      await fillCountyGuide(page);
      await page.reload();
      // Our guess for it is 85 dollars, where that for a single bag is 70.
      const doubleBag = field(page, "Double bag: Cost of a donation (KES)");
      await expect(doubleBag).toHaveAttribute("placeholder", "7,890");
      await look(page, "1b-guided-start");

      await button(page, "Make my plan").click();
      await expect(page.locator("h1")).toHaveText("Kisumu county bank");
      await expect(page.locator("#sentence")).toContainText("up to 5,500 donors");
      await look(page, "1c-answer");
      await expect(await unfold(page, "Why this plan")).toContainText("Some patients go without");
      const guesses = (await unfold(page, "The guesses that matter most")).locator("input");
      await expect(guesses).toHaveCount(3, { timeout: 90_000 });
      const need = await cells(page, "From your demand to the need");
      expect(need.find(([name]) => name === "Whole blood")?.[1]).toBe("6,750");
      await look(page, "1c-plan");

      const before = await page.locator("#spending").innerText();
      const tripleBag = field(page, "Triple bag: Cost of a donation (KES)");
      await tripleBag.fill("8,800");
      await expect(page.locator("#spending")).not.toHaveText(before);
      await solved(page);
      await expect(tripleBag).toBeFocused();
      const spending = await page.locator("#spending").innerText();

      await button(page, "Download, share or print").click();
      await look(page, "1d-downloads");
      await button(page, "See the report").click();
      await expect(page.locator(".paper #spending")).toHaveText(spending);
      await look(page, "1e-report");
      const point = commandLine("solve", await caseFile(button(page, "Download a copy"), info));
      await expect(button(page, "Download a copy")).toHaveCount(0);
      expect(spending).toBe(`KES ${(point.spending / 1e6).toFixed(2)} million`);
      await expect(page.locator(".paper #need")).toHaveText(
        `${Number((100 * point.need_met).toFixed(1))}%`,
      );
      await expect(button(page, "Print or save as PDF")).toBeEnabled({ timeout: 90_000 });
      expect([2, 3, 4]).toContain(await printedSheets(page, "1f-report"));
    });

    test.describe("in Spanish", () => {
      test.use({ locale: "es-CO" });

      test("a monthly spreadsheet is imported, compared with today, and downloaded", async ({
        page,
      }, info) => {
        test.slow();
        await open(page);
        await look(page, "2a-first-screen");
        await button(page, "Planifique su propio centro").click();
        for (const name of ["Bolsa doble", "Bolsa triple"])
          await field(page, `${name}: Se usa`).check();
        await page.getByRole("textbox", { name: /^Centrífuga refrigerada/ }).fill("14");
        await page.getByText("Poner nombre a su centro").click();
        await field(page, "Nombre del caso").fill("Hemocentro del Valle");
        await field(page, "Moneda").fill("COP");
        await field(page, "Grupos sanguíneos").selectOption("Colombia");
        await field(page, "Las plaquetas se cuentan en").selectOption("Unidades individuales");
        await field(page, "Bolsa doble: Costo de una donación (COP)").fill("310.000");
        await look(page, "2b-guided-start");
        await button(page, "Hacer mi plan").click();

        const history = await fs.readFile("tests/fixtures/history/mensual.csv");
        await pick(button(page, "Abrir un archivo"), "mensual.csv", history);
        await expect(button(page, "Usar estas cifras")).toBeEnabled();
        await look(page, "2c-import");
        await page.reload();
        await button(page, "Usar estas cifras").click();
        // The file's red cells add up to this.
        await expect(field(page, "Glóbulos rojos: Demanda")).toHaveValue("149.441");
        await look(page, "2d-demand");
        await page.getByRole("link", { name: "Ver el plan" }).click();
        await expect(page.locator("#spending")).toHaveText(/^COP.\d\d\.\d{3}.millones$/);
        await look(page, "2e-plan");

        await page.getByRole("link", { name: "¿Y si…?" }).click();
        await page.getByText("¿Cómo queda mi plan actual frente al mejor?").click();
        await page.getByRole("textbox", { name: "Bolsa doble" }).fill("70.000");
        await page.getByRole("textbox", { name: "Bolsa triple" }).fill("100.000");
        await page.getByRole("textbox", { name: "Centrífuga refrigerada" }).fill("14");
        await button(page, "Comparar con el mejor plan").click();
        const answer = page.locator("details .answer p").first();
        await expect(answer).toContainText("millones", { timeout: 180_000 });
        const finding = await answer.textContent();
        await look(page, "2f-today");

        await page.getByRole("link", { name: "Plan", exact: true }).click();
        const donors = await page.locator("#donors").innerText();
        await button(page, "Descargar, compartir o imprimir").click();
        const book = await sheets(page, await downloaded(button(page, "Resultados en Excel")));
        await expect(page.getByText("Descargó este caso el")).toBeVisible();
        await look(page, "2g-downloads");
        expect(book.Hoy.flat().join(" ")).toContain(finding);
        const expected = book.Plan.find(([label]) => label === "Donantes")?.[1];
        expect(whole(Number(expected)).replace(",", ".")).toBe(donors);
        const targets = book.Metas.find(([name]) => name === "Bolsa triple")?.slice(1);
        expect(targets?.map((it) => typeof it)).toEqual(["number", "number", "number"]);
        const file = await caseFile(button(page, "Caso en JSON"), info);
        const { methods } = JSON.parse(await fs.readFile(file, "utf8"));
        expect([methods[0].donors_today, methods[1].donors_today]).toEqual([70_000, 100_000]);
      });
    });
  });
}
