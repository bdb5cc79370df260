// Measures dist/ in Chromium, and prints the figures as JSON. Times are medians, in milliseconds.

import { chromium } from "@playwright/test";
import fs from "node:fs";
import os from "node:os";
import { launchOptions } from "./browsers.js";
import { serve } from "./server.js";

/** @typedef {import("@playwright/test").Page} Page */

const RUNS = Number(process.env.RUNS ?? 5);
const site = await serve("dist");
const browser = await chromium.launch(launchOptions);

/** @param {number[]} values */
const median = (values) => Math.round(values.toSorted((a, b) => a - b)[values.length >> 1]);

/**
 * A first visit, with nothing cached.
 * @template T
 * @param {(page: Page) => Promise<T>} measure
 * @param {(page: Page) => Promise<unknown>} prepare
 */
async function visit(measure, prepare = async () => undefined) {
  const page = await browser.newPage({ locale: "en-US", serviceWorkers: "block" });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(() => {
    // Browsers report only tasks of over 50 ms.
    const observer = new PerformanceObserver((list) => {
      for (const { startTime, duration } of list.getEntries()) {
        performance.measure("long task", { start: startTime, duration });
      }
    });
    observer.observe({ type: "longtask" });
  });
  await prepare(page);
  await page.goto(site.url);
  await nextFront(page, 1);
  const result = await measure(page);
  await page.close();
  return result;
}

/** @param {Page} page @param {string} name */
const measures = (page, name) =>
  page.evaluate(
    (name) =>
      performance.getEntriesByName(name).map((it) => ({ start: it.startTime, time: it.duration })),
    name,
  );

/**
 * Waits for a front. It polls seldom, so that it takes no core from the solver.
 * @param {Page} page
 * @param {number} count
 */
async function nextFront(page, count) {
  const enough = (/** @type {number} */ count) =>
    performance.getEntriesByName("front").length >= count;
  await page.waitForFunction(enough, count, { polling: 250 });
  return (await measures(page, "front"))[count - 1];
}

/** @param {Page} page */
async function idle(page) {
  await page.locator("main[data-state=done]").waitFor();
  await page.waitForTimeout(300);
  await page.waitForFunction(() => !document.querySelector("progress, [aria-busy=true]"), null, {
    polling: 250,
  });
}

/**
 * WebAssembly memory never shrinks, so its size now is its peak.
 * @param {Page} page
 */
async function megabytes(page) {
  const own = () => Reflect.get(globalThis, "memory").buffer.byteLength;
  const sizes = await Promise.all([
    page.evaluate(own),
    ...page.workers().map((it) => it.evaluate(own)),
  ]);
  return sizes.reduce((sum, bytes) => sum + bytes) / 1e6;
}

/**
 * From each move of the demand slider until its preview is drawn.
 * @param {Page} page
 */
const previews = (page) =>
  page
    .getByRole("slider", { name: "Demand" })
    .evaluate(async (/** @type {HTMLInputElement} */ slider) => {
      const times = [];
      for (let percent = 1; percent <= 15; percent += 1) {
        const moved = performance.now();
        slider.value = String(percent);
        slider.dispatchEvent(new Event("input", { bubbles: true }));
        while (performance.getEntriesByName("preview").length < percent) {
          await new Promise(requestAnimationFrame);
        }
        times.push(performance.now() - moved);
      }
      return times;
    });

/** A new window keeps two cores busy for most of a second, even if empty. @param {Page} page */
const letWindowOpen = (page) => page.waitForTimeout(2000);

