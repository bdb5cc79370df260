// Starts the page, and gives it what src/web/browser.rs imports.

import { module, text } from "./assets.js";
import { emptyFileStore, persistStorage, takeStoredFile } from "./keeping.js";
import { language, loadLanguage } from "./language.js";
import { applyUpdate, keepOffline, updateWaiting } from "./offline.js";
import { opensOnExample, prerenderedOverview, showWhileLoading } from "./prerendered.js";
import { loadWorker, startWorker } from "./workers.js";

/** The smallest module that uses SIMD, which is the newest thing that the solver needs. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";
/** The site is kept for offline use after this long, even if no front has been solved. */
const KEEP_AFTER_MILLISECONDS = 20000;

/**
 * Replaces the page with a reason why it cannot go on.
 * @param {string} key
 * @param {string} details
 */
function stop(key, details) {
  const main = document.createElement("main");
  main.dataset.state = "error";
  for (const [tag, words] of [
    ["h1", "Hemoplan"],
    ["p", SHELL[language()][`shell.${key}`]],
    ["pre", details],
  ]) {
    main.appendChild(document.createElement(tag)).textContent = words;
  }
  main.children[1].className = "notice error";
  main.children[1].setAttribute("role", "alert");
  document.body.textContent = "";
  document.body.appendChild(main);
}

function isSupported() {
  const probe = Uint8Array.from(atob(SIMD_PROBE), (letter) => letter.charCodeAt(0));
  const needed = ["WebAssembly", "Worker", "ResizeObserver", "DecompressionStream"];
  return needed.every((name) => Reflect.get(window, name)) && WebAssembly.validate(probe);
}

/**
 * @param {string} name
 * @param {number} start
 */
function measure(name, start) {
  performance.measure(name, { start });
  // The rest of the site is fetched only now, so that it never delays the first front.
  if (name === "front") setTimeout(keepOffline, 1000);
}

async function boot() {
  if (!isSupported()) return stop("old_browser", "");
  showWhileLoading();
  const loading = document.getElementById("app");
  addEventListener("hashchange", () => {
    if (loading?.isConnected && !opensOnExample()) showWhileLoading();
  });

  const needed = Promise.all([module("page.wasm"), text(`${language()}.json`)]);
  // A failure here is met again, and reported, when a solver is started.
  loadWorker("solver").catch(() => undefined);
  const [compiled] = await needed;
  const hemoplan = {
    crash: (/** @type {string} */ details) => stop("crashed", details),
    isOneFile: () => ONE_FILE,
    applyUpdate,
    language,
    loadLanguage,
    measure,
    persistStorage,
    prerenderedOverview,
    startWorker,
    takeStoredFile,
    updateWaiting,
  };
  Object.assign(window, { hemoplan });
  emptyFileStore();
  const { memory } = await wasm_bindgen({ module_or_path: compiled });
  Object.assign(window, { memory });
  setTimeout(keepOffline, KEEP_AFTER_MILLISECONDS);
}

boot().catch((error) => stop("not_loaded", String(error)));
