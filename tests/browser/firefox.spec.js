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
      await expect.poll(text).toContain(`${headlineDonors(points[1])} donors`);
      await page.locator("summary::-p-text(Spending and machines)").click();
      await expect.poll(text).toContain(whole(points[1].spending));
      await page.click('nav a[href="#method"]');
      await page.locator("summary::-p-text(The method on your own case)").click();
      await expect.poll(text).toContain(whole(extremes.low.least_cost.cost));
      await page.close();
    }
  } finally {
    await browser.close();
  }
});
