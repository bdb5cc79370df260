// The first example's answer comes in the HTML, and the live page takes it over.

import { button, field, openClassroom } from "./data.js";
import {
  commandLine,
  expect,
  expectAccessible,
  headlineDonors,
  open,
  solved,
  test,
  whole,
} from "./site.js";

/** @typedef {import("./site.js").Page} Page */

const PHONE = { width: 360, height: 740 };
const WIDE = { width: 1280, height: 900 };

/**
 * Keeps a file from arriving until the function that is returned is called.
 * @param {Page} page
 * @param {string} name
 */
async function hold(page, name) {
  /** @type {(value?: unknown) => void} */
  let release = () => undefined;
  const released = new Promise((resolve) => (release = resolve));
  await page.route(`**/${name}`, (route) => released.then(() => route.continue()));
  return release;
}

/**
 * Notes each sentence that is ever on show, from before the first paint. It looks whenever the
 * document changes, so it sees a state even if the browser happens not to paint it.
 * @param {Page} page
 */
async function watchSentences(page) {
  await page.addInitScript(() => {
    const seen = new Set();
    Object.assign(window, { seen });
    const look = () => {
      const sentence = document.getElementById("sentence");
      if (sentence?.checkVisibility()) seen.add(sentence.textContent);
    };
    new MutationObserver(look).observe(document, { subtree: true, childList: true });
  });
  return () => page.evaluate(() => [...Reflect.get(window, "seen")].filter(Boolean));
}

/**
 * The text and place of everything that the HTML and the live page both show.
 * @param {Page} page
 */
const arrangement = (page) =>
  page.evaluate(() => {
    const parts = `.brand, nav a, .pickers select, .introduction, h1, .actions > *, #sentence, .figures dd,
      .chart h3, .chart :is(canvas, [role=img]), .side .field`;
    return [...document.querySelectorAll(parts)].map((part) => {
      const { x, y, width, height } = part.getBoundingClientRect();
      const text = part.matches("canvas, [role=img]")
        ? "chart"
        : (part.matches(".field") ? part.firstChild : part)?.textContent;
      // A chart's heading shares its row with buttons only on the live page.
      return [text, ...[x, y, part.matches("h3") ? 0 : width, height].map(Math.round)];
    });
  });

test.describe("with no script", () => {
  test.use({ javaScriptEnabled: false });

  test("the answer is there within 60 KB, with the command line's figures", async ({
    page,
    site,
  }) => {
    await page.goto("./");
    const sentence = await page.locator("#sentence").innerText();
    const point = commandLine("front", "bogota").points.find((/** @type {any} */ it) =>
      sentence.includes(`up to ${whole(it.cap)} donors`),
    );
    await expect(page.locator("#donors")).toHaveText(headlineDonors(point));
    const front = page.getByRole("img", { name: "Cost against donors" });
    await expect(page.locator("#spending")).toHaveText(
      `$${(point.spending / 1e6).toFixed(2)} million`,
    );
    await expect(front).toContainText("You are here");
    expect(await front.locator("circle:visible").count()).toBeGreaterThan(100);
    expect(site.sent.reduce((sum, file) => sum + file.bytes, 0)).toBeLessThanOrEqual(60_000);
  });
});

