// How much the Plan view may say before anything is unfolded, and what it may never say to a manager.

import fs from "node:fs";
import { PHONE } from "./screens.js";
import { budget, donorLimit, expect, openCase, solved, test } from "./site.js";

/** @typedef {import("./site.js").Page} Page */

const LAPTOP = { width: 1280, height: 720 };
const LANGUAGES = { Français: "fr", Español: "es", Português: "pt", English: "en" };
const JARGON =
  /penal|pénal|the paper|l’article|el artículo|o artigo|\b(caps?|plafonds?|topes?|tetos?)\b/gi;

/** @param {string} name */
const example = (name) => JSON.parse(fs.readFileSync(`examples/${name}.json`, "utf8"));

/** A manager's own case. It is so short of donors that it needs a machine whose price is a guess. */
const own = {
  ...example("district"),
  name: "Regional blood transfusion centre",
  notes: "",
  donor_limit: 6000,
  assumed: ["machines.separator.cost"],
};

/** @param {Page} page @param {(language: string) => Promise<void>} check */
async function inEachLanguage(page, check) {
  for (const [name, code] of Object.entries(LANGUAGES)) {
    await page.locator(".pickers select").last().selectOption(name);
    await expect(page.locator("html")).toHaveAttribute("lang", code);
    await solved(page);
    await check(code);
  }
}

/** @param {Page} page */
async function expectBrief(page) {
  await inEachLanguage(page, async (language) => {
    await expect(page.locator("#plan-details")).toHaveAttribute("data-ready", "true");
    for (const [viewport, screens] of /** @type {const} */ ([
      [PHONE, 4],
      [LAPTOP, 2],
    ])) {
      await page.setViewportSize(viewport);
      const where = `in ${language} at ${viewport.width} px`;
      const bottom = (/** @type {string} */ selector) => () =>
        page
          .locator(selector)
          .first()
          .evaluate((it) => it.getBoundingClientRect().bottom + scrollY);
      const poll = expect.configure({ soft: true, timeout: 3000 }).poll;
      await poll(bottom("footer"), `page ${where}`).toBeLessThanOrEqual(screens * viewport.height);
      for (const part of ["#sentence", ".figures", "canvas", ".limits"])
        await poll(bottom(part), `${part} ${where}`).toBeLessThanOrEqual(viewport.height);
    }
    const text = await page.locator("main").innerText();
    const words = text.split(/\s+/).filter((word) => /\p{L}/u.test(word));
    expect.soft(words.length, `words in ${language}`).toBeLessThanOrEqual(300);
  });
  await expect(page.getByRole("table")).toHaveCount(2);
  await expect(page.locator(".figures > div")).toHaveCount(4);
  const donors = await page.locator("#donors").innerText();
  await expect(page.locator("#sentence")).toHaveText(
    new RegExp(`^Recruit (up to|about) ${donors} donors([^.]|\\.\\d)*\\.$`),
  );
  const total = page.getByRole("table", { name: "Donors a year" }).getByRole("row").last();
  await expect(total.getByRole("cell").first()).toHaveText(donors);
}

/** Each case, with a budget that holds its plan back. */
const CASES = /** @type {const} */ ([
  ["bogota", "bogota", 22e6],
  ["county", "county", 30e6],
  ["small", "small", 1.1e6],
  ["district", "district", 260e6],
  ["national", "national", 150e6],
  ["classroom", "classroom", 80e3],
  ["a manager's own", own, 300e6],
]);

test("every example is held to the limits below", () => {
  const files = fs.readdirSync("examples").filter((file) => file.endsWith(".json"));
  const names = CASES.flatMap(([, it]) => (typeof it === "string" ? `${it}.json` : []));
  expect(names.sort()).toEqual(files.sort());
});

for (const [name, wanted, money] of CASES) {
  test(`${name} takes two screens, four on a phone, 300 words and two tables`, async ({ page }) => {
    test.slow();
    await openCase(page, wanted);
    await expectBrief(page);
    await budget(page).fill(String(money));
    await expect(page.getByRole("slider", { name: "Need met against money" })).toBeVisible({
      timeout: 180_000,
    });
    await expectBrief(page);
  });
}

