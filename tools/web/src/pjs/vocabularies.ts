// Finding the vocabularies that a page names.
import type { Page } from "../runtime/page";
import { foreignWords, makeApi, type Definitions, type Pslang } from "./foreign-words";
import type { Globals } from "./jobs";

export const builtInVocabularies = ["weblang", "svglang", "genailang"];

const imported = new Map<string, Promise<Pslang>>();
let refreshes = 0;

async function importPslang(name: string, url: URL): Promise<Pslang> {
  try {
    const { pslang } = (await import(url.href)) as { pslang?: unknown };
    if (typeof pslang !== "function") throw new TypeError("It exports no function pslang.");
    return pslang as Pslang;
  } catch (cause) {
    throw new Error(`Unknown vocabulary: \`${name}\`. ${String(cause)}`, { cause });
  }
}

function pslangOf(name: string, beside: string, refresh: boolean): Promise<Pslang> {
  // A browser keeps a module for as long as the page, so a fresh one needs another URL.
  const url = new URL(`./${name}.js${refresh ? `?refresh=${Date.now()}-${++refreshes}` : ""}`, beside);
  const pslang = (refresh ? undefined : imported.get(name)) ?? importPslang(name, url);
  imported.set(name, pslang);
  return pslang;
}

/** Any that is not built in is a module in the folder of `beside`. */
export async function loadVocabularies(
  page: Page,
  names: string[],
  beside: string,
  refresh: boolean,
): Promise<Globals> {
  let definitions: Definitions = {};
  for (const name of names.filter((each) => !builtInVocabularies.includes(each))) {
    const pslang = await pslangOf(name, beside, refresh);
    definitions = (await pslang(definitions, makeApi(page, names))) ?? definitions;
  }
  return { vocabularies: names, words: foreignWords(definitions) };
}

/** Those that the script which loads pjs.js names. */
export function vocabulariesOfPage(): string[] {
  const list = document.querySelector('script[src$="pjs.js"]')?.getAttribute("lang");
  return list?.split(/\s+/).filter((name) => name !== "") ?? builtInVocabularies;
}
