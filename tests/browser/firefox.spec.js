// Playwright drives only its own build of Firefox, so Puppeteer drives the system's.

import { pathToFileURL } from "node:url";
import puppeteer from "puppeteer-core";
import { findProgram } from "../../scripts/browsers.js";
import { commandLine, expect, headlineDonors, test, whole } from "./site.js";

test("the main path works in Firefox, from a host and from a disk", async ({ site }) => {
  test.slow();
  const { points } = commandLine("front", "bogota");
  const extremes = commandLine("extremes", "bogota");
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? findProgram(["firefox-esr", "firefox"]),
    extraPrefsFirefox: { "intl.accept_languages": "en-US" },
  });
  try {
    for (const url of [site.url, pathToFileURL("dist/hemoplan.html").href]) {
      const page = await browser.newPage();
      page.setDefaultTimeout(90_000);
      await page.goto(url);
      await page.waitForSelector("main[data-state=done]");
      await page.focus("canvas");
      await page.keyboard.press("Home");
      await page.keyboard.press("ArrowRight");
      const text = () => page.evaluate(() => document.querySelector("main")?.innerText);
      const unfold = async (/** @type {string} */ title) => {
        await expect.poll(text).toContain(title);
        await page.$$eval(
          "summary",
          (all, title) => all.find((it) => it.textContent?.includes(title))?.click(),
          title,
        );
      };
      await expect.poll(text).toContain(`${headlineDonors(points[1])} donors`);
      await unfold("Spending and machines");
      await expect.poll(text).toContain(whole(points[1].spending));
      await page.click('nav a[href="#method"]');
      await unfold("The method on your own case");
      await expect.poll(text).toContain(whole(extremes.low.least_cost.cost));
      await page.close();
    }
  } finally {
    await browser.close();
  }
});
