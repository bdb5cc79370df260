// The files of this build: fetched from its folder, or unpacked from the one-file copy.

import { unpack } from "./packing.js";

/** @type {Map<string, Promise<any>>} */
const loaded = new Map();

/** @param {string} name */
async function respond(name) {
  if (ONE_FILE) {
    const element = document.getElementById(name);
    const packed = new Response(unpack(element?.textContent ?? "", Number(element?.dataset.bytes)));
    return new Response(packed.body?.pipeThrough(new DecompressionStream("gzip")));
  }
  const response = await fetch(`${BUILD}/${name}`);
  if (!response.ok) throw new Error(`${name}: ${response.status}`);
  return response;
}

/**
 * Loads a file once. A failure is forgotten, so that trying again can work.
 * @template T
 * @param {string} name
 * @param {(response: Response) => Promise<T>} read
 * @returns {Promise<T>}
 */
function once(name, read) {
  const known = loaded.get(name);
  if (known) return known;
  const loading = respond(name).then(read);
  loading.catch(() => loaded.delete(name));
  loaded.set(name, loading);
  return loading;
}

/** @param {string} name */
export const text = (name) => once(name, (response) => response.text());

/** @param {string} name */
export const scriptUrl = (name) =>
  once(name, async (response) =>
    URL.createObjectURL(new Blob([await response.text()], { type: "text/javascript" })),
  );

/**
 * Streaming compiles while the file arrives, but needs a media type that not every host sends.
 * @param {string} name
 */
export const module = (name) =>
  once(name, async (response) =>
    response.headers.get("content-type") === "application/wasm"
      ? WebAssembly.compileStreaming(response)
      : WebAssembly.compile(await response.arrayBuffer()),
  );
