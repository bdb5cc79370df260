// Hemoplan's commands for JavaScript. hemoplan.d.ts describes them.

import { countCores, startWorker } from "./platform.js";

/** @typedef {import("./hemoplan.js").CallOptions} CallOptions */
/** @typedef {import("./hemoplan.js").Problem} Problem */
/** @typedef {import("./messages.js").Call} Call */
/** @typedef {import("./messages.js").Reply} Reply */

export class HemoplanError extends Error {
  /** @param {string} message @param {Problem[]} problems @param {boolean} isBadInput */
  constructor(message, problems, isBadInput) {
    super(message);
    this.name = "HemoplanError";
    this.problems = problems;
    this.place = problems[0]?.place ?? null;
    this.isBadInput = isBadInput;
  }
}

/** @param {string} place @param {string} message */
const refusal = (place, message) =>
  new HemoplanError(
    `${place}: ${message}`,
    [{ severity: "error", place, code: "api.wrong_kind", message }],
    true,
  );

/**
 * A copy in plain JSON. What JSON would drop or turn into null becomes text instead, so that the
 * solver refuses it at its place.
 * @param {string} place
 * @param {unknown} given
 */
function plain(place, given) {
  /** @type {(key: string, value: unknown) => unknown} */
  const replace = (_, value) => {
    if (value instanceof Map) return Object.fromEntries(value);
    if (typeof value === "bigint" && Number.isSafeInteger(Number(value))) return Number(value);
    const isLost =
      ["bigint", "function", "symbol"].includes(typeof value) ||
      (typeof value === "number" && !Number.isFinite(value)) ||
      value instanceof Set ||
      value instanceof Promise;
    return isLost ? String(value) : value;
  };
  try {
    return JSON.parse(JSON.stringify(given ?? null, replace));
  } catch (error) {
    throw refusal(place, `This cannot be written as JSON. ${error}`);
  }
}

/** @param {unknown} options @returns {asserts options is CallOptions} */
function checkOptions(options) {
  if (Object.prototype.toString.call(options) !== "[object Object]") {
    throw refusal("options", "This must be an object, such as { cap: 7000 }.");
  }
  const { signal, onProgress, onWarning } = /** @type {CallOptions} */ (options);
  if (signal && typeof signal.throwIfAborted !== "function") {
    throw refusal("options.signal", "This must be an AbortSignal.");
  }
  for (const [name, callback] of Object.entries({ onProgress, onWarning })) {
    if (callback && typeof callback !== "function") {
      throw refusal(`options.${name}`, "This must be a function.");
    }
  }
}

let running = 0;
/** @type {Set<() => void>} */
const waiting = new Set();

/**
 * Calls beyond one for each core wait their turn, so that a loop cannot start a thousand workers.
 * @template T
 * @param {AbortSignal | undefined} signal
 * @param {() => Promise<T>} work
 */
async function inTurn(signal, work) {
  const cores = await countCores();
  signal?.throwIfAborted();
  if (running < cores) running += 1;
  else {
    await new Promise((resolve, reject) => {
      const leave = () => waiting.delete(enter) && reject(signal?.reason);
      const enter = () => resolve(signal?.removeEventListener("abort", leave));
      waiting.add(enter);
      signal?.addEventListener("abort", leave, { once: true });
    });
  }
  try {
    return await work();
  } finally {
    const [next] = waiting;
    if (waiting.delete(next)) next();
    else running -= 1;
  }
}

/**
 * Each call has a worker of its own, so ending it gives back the memory and lets Node exit.
 * @param {Call} call
 * @param {AbortSignal | undefined} signal
 * @param {(news: { progress: number } | { warning: string }) => void} onNews
 * @returns {Promise<Reply>}
 */
async function attempt(call, signal, onNews) {
  const worker = await startWorker();
  let abort = () => {};
  try {
    return await new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      abort = () => reject(signal?.reason);
      signal?.addEventListener("abort", abort);
      worker.ask(call, reject, (message) => {
        try {
          if ("reply" in message) resolve(message.reply);
          else if (!signal?.aborted) onNews(message);
        } catch (error) {
          reject(error);
        }
      });
    });
  } finally {
    signal?.removeEventListener("abort", abort);
    worker.stop();
  }
}

/**
 * @param {Call["command"]} command
 * @returns {(centre: unknown, options?: unknown) => Promise<unknown>}
 */
const define =
  (command) =>
  async (centre, options = {}) => {
    checkOptions(options);
    const { signal, onProgress, onWarning = console.warn, ...flags } = options;
    const call = { command, case: plain("case", centre), options: plain("options", flags) };
    const warned = new Set();
    let done = 0;
    /** @type {Parameters<typeof attempt>[2]} */
    const onNews = (news) => {
      // A command may ask several questions, each of which starts from 0 and repeats its warnings.
      if ("progress" in news) {
        if (news.progress > done && news.progress < 1) onProgress?.((done = news.progress));
      } else if (!warned.has(news.warning)) {
        warned.add(news.warning);
        onWarning?.(news.warning);
      }
    };
    const reply = await inTurn(signal, async () => {
      const first = await attempt({ ...call, avoidsMinilp: false }, signal, onNews);
      // WebAssembly cannot catch a panic of minilp's, but our own solvers can take its place.
      return "crash" in first ? attempt({ ...call, avoidsMinilp: true }, signal, onNews) : first;
    });
    if ("crash" in reply) throw new HemoplanError(`The solver stopped: ${reply.crash}`, [], false);
    if ("problems" in reply)
      throw new HemoplanError(reply.message, reply.problems, reply.isBadInput);
    onProgress?.(1);
    return reply.result;
  };

export const check = define("check");
export const solve = define("solve");
export const front = define("front");
export const simulate = define("simulate");
export const morning = define("morning");
export const schedule = define("schedule");
export const track = define("track");
