// Serves a folder on loopback, gzipped as a good static host would.

import fs from "node:fs/promises";
import http from "node:http";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import zlib from "node:zlib";

const gzip = promisify(zlib.gzip);

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
  ".webmanifest": "application/manifest+json",
};

/**
 * @typedef {object} Site
 * @property {string} url
 * @property {string} folder Change it to publish another build.
 * @property {{ path: string, bytes: number }[]} sent
 * @property {() => Promise<void>} stop
 */

/** @type {Map<string, { modified: number, body: Buffer }>} */
const compressed = new Map();

/** @param {string} file */
async function compress(file) {
  const modified = (await fs.stat(file)).mtimeMs;
  const known = compressed.get(file);
  if (known?.modified === modified) return known.body;
  const body = await gzip(await fs.readFile(file));
  compressed.set(file, { modified, body });
  return body;
}

/**
 * @param {string} folder
 * @param {{ port?: number, base?: string }} options Port 0 is any free one.
 * @returns {Promise<Site>}
 */
export async function serve(folder, { port = 0, base = "/" } = {}) {
  const server = http.createServer(async (request, response) => {
    try {
      // Parsing resolves every "..", and nothing is decoded after, so no path leaves the folder.
      const { pathname } = new URL(request.url ?? "", site.url);
      if (!pathname.startsWith(base)) throw new Error("outside the site");
      const name = pathname.slice(base.length) || "index.html";
      const file = path.join(site.folder, name);
      const gzipped = /\bgzip\b/.test(String(request.headers["accept-encoding"]));
      const body = await (gzipped ? compress(file) : fs.readFile(file));
      site.sent.push({ path: name, bytes: body.length });
      response.writeHead(200, {
        "content-type": TYPES[path.extname(file)] ?? "application/octet-stream",
        "content-encoding": gzipped ? "gzip" : "identity",
        "cache-control": "no-cache",
      });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  });
  await new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve(undefined));
  });
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  /** @type {Site} */
  const site = {
    url: `http://127.0.0.1:${address.port}${base}`,
    folder,
    sent: [],
    stop: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
  return site;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const port = Number(process.env.PORT ?? 8080);
  try {
    console.log(`Hemoplan is at ${(await serve("dist", { port })).url} (Ctrl+C stops it)`);
  } catch (error) {
    console.error(`Port ${port} cannot be used (${error}). Name another: PORT=8081 scripts/serve`);
    process.exitCode = 1;
  }
}
