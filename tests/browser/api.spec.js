// The npm package, as its users get it: packed, and installed outside the checkout.

import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import http from "node:http";
import os from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { serve } from "../../scripts/server.js";
import { commandLine } from "./site.js";

let project = "";
/** @type {typeof import("../../api/hemoplan.js")} */
let hemoplan;

/** @param {string} file */
const read = (file) => JSON.parse(fs.readFileSync(file, "utf8"));
/** @param {string} program @param {string[]} words */
const inProject = (program, ...words) =>
  execFileSync(program, words, { cwd: project, encoding: "utf8", stdio: "pipe" });
const quiet = { onWarning: () => {} };

test.beforeAll(async () => {
  project = fs.mkdtempSync(path.join(os.tmpdir(), "hemoplan-user-"));
  fs.writeFileSync(`${project}/package.json`, '{"type": "module"}');
  const packed = inProject("npm", "pack", "--silent", path.resolve("dist/api")).trim();
  inProject("npm", "install", "--offline", "--no-audit", "--no-fund", `./${packed}`);
  fs.writeFileSync(`${project}/user.js`, 'export * from "hemoplan";');
  hemoplan = await import(pathToFileURL(`${project}/user.js`).href);
});

test.afterAll(() => fs.rmSync(project, { recursive: true, force: true }));

/** @type {[command: "check" | "solve" | "front" | "simulate", example: string, options: object, flags: string, type: string][]} */
const CALLS = [
  ["check", "county", { language: "es" }, "--language es", "Checked"],
  [
    "solve",
    "district",
    { cap: 7000, seed: 4, flexibility: 0.1 },
    "--cap 7000 --seed 4 --flexibility 0.1",
    "Solution",
  ],
  [
    "solve",
    "county",
    { flexibility: "free", "max-gap": 0.5 },
    "--flexibility free --max-gap 0.5",
    "Solution",
  ],
  [
    "solve",
    "classroom",
    { budget: 90_000, sampling: "random" },
    "--budget 90000 --sampling random",
    "Solution",
  ],
  [
    "solve",
    "classroom",
    { cap: 1000, machines: { separator: 3 }, value: true },
    "--cap 1000 --machines separator=3 --value",
    "Solution",
  ],
  [
    "front",
    "bogota",
    { points: 7, maxGap: 0.02, coverage: true },
    "--points 7 --max-gap 0.02 --coverage",
    "Front",
  ],
  [
    "simulate",
    "district",
    { cap: 7000, years: 5, stock: { platelets: 30 } },
    "--cap 7000 --years 5 --stock platelets=30",
    "Simulation",
  ],
  [
    "simulate",
    "county",
    { rule: "targets", years: 5, seed: 2 },
    "--rule targets --years 5 --seed 2",
    "Simulation",
  ],
];

test("a stock sheet gives the command line's list, once its question is answered", async () => {
  const file = "tests/fixtures/sheets/cryo-poor-plasma.csv";
  const options = { cap: 7000, date: "2026-03-20", shelves: fs.readFileSync(file, "utf8") };
  const key = "label:Cryo-poor plasma";
  await expect(hemoplan.morning("district", options)).rejects.toThrow(key);
  const answers = { [key]: "ignore" };
  const list = await hemoplan.morning("district", { ...options, answers, ...quiet });
  expect(list.needs["plasma:O"].held).toBe(38);
  const flags = ["--cap", "7000", "--date", options.date, "--answer", `${key}=ignore`];
  expect(list).toEqual(commandLine("morning", "district", "--shelves", file, ...flags));
});

test("each call gives what the command line prints, and the types describe it", async () => {
  // Top-up is tuned twice, once of them on one thread.
  test.slow();
  const lines = ['import type * as H from "hemoplan";'];
  for (const [index, [command, example, options, flags, type]] of CALLS.entries()) {
    const centre = read(`examples/${example}.json`);
    const result = await hemoplan[command](centre, { ...options, ...quiet });
    const printed = commandLine(command, example, ...flags.split(" "));
    expect(JSON.parse(JSON.stringify(result)), `${command} ${flags}`).toEqual(printed);
    // A literal may have neither more fields than its type nor fewer.
    lines.push(`export const result${index}: H.${type} = ${JSON.stringify(result)};`);
    lines.push(`export const case${index}: H.Case = ${JSON.stringify(centre)};`);
  }
  lines.push("// @ts-expect-error", 'export const wrong: H.SolveOptions = { cap: "many" };');
  lines.push("// @ts-expect-error", 'export const empty: H.Case = { name: "No components" };');
  fs.writeFileSync(`${project}/typed.ts`, lines.join("\n"));
  const flags = ["--strict", "--noEmit", "--module", "nodenext", "typed.ts"];
  try {
    inProject(path.resolve("node_modules/.bin/tsc"), ...flags);
  } catch (error) {
    throw new Error(Reflect.get(Object(error), "stdout"), { cause: error });
  }
});