/** Opens every fold, and gives all the words on the page, with those that its charts draw. @param {Page} page */
async function everyWord(page) {
  const closed = page.locator("main details:not([open]) > summary");
  for (await solved(page); await closed.count(); await solved(page)) await closed.first().click();
  const drawn = await page.evaluate(() => [...Reflect.get(window, "drawn")].join("\n"));
  return `${await page.locator("main").innerText()}\n${drawn}`;
}

/** @param {Page} page */
const watchCharts = (page) =>
  page.addInitScript(() => {
    const drawn = new Set();
    Object.assign(window, { drawn });
    const { fillText } = CanvasRenderingContext2D.prototype;
    CanvasRenderingContext2D.prototype.fillText = function (
      /** @type {Parameters<typeof fillText>} */ ...call
    ) {
      drawn.add(call[0]);
      fillText.apply(this, call);
    };
  });

const cheapShortage = example("small");
cheapShortage.components[1].shortage_penalty = 900;

for (const [name, wanted] of /** @type {const} */ ([
  ["short of donors", "county"],
  ["choosing between donors and cost", "district"],
  ["short of money, with no targets", { ...own, budget: 300e6, flexibility: undefined }],
  ["giving one need too low a priority", cheapShortage],
])) {
  test(`a manager ${name} never reads of penalties, the paper or a cap`, async ({ page }) => {
    test.slow();
    await watchCharts(page);
    await openCase(page, wanted);
    await inEachLanguage(page, async () => {
      expect.soft((await everyWord(page)).match(JARGON)).toBeNull();
    });
    await page.getByRole("link", { name: "What if" }).click();
    await expect(page.locator(".gains")).toBeVisible({ timeout: 180_000 });
    expect((await everyWord(page)).match(JARGON)).toBeNull();
  });
}

test("the Bogotá example does speak of penalties, on its chart too", async ({ page }) => {
  await watchCharts(page);
  await openCase(page, "bogota");
  const words = await everyWord(page);
  expect(words).toContain("Cost with penalties for shortages");
  expect(words).toContain("nobody pays it");
});

test("a manager is asked whose need comes first", async ({ page }) => {
  await openCase(page, "county");
  await page.getByRole("link", { name: "Choose whose need comes first" }).click();
  await expect(page).toHaveURL(/#data\/priority$/);
});

test("a machine is advised only at a price that the manager gave", async ({ page }) => {
  await openCase(page, own);
  await expect(page.locator("#machines")).toHaveText("1");
  expect(await page.locator("main").innerText()).not.toMatch(/\bbuy\b/i);
  const request = page.locator(".notice", { hasText: "adding 1 apheresis machine" });
  await expect(request).toBeInViewport({ ratio: 1 });
  await request.getByRole("link", { name: "Enter your prices" }).click();
  await page.getByRole("textbox", { name: /^Apheresis machine: Price/ }).fill("80,000,000");
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await expect(page.locator("#sentence")).toContainText("buy 1 apheresis machine");
  await expect(request).toHaveCount(0);
});

test("serious warnings are on the first screen, with nothing unfolded", async ({ page }) => {
  const unsafe = example("small");
  unsafe.components[1].compatibility = "any";
  await openCase(page, unsafe);
  await expect(page.locator("#cautions")).toBeInViewport({ ratio: 1 });
  await expect(donorLimit(page)).toHaveValue("1,300");
  await page.getByRole("slider", { name: "Need met against donors" }).press("End");
  await expect(page.getByText("beyond your donor limit of 1,300")).toBeInViewport({ ratio: 1 });
});

test("the navigation has its six views on one row", async ({ page }) => {
  await openCase(page, "classroom");
  await inEachLanguage(page, async (language) => {
    for (const viewport of [PHONE, LAPTOP]) {
      await page.setViewportSize(viewport);
      const found = await page.locator(".masthead nav").evaluate((nav) => ({
        views: nav.children.length,
        rows: new Set([...nav.children].map((it) => it.getBoundingClientRect().top)).size,
        overflow: nav.scrollWidth - nav.clientWidth,
      }));
      expect
        .soft(found, `${language} at ${viewport.width} px`)
        .toEqual({ views: 6, rows: 1, overflow: 0 });
    }
  });
});