/** @param {Page} page */
async function planView(page) {
  const first = await nextFront(page, 1);
  const bytes = await page.evaluate((drawn) => {
    const sum = (/** @type {string} */ type) =>
      /** @type {PerformanceResourceTiming[]} */ (performance.getEntriesByType(type))
        .filter((file) => file.startTime < drawn)
        .reduce((total, file) => total + file.encodedBodySize, 0);
    return { page: sum("navigation"), all: sum("navigation") + sum("resource") };
  }, first.start + first.time);
  await idle(page);
  const moves = await previews(page);
  const again = await nextFront(page, 2);
  await idle(page);
  const memory = await megabytes(page);
  await page.getByRole("combobox", { name: "Case" }).selectOption("National service");
  const national = await nextFront(page, 3);
  await idle(page);
  const long = (await measures(page, "long task")).filter((task) => task.start >= first.start);
  return {
    bogota_front_ms: first.time,
    bogota_front_again_ms: again.time,
    national_front_ms: national.time,
    preview_ms: median(moves),
    slowest_preview_ms: Math.max(...moves),
    tasks_over_50_ms: long.length,
    longest_task_ms: Math.max(0, ...long.map((task) => task.time)),
    bogota_memory_mb: memory,
    gzipped_bytes_before_answer: bytes.page,
    gzipped_bytes_before_live_front: bytes.all,
  };
}

/**
 * Bogotá with 10% of room around its targets: at the paper's sample sizes, and then with the samples
 * enlarged until every gap bound is under 1%, which is the default.
 * @param {Page} page
 */
async function firmTargets(page) {
  await idle(page);
  await page.getByText("Advanced").click();
  const gap = page.getByLabel("Allowed gap");
  const allow = async (/** @type {string} */ percent) => {
    await gap.fill(percent);
    await gap.press("Enter");
  };
  await allow("100");
  await nextFront(page, 2);
  await idle(page);
  await page.getByLabel("Room around donor targets").selectOption("10% either way");
  const plain = await nextFront(page, 3);
  await idle(page);
  await allow("1");
  const tight = await nextFront(page, 4);
  await idle(page);
  await page.getByText("Show as a table").first().click();
  const table = page.getByRole("table", { name: "Cost and donors at each donor limit" });
  await table.waitFor();
  const wide = await table.getByRole("cell", { name: "Gap too wide" }).count();
  await page.getByText("Show as a table").first().click();
  return {
    firm_front_ms: plain.time,
    firm_tight_front_ms: tight.time,
    firm_gaps_over_1_percent: wide,
    firm_preview_ms: median(await previews(page)),
  };
}

/**
 * The time of each analysis, from its turn at the workers to its answer.
 * @param {Page} page
 */
async function whatIfView(page) {
  await idle(page);
  const unfoldAll = async () => {
    await page.getByRole("link", { name: "What if" }).click();
    await idle(page);
    await page.evaluate(() =>
      document.querySelectorAll("details").forEach((it) => (it.open = true)),
    );
    await idle(page);
  };
  await unfoldAll();
  await page.getByRole("textbox", { name: "Triple bag" }).fill("70000");
  await page.getByRole("textbox", { name: "Quadruple bag A" }).fill("110000");
  const machines = page.getByRole("group", { name: "Machines in use" });
  await machines.getByRole("textbox").first().fill("30");
  await page.getByRole("button", { name: "Compare with the best" }).click();
  await page.getByRole("table", { name: "Today's plan and the best plan" }).waitFor();
  await idle(page);
  await page.getByRole("button", { name: "Pin this curve" }).click();
  await page.getByRole("link", { name: "Plan", exact: true }).click();
  await page.getByRole("slider", { name: "Demand" }).fill("10");
  await nextFront(page, 2);
  await unfoldAll();
  const asked = await page.evaluate(() =>
    performance.getEntriesByType("measure").map((it) => ({ name: it.name, time: it.duration })),
  );
  // Reversed, so that each analysis's first run is the one that is kept.
  const answers = asked.filter(({ name }) => name.startsWith("answer ")).reverse();
  return Object.fromEntries(answers.map(({ name, time }) => [name.slice(7), time]));
}

/**
 * From opening the Day by day view. The visit starts on Your data, as the Plan view would work ahead.
 * @param {Page} page
 */