test("given scenarios cost what HiGHS found, and replayed days what was worked out", async () => {
  const scenarios = fs.readFileSync("tests/fixtures/cases/classroom.scenarios.csv", "utf8");
  const [{ cap, cost }] = read("tests/fixtures/cases/classroom.expected.json").solve;
  expect((await hemoplan.solve("classroom", { cap, scenarios })).cost).toBeCloseTo(cost, 3);
  const replay = fs.readFileSync("tests/fixtures/days/single.csv", "utf8");
  const options = {
    cap: 99_999,
    replay,
    component: "platelets",
    stock: { platelets: 45 },
    ...quiet,
  };
  const simulation = await hemoplan.simulate(read("tests/fixtures/days/single.json"), options);
  const [, expected] = Object.values(read("tests/fixtures/days/single.expected.json"));
  expect(simulation.components.platelets).toMatchObject(expected);
});

test("a year is scheduled, adopted and tracked as on the command line", async () => {
  const file = "tests/fixtures/year/county.json";
  const [date, budget] = ["2027-10-05", 40e6];
  const flags = ["--date", date, "--budget", String(budget)];
  const schedule = await hemoplan.schedule(read(file), { date, budget, adopt: true, ...quiet });
  const expected = commandLine("schedule", file, ...flags);
  expect([schedule.bid, schedule.supplies]).toEqual([expected.bid, expected.supplies]);
  expect(schedule.adopted_case?.adopted?.donors).toEqual(schedule.donors);
  const tracking = await hemoplan.track(read(file), { date, budget, ...quiet });
  expect(tracking.rest?.spending).toBe(commandLine("track", file, ...flags).rest.spending);
  const actuals = "Month,Donors\n2027-10,300";
  expect((await hemoplan.track(read(file), { actuals, ...quiet })).months_past).toBe(4);
  await expect(hemoplan.schedule("small", { date: "soon" })).rejects.toThrow(/^options\.date/);
});

test("a front and both rules keep a budget", async () => {
  const centre = { ...read("examples/classroom.json"), budget: 90_000 };
  const { points } = await hemoplan.front(centre, { points: 4, ...quiet });
  const simulations = await Promise.all(
    /** @type {const} */ (["targets", "top-up"]).map((rule) =>
      hemoplan.simulate(centre, { rule, years: 10, ...quiet }),
    ),
  );
  for (const { spending } of [...points, ...simulations]) {
    expect(spending).toBeLessThanOrEqual(90_000);
    expect(spending).toBeGreaterThan(80_000);
  }
});

test("the manual's example runs, and Node then exits", () => {
  const example = fs.readFileSync("docs/api.md", "utf8").split("```js")[1].split("```")[0];
  expect(inProject("node", "--input-type=module", "--eval", example)).toContain("centrifuge");
});

test("bad input is refused at its place", async () => {
  const spoilt = read("examples/district.json");
  spoilt.methods[1].cost = -1;
  const circular = read("examples/district.json");
  circular.notes = circular;
  /** @type {[any, any, string][]} */
  const slips = [
    [spoilt, { cap: 7000 }, "methods[1].cost"],
    [{ ...read("examples/district.json"), donor_limit: NaN }, { cap: 7000 }, "donor_limit"],
    [circular, {}, "case"],
    ["distrct", {}, "case"],
    ["classroom", 1000, "options"],
    ["classroom", {}, "options.cap"],
    ["classroom", { cap: -5 }, "options.cap"],
    ["classroom", { cap: "1000" }, "options.cap"],
    ["classroom", { cap: 1000, budget: Infinity }, "options.budget"],
    ["classroom", { cap: 1000, sead: 2 }, "options.sead"],
    ["classroom", { cap: 1000, years: 2 }, "options.years"],
    ["classroom", { cap: 1000, flexibility: 10 }, "options.flexibility"],
    ["classroom", { cap: 1000, sample: 1e12 }, "options.sample"],
    ["classroom", { cap: 1000, max_gap: -1 }, "options.maxGap"],
    ["classroom", { cap: 1000, machines: { seperator: 1 } }, "options.machines"],
    ["classroom", { cap: 1000, onProgress: true }, "options.onProgress"],
  ];
  for (const [centre, options, place] of slips) {
    const error = await hemoplan.solve(centre, options).catch((error) => error);
    expect(error, place).toBeInstanceOf(hemoplan.HemoplanError);
    expect([error.place, error.isBadInput]).toEqual([place, true]);
    expect(error.message).toContain(place);
  }
  await expect(hemoplan.simulate("district", { cap: 7000, years: 10_001 })).rejects.toThrow(
    "options.years",
  );
  const checked = await hemoplan.check(spoilt);
  expect([checked.valid, checked.errors[0].place]).toEqual([false, "methods[1].cost"]);
});

