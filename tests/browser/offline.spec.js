import { strFromU8, unzipSync } from "fflate";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/server.js";
import { downloaded, expect, open, solved, test } from "./site.js";

/** @typedef {import("./site.js").Page} Page */

/** @param {Page} page */
const kept = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

/** @param {Page} page */
async function expectWorkbook(page) {
  await page.getByRole("link", { name: "Your data" }).click();
  await page.getByRole("button", { name: "Download, share or print" }).click();
  const parts = unzipSync(
    await downloaded(page.getByRole("button", { name: "Case as a workbook" })),
  );
  expect(strFromU8(parts["xl/sharedStrings.xml"])).toContain("Quadruple bag A");
}

/**
 * The builds whose files this page has loaded.
 * @param {Page} page
 */
async function buildsUsed(page) {
  const urls = await page.evaluate(() =>
    performance.getEntriesByType("resource").map((it) => it.name),
  );
  return [...new Set(urls.flatMap((url) => url.match(/build-\w+/) ?? []))];
}

/**
 * Copies dist/ as a build of another name.
 * @param {string} build
 * @param {string} folder
 */
function copyAsNextBuild(build, folder) {
  fs.cpSync("dist", folder, { recursive: true });
  fs.renameSync(`${folder}/${build}`, `${folder}/build-next`);
  const renamed = (/** @type {string} */ file) =>
    fs.readFileSync(`${folder}/${file}`, "utf8").replaceAll(build, "build-next");
  fs.writeFileSync(`${folder}/service-worker.js`, renamed("service-worker.js"));
  const page = renamed("index.html");
  const script = page.slice(page.lastIndexOf("<script>") + 8, page.lastIndexOf("</script>"));
  const hash = createHash("sha256").update(script).digest("base64");
  fs.writeFileSync(`${folder}/index.html`, page.replace(/'sha256-[^']+'/, `'sha256-${hash}'`));
}

test.describe("with the service worker", () => {
  test.use({ serviceWorkers: "allow" });

  test("after one visit, the site works with the server stopped", async ({ page, site }) => {
    await open(page);
    const sentence = await page.locator("#sentence").textContent();
    await kept(page);
    await site.stop();
    await page.reload();
    await solved(page);
    await expect(page.locator("#sentence")).toHaveText(String(sentence));
    await expectWorkbook(page);
    await page.getByRole("combobox", { name: "Language" }).selectOption("Français");
    await expect(page.locator("html")).toHaveAttribute("lang", "fr");
  });

  test("the browser finds nothing against installing it", async ({ page }) => {
    await open(page);
    await kept(page);
    const browser = await page.context().newCDPSession(page);
    const { installabilityErrors } = await browser.send("Page.getInstallabilityErrors");
    const reasons = installabilityErrors.map((error) => error.errorId);
    expect(reasons.filter((reason) => reason !== "in-incognito")).toEqual([]);
  });

  test("a new build is offered, and never mixed with the old", async ({ page, site }, info) => {
    await open(page);
    await kept(page);
    const [old] = await buildsUsed(page);
    copyAsNextBuild(old, info.outputPath("next"));
    site.folder = info.outputPath("next");

    await page.reload();
    await solved(page);
    await page.getByRole("button", { name: "Later" }).click();
    expect(await buildsUsed(page)).toEqual([old]);

    const other = await page.context().newPage();
    await open(other);
    const update = other.getByRole("button", { name: "Update", exact: true });
    await Promise.all([other.waitForEvent("load"), update.click()]);
    await solved(other);
    expect(await buildsUsed(other)).toEqual(["build-next"]);

    // The first tab was not asked, and still has its own build's files, which the host has not.
    await page.getByRole("combobox", { name: "Language" }).selectOption("Español");
    await expect(page.locator("html")).toHaveAttribute("lang", "es");
    expect(await buildsUsed(page)).toEqual([old]);

    await other.close();
    await page.reload();
    await expect.poll(() => page.evaluate(async () => (await caches.keys()).length)).toBe(1);
  });
});

test("the one-file copy is offered, and works from a disk", async ({ page, site }, info) => {
  await open(page);
  const sentence = await page.locator("#sentence").textContent();
  const copy = await downloaded(page.getByRole("link", { name: "as one file" }));
  expect(copy.length).toBeLessThanOrEqual(3_500_000);
  fs.writeFileSync(info.outputPath("hemoplan.html"), copy);
  await site.stop();
  await page.goto(pathToFileURL(info.outputPath("hemoplan.html")).href);
  await solved(page);
  await expect(page.locator("#sentence")).toHaveText(String(sentence));
  await expect(page.getByRole("table", { name: "Donors a year" })).toBeVisible();
  await expect(page.getByText("tie your saved cases to where this file lies")).toBeVisible();
  await expectWorkbook(page);
  await page.getByRole("combobox", { name: "Language" }).selectOption("Português");
  await expect(page.locator("html")).toHaveAttribute("lang", "pt");
});

test("another view can be opened before the first front is there", async ({ page }) => {
  await page.route("**/solver.wasm", () => undefined);
  await page.goto("./");
  await page.getByRole("link", { name: "Learn" }).click();
  await expect(page).toHaveTitle("Learn · Hemoplan");
});

test("the content security policy refuses any other origin", async ({ page }) => {
  const other = await serve("dist");
  await open(page);
  // The refusal is the point here, so it does not count as the page's fault.
  page.removeAllListeners("console");
  const tryFetch = (/** @type {string} */ url) =>
    fetch(url, { mode: "no-cors" }).then(
      () => "fetched",
      () => "refused",
    );
  const outcome = await page.evaluate(tryFetch, other.url);
  await other.stop();
  expect([outcome, other.sent]).toEqual(["refused", []]);
  await expect(page.getByText("Your data never leaves this device.")).toBeVisible();
});
