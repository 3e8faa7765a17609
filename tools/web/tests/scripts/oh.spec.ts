import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

import { expect, test } from "@playwright/test";

import { built, open, openOh } from "./site";

test("tags run in order after the page is parsed, and are removed", async ({ page }) => {
  const seen = await open(
    page,
    `<script src="lib/oh.js"></script><oh src="a/first.oh">twice log</oh><oh>document (late) --getElementById .id log</oh>
     <p id="late">`,
    { "a/first.oh": "load ./a/math.plorth import-all 21", "a/math.plorth": ": twice 2 * ;" },
  );
  await expect.poll(() => [...seen.errors, ...seen.log]).toEqual(["42", "late"]);
  await expect(page.locator("oh")).toHaveCount(0);
  expect(seen.errors).toEqual([]);
});

test("a page on the disk works", async ({ page }, testInfo) => {
  mkdirSync(testInfo.outputDir, { recursive: true });
  for (const name of ["oh.js", "lw.wasm.js"]) copyFileSync(built + name, testInfo.outputPath(name));
  writeFileSync(testInfo.outputPath("page.html"), `<script src="oh.js"></script><oh>(h1 "Hi") dom to-body</oh>`);
  await page.goto(pathToFileURL(testInfo.outputPath("page.html")).href);
  await expect(page.locator("h1")).toHaveText("Hi");
});

const reaches = [
  ["a property", "window.location.pathname log", ["/index.html"]],
  ["the window's real size", "window.inner-width log", ["1280"]],
  ["layout", "'div element dup to-body bind d '70px d.style.width! d.offset-width log", ["70"]],
  ["storage", "window.local-storage (k v) ~~setItem window.local-storage (k) --getItem log", ["v"]],
  ["what lw's Number lacks", "window.Number (8) --isFinite log window.Number.MIN_VALUE log", ["true", "5e-324"]],
  ["what lw's strings lack", "'b (a) --localeCompare log", ["1"]],
  ["a constructor", "window.Reflect window.Map () 2 list --construct bind m m (a 1) ~~set m.size log", ["1"]],
  ["the query", "params (q) --get log query log", ["a b", "{ q: 'a b' }"]],
  ["lists of the browser's", "0 window.Intl (en) --getCanonicalLocales { log } iterate", ["en"]],
  [
    "an object's keys",
    "window.page-data keys log window.JSON window.page-data 1 list --stringify log",
    ["[ 'n' ]", '{"n":1}'],
  ],
  ["a list that it has stored", "(1) bind a a window.kept! window.kept (2) ~~push a log", ["[ 1, 2 ]"]],
  [
    "the same object twice",
    "window.navigator window.navigator = log document.default-view window = log",
    ["true", "true"],
  ],
  ["a callback", "window { 'called log } 1 list ~~queueMicrotask", ["called"]],
  ["a promise", "wait 'data.json fetch -json .a log", ["[ 1, 2 ]"]],
  ["a real response", "wait 'data.json fetch .headers (content-type) --get log", ["application/json"]],
  ["an image", "wait 'dot.svg image .natural-width log", ["3"]],
  ["half of a surrogate pair", "'😀 (0 1) --slice body.title! body.title (0) --charCodeAt log", ["55357"]],
];
for (const [name, code, log] of reaches) {
  test(`oh reaches ${name}`, async ({ page }) => {
    const files = {
      "data.json": '{"a":[1,2]}',
      "dot.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="3" height="3"/>',
    };
    const seen = await openOh(page, code, "<script>window.pageData = { n: 1 }</script>", files, "?q=a+b");
    await expect.poll(() => [...seen.errors, ...seen.log]).toEqual(log);
  });
}

test("a canvas is drawn on at each frame", async ({ page }) => {
  await openOh(page, "make-canvas 0 bind x { '#ff0000 color x 0 1 1 rectangle x 1 + set x } animation");
  const pixel = () => [...(document.querySelector("canvas")?.getContext("2d").getImageData(5, 0, 1, 1).data ?? [])];
  await expect.poll(() => page.evaluate(pixel)).toEqual([255, 0, 0, 255]);
});

test("handlers get real events, on nodes and on the window", async ({ page }) => {
  const seen = await openOh(
    page,
    `document (a) --querySelector 'click handler event ~preventDefault event.client-x 0 > log end
     window 'keydown handler event.code log event.current-target window = log end 'ready log`,
    `<a href="elsewhere.html">link</a>`,
  );
  await expect.poll(() => seen.log).toEqual(["ready"]);
  await page.click("a");
  await page.keyboard.press("x");
  await expect.poll(() => seen.log).toEqual(["ready", "true", "KeyX", "true"]);
  expect(seen.requests).not.toContain("elsewhere.html");
});

test("what JavaScript throws is an error with a place, and ends only that call", async ({ page }) => {
  const seen = await openOh(page, `window { 'tick log window ~getComputedStyle } 5 2 list ~~setInterval`);
  await expect.poll(() => seen.log.length).toBeGreaterThan(1);
  expect(seen.errors[0]).toMatch(/^<oh>:1:\d+: .*getComputedStyle/);
});

test("a missing file or image is told of", async ({ page }) => {
  const seen = await open(
    page,
    `<script src="lib/oh.js"></script><oh>wait 'no.png image 'on log</oh><oh src="no.oh"></oh>`,
  );
  await expect.poll(() => seen.log).toEqual(["on"]);
  expect(seen.errors).toEqual([expect.stringContaining("no.oh"), expect.stringContaining("image")]);
});

test("letter case is JavaScript's", async ({ page }) => {
  const seen = await openOh(page, `'éßᾳᾀǆ -toUpperCase log 'ÉİΣ -toLowerCase log`);
  await expect.poll(() => seen.log).toEqual(["éßᾳᾀǆ".toUpperCase(), "ÉİΣ".toLowerCase()]);
});