test("an unsafe rule is warned of", async () => {
  /** @type {string[]} */
  const warnings = [];
  const unsafe = read("tests/fixtures/cases/unsafe-rule-in-spanish.json");
  await hemoplan.solve(unsafe, { cap: 1000, onWarning: (text) => warnings.push(text) });
  const [expected] = (await hemoplan.check(unsafe)).warnings;
  expect(warnings.join("\n")).toContain(expected.message);
});

test("a panic of minilp's does not cost the answer", async () => {
  const scenarios = fs.readFileSync("tests/fixtures/cases/singular.scenarios.csv", "utf8");
  const options = {
    cap: 2_052_602,
    scenarios,
    method: /** @type {const} */ ("extensive"),
    ...quiet,
  };
  const result = await hemoplan.solve(read("tests/fixtures/cases/singular.json"), options);
  expect(result.counts.minilp_fallbacks).toBe(1);
  // This is HiGHS's optimum.
  expect(result.cost / 30_403_593_011).toBeCloseTo(1, 6);
});

test("aborting ends the calls that run and those that wait, and later ones work", async () => {
  const stop = new AbortController();
  const options = {
    cap: 155_000,
    years: 10_000,
    signal: stop.signal,
    onProgress: () => stop.abort(),
  };
  const calls = Array.from({ length: os.availableParallelism() + 2 }, () =>
    hemoplan.simulate("bogota", options).catch((error) => error.name),
  );
  expect(new Set(await Promise.all(calls))).toEqual(new Set(["AbortError"]));
  await expect(hemoplan.front("bogota", { signal: stop.signal })).rejects.toThrow(/abort/);
  const checks = calls.map(async () => (await hemoplan.check("classroom")).valid);
  expect(new Set(await Promise.all(checks))).toEqual(new Set([true]));
});

test("a page solves in a worker, with the module from its own origin or another", async ({
  page,
}) => {
  fs.writeFileSync(`${project}/index.html`, "<!doctype html><title>A user's page</title>");
  const site = await serve(project);
  const other = http.createServer(async (request, response) => {
    const file = await fetch(new URL(request.url ?? "", site.url));
    const type = file.headers.get("content-type") ?? "";
    response.writeHead(file.status, { "content-type": type, "access-control-allow-origin": "*" });
    response.end(Buffer.from(await file.arrayBuffer()));
  });
  await new Promise((resolve) => other.listen(0, "127.0.0.1", () => resolve(undefined)));
  const { port } = /** @type {import("node:net").AddressInfo} */ (other.address());
  try {
    await page.goto(site.url);
    for (const origin of [site.url, `http://127.0.0.1:${port}/`]) {
      const worker = page.waitForEvent("worker");
      const seen = await page.evaluate(async (address) => {
        const { front } = await import(address);
        /** @type {number[]} */
        const progress = [];
        const { points } = await front("bogota", {
          onProgress: (/** @type {number} */ done) => progress.push(done),
        });
        return { cost: points[50].cost, progress };
      }, `${origin}node_modules/hemoplan/hemoplan.js`);
      await worker;
      expect(seen.cost).toBe(commandLine("front", "bogota").points[50].cost);
      expect(seen.progress.length).toBeGreaterThan(3);
      expect(seen.progress).toEqual(seen.progress.toSorted((a, b) => a - b));
      expect(seen.progress.at(-1)).toBe(1);
    }
  } finally {
    other.close().closeAllConnections();
    await site.stop();
  }
});
