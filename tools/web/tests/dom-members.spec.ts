// Checks the tables behind the headless document against Chromium. It needs the native `lw` alone.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";

import { expect, type Page, test } from "@playwright/test";

import { root } from "./conformance/site";

const lw = resolve(root, process.env.LW ?? "build/lw");

interface Row {
  texts: string[];
  source: string;
}

/** Each row of a `.def` file, with its string literals. Those that follow each other are joined, as in C++. */
function rowsOf(path: string): Row[] {
  const table = readFileSync(root + path, "utf8").replace(/"\n +"/g, "");
  const rows = [...table.matchAll(/^\{"[^]*?\},$/gm)].map(([source]) => ({
    source,
    texts: [...source.matchAll(/"([^"]*)"/g)].map(([, text]) => text),
  }));
  expect(rows.length).toBe(table.match(/^\{/gm)?.length);
  return rows;
}

function words(text: string): string[] {
  return text.split(" ").filter((word) => word !== "");
}

/** The REPL goes on after an error, so one run tries every line. */
function runLines(dialect: string, lines: string[]): { output: string[]; errors: string } {
  const input = lines.join("\n") + "\n";
  const run = spawnSync(lw, ["-d", dialect, "-i"], { input, encoding: "utf8", maxBuffer: 2 ** 28 });
  expect(run.error).toBeUndefined();
  return { output: run.stdout.split("\n"), errors: run.stderr };
}

type Stored = string | number | boolean | null;

/** A new element is given the attribute or the stored value, if there is one, and then its property is read. */
interface Trial {
  tag: string;
  property: string;
  content?: string;
  attribute?: [name: string, text: string];
  stored?: Stored;
  /** lw reads this attribute as it is written, where a browser would resolve it. */
  verbatim?: string;
}

const texts = ["", "tea", "TRUE", "false", " 7 up", "+3", "-1", "0", "2.5", "1001", "70000", "2147483648", "a\nb"];
const values: Stored[] = [...texts, true, false, null, 0, 1, 12, -1, -7, 2.9, 0.25, 2 ** 31, 2 ** 32 + 5];

function trialsOf(base: Trial, attribute: string | undefined, keywords: string[] = []): Trial[] {
  const spellings = keywords.flatMap((word) => [word, word.toUpperCase()]);
  const written = attribute === undefined ? [] : [...texts, ...spellings].map((text) => [attribute, text]);
  return [
    base,
    ...[...values, ...spellings].map((stored) => ({ ...base, stored })),
    ...written.map(([name, text]): Trial => ({ ...base, attribute: [name, text] })),
  ];
}

/** With `null` bound, oh reads these as JSON does. */
function ohValue(value: Stored): string {
  return JSON.stringify(value);
}

function ohLine({ tag, property, content, attribute, stored }: Trial, index: number): string {
  const steps = [`"${tag}" element set it`];
  if (content !== undefined) steps.push(`${ohValue(content)} it.innerHTML!`);
  if (attribute !== undefined) steps.push(`it ${attribute.map(ohValue).join(" ")} 2 list ~~setAttribute`);
  if (stored !== undefined) steps.push(`${ohValue(stored)} it.${property}!`);
  return [...steps, `${index} it.${property} it.outerHTML 3 list to-json log`].join("  ");
}

/** For each trial, what was read and the markup that was left, or "error". */
function inLw(trials: Trial[]): unknown[] {
  const { output } = runLines("oh", [
    "document.parentNode bind null  null bind it",
    ": to-json 1 list window.JSON swap --stringify ;",
    ...trials.map(ohLine),
  ]);
  const outcomes: unknown[] = trials.map(() => "error");
  for (const line of output.filter((each) => /^\[\d+,/.test(each))) {
    const [index, ...outcome] = JSON.parse(line) as [number, unknown, string];
    outcomes[index] = outcome;
  }
  return outcomes;
}

function inChromium(page: Page, trials: Trial[]): Promise<unknown[]> {
  return page.evaluate(
    (json) =>
      (JSON.parse(json) as Trial[]).map(({ tag, property, content, attribute, stored, verbatim }) => {
        const element = document.createElement(tag);
        if (!(property in element)) return "no such property";
        try {
          if (content !== undefined) element.innerHTML = content;
          if (attribute !== undefined) element.setAttribute(...attribute);
          if (stored !== undefined) Reflect.set(element, property, stored);
        } catch {
          return "error";
        }
        const read: unknown = verbatim ? (element.getAttribute(verbatim) ?? "") : Reflect.get(element, property);
        return [read, element.outerHTML];
      }),
    JSON.stringify(trials),
  );
}

async function expectAgreement(page: Page, trials: Trial[]): Promise<void> {
  const [own, real] = [inLw(trials), await inChromium(page, trials)];
  const differences = trials
    .map((trial, index) => [trial, own[index], real[index]].map((part) => JSON.stringify(part)))
    .filter(([, inOwn, inReal]) => inOwn !== inReal)
    .map(([trial, inOwn, inReal]) => `${trial}: lw ${inOwn}, Chromium ${inReal}`);
  expect(differences).toEqual([]);
}

/** Chromium treats these two otherwise than the same property of other elements. lw does not. */
function isChromiumQuirk({ tag, property, attribute, stored }: Trial): boolean {
  if (tag === "script") return property === "referrerPolicy" && stored === null;
  return tag === "img" && ["width", "height"].includes(property) && attribute?.[1] === "2147483648";
}

test.describe.configure({ timeout: 10 * 60_000 });

test("each reflected attribute behaves as in Chromium", async ({ page }) => {
  const trials = rowsOf("stdlib/js_values/dom/reflected_attributes.def").flatMap(({ texts, source }) => {
    const [property, attribute, tags, ...keywords] = texts;
    const verbatim = source.includes("Verbatim") ? attribute : undefined;
    return words(tags || "div").flatMap((tag) =>
      trialsOf({ tag, property, verbatim }, attribute, keywords.flatMap(words)),
    );
  });
  await expectAgreement(
    page,
    trials.filter((trial) => !isChromiumQuirk(trial)),
  );
});

test("each property that lw computes behaves as in Chromium", async ({ page }) => {
  const options = "<option>tea</option><optgroup><option value=1 selected>a</option><option>12</option></optgroup>";
  const computed = (tags: string, properties: string, content?: string): Trial[] =>
    words(tags).flatMap((tag) =>
      words(properties).flatMap((property) => trialsOf({ tag, property, content }, property.toLowerCase())),
    );
  await expectAgreement(page, [
    ...computed("div a img button input", "tabIndex draggable spellcheck contentEditable"),
    ...computed("p", "innerText", "old <b>text</b>"),
    ...computed("a script title option", "text", " old  text "),
    ...computed("option", "label selected index value", " old  text "),
    ...computed("select", "selectedIndex value type", options),
    ...computed("button input output textarea", "value"),
    ...computed("fieldset output textarea", "type"),
    ...computed("textarea", "defaultValue", "old"),
    ...computed("input", "checked"),
    ...computed("progress", "value max"),
    ...computed("meter", "value min max low high optimum"),
  ]);
});

/** How oh, and then JavaScript, get an object of each kind that the tables name. */
const kinds: Record<string, [oh: string, javascript: string]> = {
  "#node": ["document", "document"],
  "#document": ["document", "document"],
  "#window": ["window", "window"],
  "#element": ["body", "document.body"],
  "#text": ["document (a) --createTextNode", "new Text()"],
  "#svg": ["(p) dom bind p `<svg><g>` p.innerHTML! p.firstChild.firstChild", "document.querySelector('g')"],
  "#classList": ["body.classList", "document.body.classList"],
  "#style": ["body.style", "document.body.style"],
  "#context": ["'canvas element (`2d`) --getContext", "document.createElement('canvas').getContext('2d')"],
  "#event": [
    "0 bind seen (p @click (event set seen)) dom ~click seen",
    "[PointerEvent, KeyboardEvent, InputEvent, WheelEvent, SubmitEvent, TouchEvent].map((kind) => new kind('a'))",
  ],
};

function ohObject(owner: string): string {
  return owner.startsWith("#") ? kinds[owner][0] : `"${owner}" element`;
}

interface Member {
  owner: string;
  name: string;
}

function membersOf(owners: string, names: string[]): Member[] {
  return words(owners).flatMap((owner) => names.map((name) => ({ owner, name })));
}

async function expectInChromium(page: Page, members: Member[]): Promise<void> {
  await page.setContent("<svg><g></g></svg>");
  const checks = members.map(({ owner, name }) => {
    const made = owner.startsWith("#") ? kinds[owner][1] : `document.createElement("${owner}")`;
    return `[${made}].flat().some((each) => "${name}" in each)`;
  });
  const found = await page.evaluate<boolean[]>(`[${checks.join()}]`);
  expect(members.filter((_, index) => !found[index])).toEqual([]);
}

test("each member that lw leaves to a browser is in Chromium, and lw says so", async ({ page }) => {
  const members = rowsOf("stdlib/js_values/dom/browser_only.def").flatMap(({ texts: [owners, ...names] }) =>
    membersOf(owners, names.flatMap(words)),
  );
  await expectInChromium(page, members);
  const { errors } = runLines(
    "oh",
    members.map(({ owner, name }) => `${ohObject(owner)} .${name}`),
  );
  const refused = [...errors.matchAll(/`(\w+)' exists only in a browser/g)].map(([, name]) => name);
  expect(refused).toEqual(members.map(({ name }) => name));
});

test("each event handler property is in Chromium, and starts as null in lw", async ({ page }) => {
  const members = rowsOf("stdlib/oh/dom/event_handlers.def").flatMap(({ texts: [owners, types] }) =>
    membersOf(
      owners,
      words(types).map((type) => `on${type}`),
    ),
  );
  await expectInChromium(page, members);
  const { output } = runLines(
    "oh",
    members.map(({ owner, name }) => `${ohObject(owner)} .${name} log`),
  );
  expect(output.filter((line) => line === "null")).toHaveLength(members.length);
});
