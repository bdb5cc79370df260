// How the tests and the benchmark find the system's browsers.

import fs from "node:fs";
import path from "node:path";

/** @param {string[]} names */
export function findProgram(names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const places = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return places.find((place) => fs.existsSync(place));
}

export const launchOptions = {
  executablePath:
    process.env.CHROMIUM ?? findProgram(["chromium", "chromium-browser", "google-chrome"]),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
};
