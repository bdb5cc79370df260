// Makes dist/ from what Trunk compiled and from www/.
//
// Each build's files go in a folder named by their hash, so that a page can never be paired with
// another build's worker, whatever a browser or a host has cached.

import { buildSync, transformSync } from "esbuild";
import { createHash } from "node:crypto";
import fs from "node:fs";
import { gzipSync } from "node:zlib";
import { pack } from "../www/packing.js";
import { prerender } from "./prerender.js";

const COMPILED = "target/trunk";
const output = "dist";

/** @param {string} path */
const read = (path) => fs.readFileSync(path, "utf8");

/** @param {string} folder @param {string} ending */
const list = (folder, ending) =>
  fs
    .readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .sort();

/** @param {string} language @returns {Record<string, string>} */
function catalogue(language) {
  const folder = `locales/${language}`;
  const files = list(folder, ".json").map((name) => JSON.parse(read(`${folder}/${name}`)));
  return Object.assign({}, ...files);
}

/**
 * A script of www/ with its imports, after some of wasm-bindgen's.
 * The syntax is old enough that an old browser can run it and be told that it is too old.
 * @param {string} name
 * @param {string} bindings
 * @param {Record<string, unknown>} constants
 */
function script(name, bindings, constants = {}) {
  const values = Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value)]);
  const [own] = buildSync({
    entryPoints: [`www/${name}`],
    bundle: true,
    minifySyntax: true,
    define: Object.fromEntries(values),
    write: false,
  }).outputFiles;
  const options = { minify: true, target: "es2017", format: /** @type {const} */ ("iife") };
  return transformSync(`${bindings}\n${own.text}`, options).code;
}

/** @type {Map<string, Buffer>} */
const assets = new Map();
for (const file of list(COMPILED, "_bg.wasm")) {
  const name = file.replace("_bg.wasm", "");
  assets.set(`${name}.wasm`, fs.readFileSync(`${COMPILED}/${file}`));
  if (name === "page") continue;
  assets.set(`${name}.js`, Buffer.from(script("worker.js", read(`${COMPILED}/${name}.js`))));
}

const languages = list("locales", "").filter((name) => !name.includes("."));
/** @type {Record<string, Record<string, string>>} */
const catalogues = {};
/** @type {Record<string, Record<string, string>>} */
const shell = {};
for (const language of languages) {
  const messages = (catalogues[language] = { ...catalogue("en"), ...catalogue(language) });
  assets.set(`${language}.json`, Buffer.from(JSON.stringify(messages)));
  const early = Object.entries(messages).filter(([key]) => key.startsWith("shell."));
  shell[language] = Object.fromEntries(early);
}

const program = process.env.HEMOPLAN;
const example = program ? prerender(program, catalogues) : { id: "", english: "", templates: "" };

const hash = createHash("sha256").update(read("index.html")).update(read("scripts/site.js"));
hash.update(JSON.stringify(example));
for (const name of list("www", "")) hash.update(fs.readFileSync(`www/${name}`));
for (const bytes of assets.values()) hash.update(bytes);
const build = `build-${hash.digest("hex").slice(0, 12)}`;

/** The shared sheets come first, so that a view's own rules can override them. */
function styles() {
  const names = new Set(["base.css", "parts.css", "tables.css", ...list("www", ".css")]);
  const css = [...names].map((name) => read(`www/${name}`)).join("\n");
  return transformSync(css, { loader: "css", minify: true, target: "chrome109" }).code;
}

/** @param {boolean} oneFile */
function page(oneFile) {
  const constants = {
    BUILD: build,
    EXAMPLE: example.id,
    LANGUAGES: languages,
    ONE_FILE: oneFile,
    SHELL: shell,
  };
  const boot = script("boot.js", read(`${COMPILED}/page.js`), constants);
  const first = script("head.js", "", constants);
  const hashes = [boot, first].map((code) => createHash("sha256").update(code).digest("base64"));
  const policy = [
    "default-src 'none'",
    `script-src ${hashes.map((it) => `'sha256-${it}'`).join(" ")} 'wasm-unsafe-eval'`,
    "worker-src 'self' blob:",
    `connect-src ${oneFile ? "'none'" : "'self'"}`,
    "style-src 'unsafe-inline'",
    "img-src 'self' data: blob:",
    "manifest-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  const head = [
    `<link rel="icon" href="data:image/svg+xml,${encodeURIComponent(read("www/icon.svg"))}">`,
    oneFile ? "" : `<link rel="manifest" href="manifest.webmanifest">`,
    oneFile ? "" : `<link rel="apple-touch-icon" href="icon.png">`,
    `<style>${styles()}</style>`,
    `<script>${first}</script>`,
  ];
  const packed = (oneFile ? [...assets] : []).map(([name, bytes]) => {
    const zipped = gzipSync(bytes, { level: 9 });
    return `<script type="text/plain" id="${name}" data-bytes="${zipped.length}">${pack(zipped)}</script>\n`;
  });
  /** @type {Record<string, string>} */
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">`,
    head: head.join(""),
    example: example.english,
    body: `${example.templates}${packed.join("")}<script>${boot}</script>`,
  };
  return read("index.html")
    .replace(/\s*(<link\s+data-trunk[^>]*>|<!-- (?!site:).*-->)/g, "")
    .replace(/\{(shell\.\w+)\}/g, (_, key) => shell.en[key])
    .replace(/<!-- site:(\w+) -->/g, (_, name) => parts[name]);
}

const copied = ["manifest.webmanifest", "icon.svg", "icon.png"];
const kept = [...copied, ...[...assets].map(([name]) => `${build}/${name}`)];
fs.rmSync(output, { recursive: true, force: true });
fs.mkdirSync(`${output}/${build}`, { recursive: true });
for (const [name, bytes] of assets) fs.writeFileSync(`${output}/${build}/${name}`, bytes);
for (const name of copied) fs.copyFileSync(`www/${name}`, `${output}/${name}`);
fs.copyFileSync("case.schema.json", `${output}/case.schema.json`);
fs.writeFileSync(`${output}/index.html`, page(false));
fs.writeFileSync(`${output}/hemoplan.html`, page(true));
const serviceWorker = script("service-worker.js", "", { BUILD: build, FILES: kept });
fs.writeFileSync(`${output}/service-worker.js`, serviceWorker);
console.error(`==> Wrote ${output}/ (${build})`);
