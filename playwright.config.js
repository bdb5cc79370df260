import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/browsers.js";

export default defineConfig({
  testDir: "tests/browser",
  // The solver uses every core, so tests side by side would only starve each other.
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: { launchOptions, locale: "en-US", serviceWorkers: "block", actionTimeout: 30_000 },
});
