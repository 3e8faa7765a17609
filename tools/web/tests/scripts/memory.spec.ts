// Each side lets go of what the other no longer reaches, and of nothing else.
import { expect, test } from "@playwright/test";

import { openOh } from "./site";

/** Both collectors take a turn. */
async function census(page) {
  const count = () =>
    page.evaluate(async () => {
      let counts;
      (await globalThis[Symbol.for("lw")].page).session.enter((native) => (counts = native.census()));
      return counts;
    });
  await count();
  await page.requestGC();
  return count();
}

async function run(page, code, html = "") {
  const seen = await openOh(page, `${code} 'ready log`, html);
  await expect.poll(() => [...seen.errors, ...seen.log]).toEqual(["ready"]);
  return seen;
}

const counter = "component counter declare (me) (button :me @click (me.id log)) dom end";

test("objects that a program has dropped are released", async ({ page }) => {
  await run(page, "2000 { drop 'p element ~getBoundingClientRect } times");
  expect((await census(page)).links).toBeLessThan(50);
});

test("a removed node is released, though its handler refers to it", async ({ page }) => {
  await run(page, `${counter} 500 { drop counter to-body } times`);
  expect((await census(page)).links).toBeGreaterThan(500);
  await page.evaluate(() => document.body.replaceChildren());
  await expect.poll(async () => (await census(page)).links).toBeLessThan(50);
});

test("a node keeps its handler in the document, and while only JavaScript holds it", async ({ page }) => {
  const seen = await run(page, `${counter} counter dup 'kept swap .id! to-body counter dup 'held swap .id! to-body`);
  await page.evaluate(() => (window.aside = document.getElementById("held")).remove());
  await census(page);
  await census(page);
  await page.evaluate(() => [document.getElementById("kept"), window.aside].forEach((button) => button.click()));
  await expect.poll(() => seen.log).toEqual(["ready", "kept", "held"]);
});

test("a callback is released when the browser drops it", async ({ page }) => {
  await run(page, "recursive one bind n { n drop } window.hook! ; 300 { one } times");
  await expect.poll(async () => (await census(page)).loans).toBe(1);
});