async function daysView(page) {
  await page.goto(`${site.url}#data`);
  await page.reload();
  await idle(page);
  await page.getByRole("link", { name: "Day by day" }).click();
  const isTuned = () => performance.getEntriesByName("days tuned").length > 0;
  await page.waitForFunction(isTuned, null, { polling: 250 });
  const [[first], [tuned]] = [
    await measures(page, "days first"),
    await measures(page, "days tuned"),
  ];
  return { days_first_ms: first.time, days_tuned_ms: tuned.time };
}

/**
 * Bogotá's schedule, and then its tracking after a quarter with too few donors.
 * @param {Page} page
 */
async function yearView(page) {
  const show = async () => {
    await page.getByRole("link", { name: "This year" }).click();
    await page.locator("#year .figures").waitFor();
    await idle(page);
  };
  await idle(page);
  await show();
  const [schedule] = await measures(page, "answer schedule");
  await page.getByRole("button", { name: "Adopt this plan" }).click();
  for (const month of [1, 2, 3]) {
    await page.evaluate((month) => (location.hash = `#data/actuals/${month}`), month);
    await idle(page);
    await page.getByRole("textbox", { name: "Donors", exact: true }).fill("11000");
  }
  await idle(page);
  await show();
  const track = (await measures(page, "answer track")).slice(-1)[0];
  return { schedule_ms: schedule.time, track_ms: track.time };
}

/** @param {Page} page */
async function throttle(page) {
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("Network.enable");
  const link = { downloadThroughput: 125_000, uploadThroughput: 125_000, latency: 150 };
  await devTools.send("Network.emulateNetworkConditions", { offline: false, ...link });
  await devTools.send("Emulation.setCPUThrottlingRate", { rate: 4 });
  // Chromium slows only the main thread. Each worker is slowed by holding its reply back for
  // three times as long as the work took.
  await page.addInitScript(() => {
    const slowly = `const post = self.postMessage; let began = 0;
      addEventListener("message", () => (began = performance.now()));
      self.postMessage = (...reply) => setTimeout(() => post(...reply), 3 * (performance.now() - began));`;
    const Plain = Blob;
    window.Blob = class extends Plain {
      /** @param {BlobPart[]} parts @param {BlobPropertyBag} options */
      constructor(parts = [], options = {}) {
        super(options.type === "text/javascript" ? [slowly, ...parts] : parts, options);
      }
    };
  });
}

/** @param {Page} page */
async function firstFront(page) {
  const { start, time } = await nextFront(page, 1);
  const [paint] = await measures(page, "first-contentful-paint");
  await page.locator("#plan-details[data-ready=true]").waitFor();
  return {
    // The first paint has the answer in it.
    throttled_first_answer_ms: paint.start,
    throttled_live_front_ms: start + time,
    throttled_full_plan_ms: await page.evaluate(() => performance.now()),
  };
}

/** @param {() => Promise<Record<string, number>>} run */
async function medians(run) {
  /** @type {Record<string, number>[]} */
  const runs = [];
  while (runs.length < RUNS) runs.push(await run());
  return Object.fromEntries(
    Object.keys(runs[0]).map((key) => [key, median(runs.map((it) => it[key]))]),
  );
}

try {
  const figures = {
    chromium: browser.version(),
    cores: os.availableParallelism(),
    runs: RUNS,
    ...(await medians(() => visit(planView, letWindowOpen))),
    ...(await medians(() => visit(firmTargets, letWindowOpen))),
    ...(await medians(() => visit(daysView, letWindowOpen))),
    ...(await medians(() => visit(yearView, letWindowOpen))),
    while_the_window_opens: await medians(() => visit(planView)),
    one_file_bytes: fs.statSync("dist/hemoplan.html").size,
    ...(await medians(() => visit(firstFront, throttle))),
    answers_ms: await medians(() => visit(whatIfView)),
  };
  console.log(JSON.stringify(figures, null, 2));
} finally {
  await browser.close();
  await site.stop();
}
