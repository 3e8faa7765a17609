import { createHash } from "node:crypto";

import { expect, test } from "@playwright/test";

import { frun, open, pjsScript, site } from "./site";

const vocabulary = `
  export function pslang(defns, api) {
    const { forth, cons, psProg } = api;
    console.log("pslang");
    defns.hypot = (sel, pstack, dstack, defns) =>
      forth(sel, pstack, cons(Math.hypot(dstack.car, dstack.cdr.car), dstack.cdr.cdr), defns);
    defns.later = async (sel, pstack, dstack, defns) => {
      await new Promise((resolve) => setTimeout(resolve, 5));
      return forth(sel, pstack, cons({ tags: sel.map((each) => each.tagName) }, dstack), defns);
    };
    defns.tohead = (sel, pstack, dstack, defns) => forth([document.head], pstack, dstack, defns);
    defns.grow = (sel, pstack, dstack, defns) => (dstack.car.push(9), forth(sel, pstack, dstack.cdr, defns));
    defns.square = (sel, pstack, dstack, defns) => forth(sel, cons(psProg("dup *"), pstack), dstack, defns);
    defns.inner = async (sel, pstack, dstack, defns) =>
      forth(sel, pstack, await forth(sel, psProg("mine"), dstack, defns), defns);
    defns.wipe = (sel, pstack, dstack, defns) => forth(sel, pstack, api.empty(), defns);
    defns.fail = async () => { throw new Error("it broke"); };
    defns.stray = () => 5;
    return defns;
  }`;
const files = { "lib/mylang.js": vocabulary };
const installing = (call) => `<script type="module">import { install } from "/lib/pjs.js"; ${call}</script>`;

test("the module installs itself", async ({ page }) => {
  const seen = await open(
    page,
    `${pjsScript}<p f&="{3} log"></p><button f="{2} log (: drop twice <=>) ~onclick">x</button>
     <script type="text/f">(: 42) :twice {1} log</script>`,
  );
  await expect.poll(() => seen.log).toEqual(["1", "2", "3"]);
  await page.click("button");
  await expect(page.locator("button")).toHaveText("42");
});

test("install runs once, and resolves after the last step", async ({ page }) => {
  const call = `install(document, ["weblang"]).then(() => console.log("done"))`;
  const seen = await open(page, `${pjsScript}${installing(call)}<p f="5 wait {ran} log"></p>`);
  await expect.poll(() => seen.log).toEqual(["ran", "done"]);
  await frun(page, "20 wait");
  expect(seen.log).toEqual(["ran", "done"]);
});

test("the lang attribute chooses the vocabularies", async ({ page }) => {
  const html = `<script type="module" src="lib/pjs.js" lang="mylang"></script><p f="3 4 hypot log {x} prompt"></p>`;
  const seen = await open(page, html, files);
  await expect.poll(() => seen.errors).toEqual([expect.stringContaining("prompt")]);
  expect(seen.log).toEqual(["pslang", "5"]);
});

test("an unknown vocabulary is named", async ({ page }) => {
  const seen = await open(page, `<script type="module" src="lib/pjs.js" lang="nolang"></script>`);
  await expect.poll(() => seen.errors).toEqual([expect.stringContaining("Unknown vocabulary: `nolang`")]);
});

test("an error ends only its task", async ({ page }) => {
  const seen = await open(page, `${pjsScript}<p f&="oops"></p><p f&="frame {alive} log"></p>`);
  await expect.poll(() => seen.log).toEqual(["alive"]);
  expect(seen.errors).toEqual([expect.stringContaining("oops")]);
});

test("frun has fresh globals, a selection and a result", async ({ page }) => {
  await open(page, `<p id="a"></p><p id="b"></p>`);
  expect(await frun(page, "(: 2) :two 1 two [3 {x}] .tagName")).toEqual([1, 2, [3, "x"], "BODY"]);
  await expect(frun(page, "two")).rejects.toThrow(/two/);
  await expect(frun(page, "(1")).rejects.toThrow(/unclosed/i);
  expect(await frun(page, "{hi} <=> .id", "p")).toEqual(["a"]);
  await expect(page.locator("#b")).toHaveText("hi");
  const changed = await page.evaluate(async () => {
    const object = { n: 1 };
    await (await import("/lib/pjs.js")).frun(".n 1 + .=n", [object]);
    return object;
  });
  expect(changed).toEqual({ n: 2 });
});