for (const [locale, viewport, colorScheme] of /** @type {const} */ ([
  ["en-US", WIDE, "light"],
  ["en-US", PHONE, "dark"],
  ["en-ZA", { width: 1000, height: 800 }, "light"],
  ["es-CO", PHONE, "light"],
  ["es-MX", WIDE, "dark"],
  ["pt-BR", { width: 768, height: 1024 }, "light"],
  ["fr-SN", PHONE, "light"],
])) {
  test.describe(`in ${locale}, ${colorScheme}, at ${viewport.width} px`, () => {
    test.use({ locale, viewport, colorScheme });

    test("the live page takes over with nothing moved or reworded", async ({ page }) => {
      const sentences = await watchSentences(page);
      const [sendPage, sendSolver] = [
        await hold(page, "page.wasm"),
        await hold(page, "solver.wasm"),
      ];
      await page.goto("./");
      await expect(page.locator(".prerendered #sentence")).toBeVisible();
      await expectAccessible(page);
      const before = await arrangement(page);
      const marker = await page.locator("circle[r='6']:visible").evaluate((circle) => {
        const own = circle.getBoundingClientRect();
        const chart = /** @type {Element} */ (circle.closest("[role=img]")).getBoundingClientRect();
        const { fill, color } = getComputedStyle(circle);
        return { fill, color, x: own.x + 6 - chart.x, y: own.y + 6 - chart.y };
      });
      expect(marker.fill, "the marker has the theme's colour").toBe(marker.color);

      sendPage();
      await expect(page.locator(".pickers select").first()).toBeEnabled();
      expect(await arrangement(page)).toEqual(before);

      sendSolver();
      await solved(page);
      expect(await arrangement(page)).toEqual(before);
      expect(await sentences()).toHaveLength(1);
      // The canvas has the chosen point where the SVG had it, in the same colour.
      const read = (/** @type {HTMLCanvasElement} */ canvas, /** @type {number[]} */ [x, y]) =>
        canvas.getContext("2d")?.getImageData(x, y, 1, 1).data.slice(0, 3).join(", ");
      const canvas = page.locator("canvas").first();
      expect(`rgb(${await canvas.evaluate(read, [marker.x + 2, marker.y])})`).toBe(marker.fill);
    });
  });
}

test("a reader who has scrolled to the chart stays there", async ({ page }) => {
  await page.setViewportSize(PHONE);
  const sendPage = await hold(page, "page.wasm");
  await page.goto("./");
  await page.evaluate(() => scrollTo(0, 200));
  const before = await arrangement(page);
  sendPage();
  await solved(page);
  expect(await arrangement(page)).toEqual(before);
});

test("a returning visitor's own case, or a link to it, never shows Bogotá", async ({
  page,
  browser,
}) => {
  await openClassroom(page);
  await field(page, "Red cells: Demand").fill("1100");
  await solved(page);
  await button(page, "Download, share or print").click();
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.getByRole("button", { name: /^Copy/ }).click();
  const link = await page.evaluate(() => navigator.clipboard.readText());

  const returning = await page.context().newPage();
  const stranger = await browser.newPage({ locale: "en-US" });
  for (const [visitor, address] of /** @type {const} */ ([
    [returning, "./"],
    [stranger, link],
  ])) {
    const sentences = await watchSentences(visitor);
    await visitor.goto(address);
    await solved(visitor);
    await expect(visitor.getByRole("heading", { level: 1 })).toContainText("Classroom");
    expect(await sentences()).toEqual([await visitor.locator("#sentence").textContent()]);
  }
  await stranger.close();
});

test("another view opens on a note, and never on Bogotá's plan", async ({ page }) => {
  const sentences = await watchSentences(page);
  const sendPage = await hold(page, "page.wasm");
  await page.goto("./#method");
  await expect(page.getByRole("heading")).toContainText("whole blood and apheresis");
  await expect(page.getByRole("status")).toContainText("your data never leaves");
  sendPage();
  await solved(page);
  expect(await sentences()).toEqual([]);
});

test("a view that is chosen while the page loads is the one that opens", async ({ page }) => {
  const sendPage = await hold(page, "page.wasm");
  await page.goto("./");
  await page.getByRole("link", { name: "Learn" }).click();
  await expect(page.locator("#sentence")).toHaveCount(0);
  sendPage();
  await expect(page).toHaveTitle(/^Learn/);
});

test("a language that was chosen before is the first one shown", async ({ page }) => {
  await open(page);
  await page.getByRole("combobox", { name: "Language" }).selectOption("Français");
  await expect(page.locator("#sentence")).toContainText("Recrutez");
  const sentences = await watchSentences(page);
  await hold(page, "page.wasm");
  await page.reload();
  expect(await sentences()).toEqual([expect.stringContaining("Recrutez")]);
});
