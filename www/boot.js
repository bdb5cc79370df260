// Starts the page, and gives it what src/web/browser.rs imports.

import { module, text } from "./assets.js";
import { handover, wasRecalled } from "./handover.js";
import { language, loadLanguage } from "./language.js";
import { applyUpdate, keepOffline, updateWaiting } from "./offline.js";
import { endLeanSolvers, loadWorker, startWorker } from "./workers.js";

/** The smallest module that uses SIMD, which is the newest thing that the solver needs. */
const SIMD_PROBE = "AGFzbQEAAAABBQFgAAF7AwIBAAoKAQgAQQD9D/1iCw==";
/** If no front has come by then, the site is kept for offline use all the same. */
const KEEP_AFTER_MILLISECONDS = 20000;

/** @type {"opening" | "page" | undefined} */
let running;

/** @param {string} key */
const say = (key) => SHELL[language()][`shell.${key}`];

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
    ["p", say(key)],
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
  if (name !== "front" || !wasRecalled(start)) performance.measure(name, { start });
  // Not before, so that the rest of the site never competes with the first front for the link.
  if (name === "front" && running === "page") setTimeout(keepOffline, 1000);
}

/** Yew keeps listeners on its root, so each module needs one of its own. */
function newRoot() {
  const old = /** @type {HTMLElement} */ (document.getElementById("app"));
  const root = old.cloneNode();
  old.replaceWith(root);
  return root;
}

/** Anyone else has the whole page already, or wants more than the first example's front. */
function isFirstVisit() {
  if (navigator.serviceWorker?.controller || !["", "#plan"].includes(location.hash)) return false;
  try {
    const stores = [localStorage, sessionStorage];
    return !stores.flatMap(Object.keys).some((key) => key.startsWith("hemoplan/"));
  } catch {
    // Storage is blocked, so it holds no case.
    return true;
  }
}

/**
 * Fetches a module of the page with its solver, and runs it in place of any other.
 * @param {"opening" | "page"} name
 */
async function run(name) {
  const solver = name === "page" ? "solver" : "lean_solver";
  const needed = Promise.all([module(`${name}.wasm`), text(`${language()}.json`)]);
  // A failure here is met again, and reported, when a solver is started.
  const loadSolver = () => loadWorker(solver).catch(() => undefined);
  // With a front on show, the controls are wanted sooner than the solver.
  if (running) needed.then(loadSolver, () => undefined);
  else loadSolver();
  const [compiled] = await needed;
  if (running === "page") return;
  running = name;
  endLeanSolvers();
  const hemoplan = {
    ...handover,
    crash: (/** @type {string} */ details) => stop("crashed", details),
    isOneFile: () => ONE_FILE,
    leaveAnswer: name === "opening" ? handover.leaveAnswer : () => undefined,
    loadWholePage: () => run("page").catch(fail),
    startWorker: (/** @type {string} */ kind) => startWorker(kind === "solver" ? solver : kind),
    applyUpdate,
    language,
    loadLanguage,
    measure,
    newRoot,
    updateWaiting,
  };
  Object.assign(window, { hemoplan });
  const { memory } = await BINDINGS[name]({ module_or_path: compiled });
  Object.assign(window, { memory });
  if (name === "page") setTimeout(keepOffline, KEEP_AFTER_MILLISECONDS);
}

/** @param {unknown} error */
const fail = (error) => stop("not_loaded", String(error));

async function boot() {
  document.documentElement.lang = language();
  for (const [id, key] of [
    ["tagline", "tagline"],
    ["shell-status", "loading"],
  ]) {
    /** @type {HTMLElement} */ (document.getElementById(id)).textContent = say(key);
  }
  if (!isSupported()) return stop("old_browser", "");
  if (!BINDINGS.opening || !isFirstVisit()) return run("page");
  addEventListener("hashchange", () => run("page").catch(fail), { once: true });
  return run("opening");
}

boot().catch(fail);