test("words in JavaScript see and change the state", async ({ page }) => {
  await open(page, "", files);
  const run = (text) => frun(page, text, null, ["mylang"]);
  expect(await run("1 3 4 hypot")).toEqual([1, 5]);
  expect(await run("1 later sel .tags 2")).toEqual([1, ["BODY"], 2]);
  expect(await run("(tohead .tagName) .tagName")).toEqual(["HEAD", "BODY"]);
  expect(await run("(: tohead) :go2 (: drop go2 .tagName) 50 times")).toEqual(Array(50).fill("BODY"));
  expect(await run("[1] dup grow")).toEqual([[1, 9]]);
  expect(await run("7 square 1 +")).toEqual([50]);
  expect(await run("(: 10 *) :mine 4 inner 1 +")).toEqual([41]);
  expect(await run("1 2 wipe 3")).toEqual([3]);
  await expect(run("fail")).rejects.toThrow("it broke");
  await expect(run("stray")).rejects.toThrow("must return what api.forth gives");
});

test("a vocabulary is imported once, unless it is refreshed", async ({ page }) => {
  const seen = await open(page, "", files);
  const imports = () => seen.requests.filter((path) => path === "lib/mylang.js").length;
  await frun(page, "", null, ["mylang"]);
  await frun(page, "", null, ["mylang"]);
  expect(imports()).toBe(1);
  await frun(page, "", null, ["mylang"], true);
  expect(imports()).toBe(2);
});

test("unknown properties are those of the real element or event", async ({ page }) => {
  const code = " .offsetWidth log {span} sel (: sel .button log) ~onmousedown";
  const seen = await open(page, `${pjsScript}<a style="display: block; width: 90px" f="${code}"><span>x</span></a>`);
  await expect.poll(() => seen.log).toEqual(["90"]);
  await page.click("span", { button: "right" });
  await expect.poll(() => seen.log).toEqual(["90", "2"]);
});

test("URLs are the page's", async ({ page }) => {
  await open(page, "", { "a.json": "[1]", "b.pjs": "(: 7) :seven", "next.html": "<h1>Next</h1>" });
  expect(await frun(page, "{a.json} hget {no} hget {b.pjs} vocab seven")).toEqual([[1], { ok: false, status: 404 }, 7]);
  await page.evaluate(async () => void (await import("/lib/pjs.js")).frun("{next.html} go"));
  await expect(page.locator("h1")).toHaveText("Next");
});

test("gen keeps its answer for the next visit", async ({ page }) => {
  const asked = [];
  const answer = (route) => {
    asked.push(route.request().postDataJSON());
    return route.fulfill({ json: { output: [{ type: "message", content: [{ type: "output_text", text: "Tea" }] }] } });
  };
  const html = `${pjsScript}<body openai-api-key="x" openai-base-url="${site}/v1"><h1 f="{A title} gen"></h1>`;
  await open(page, html, { "v1/responses": answer });
  await expect(page.locator("h1")).toHaveText("Tea");
  await page.reload();
  await expect(page.locator("h1")).toHaveText("Tea");
  expect(asked).toHaveLength(1);
  const { model, input } = asked[0];
  const hash = createHash("sha256").update(model + input[0].content + input[1].content);
  await expect(page.locator("h1")).toHaveAttribute("data-pjsgenhash", `llm_${hash.digest("hex")}`);
});

test("gen tries again after a dropped connection", async ({ page }) => {
  let tries = 0;
  const output = [{ type: "message", content: [{ type: "output_text", text: "Tea" }] }];
  const answer = (route) => (++tries === 1 ? route.abort("connectionreset") : route.fulfill({ json: { output } }));
  const html = `${pjsScript}<body openai-api-key="x" openai-base-url="${site}/v1"><h1 f="{A title} gen"></h1>`;
  await open(page, html, { "v1/responses": answer });
  await expect(page.locator("h1")).toHaveText("Tea");
  expect(tries).toBe(2);
});

test("gen with no key points to the attribute, since a page has no environment", async ({ page }) => {
  const seen = await open(page, `${pjsScript}<h1 f="{A title} gen"></h1>`);
  await expect.poll(() => seen.errors).toEqual([expect.stringContaining("openai-api-key")]);
  expect(seen.errors[0]).not.toContain("OPENAI_API_KEY");
});

test("oh and PJS share a page and its runtime, and oh starts first", async ({ page }) => {
  const seen = await open(page, `${pjsScript}<script src="lib/oh.js"></script><p f="{pjs} log"></p><oh>'oh log</oh>`);
  await expect.poll(() => seen.log).toEqual(["oh", "pjs"]);
  expect(seen.requests.filter((path) => path.includes("lw.wasm"))).toHaveLength(1);
});
