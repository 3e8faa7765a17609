import { execFileSync } from "node:child_process";

import { defineConfig } from "@playwright/test";

const chromium = process.env.CHROMIUM ?? execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();

export default defineConfig({
  testDir: "tests",
  outputDir: "../../build/web-tests",
  reporter: "list",
  timeout: 300_000,
  expect: { timeout: 100_000 },
  workers: 2,
  forbidOnly: true,
  use: { launchOptions: { executablePath: chromium, args: ["--disable-gpu", "--disable-quic"] } },
});
