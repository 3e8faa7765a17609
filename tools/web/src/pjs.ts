// pjs.js: the module that runs a page's PJS.
import { runJob, type Program } from "./pjs/jobs";
import type { List } from "./pjs/lists";
import { builtInVocabularies, loadVocabularies, vocabulariesOfPage } from "./pjs/vocabularies";
import { documentParsed, shared, sharedPage } from "./runtime/page";

let isInstalled = false;

async function run(langNames: string[], refresh: boolean, makeProgram?: () => Program): Promise<List> {
  const page = await sharedPage(import.meta.url);
  await documentParsed();
  await shared.ohStarted;
  const globals = await loadVocabularies(page, langNames, import.meta.url, refresh);
  return runJob(page, globals, makeProgram?.());
}

/** Each error reaches the console once, whether or not the caller handles it. */
function reported<Result>(promise: Promise<Result>): Promise<Result> {
  promise.catch((error: unknown) => {
    const isFromRuntime = error instanceof Error && "report" in error;
    if (!isFromRuntime) console.error(error instanceof Error ? error.message : error);
  });
  return promise;
}

/** Runs the page's `text/f` scripts and `f` attributes, and starts its `f&` attributes. */
export function install(page: Document = document, langNames = builtInVocabularies, refresh = false): Promise<void> {
  if (page !== document) return reported(Promise.reject(new TypeError("install takes the page's own document.")));
  isInstalled = true;
  return reported(run(langNames, refresh).then(() => undefined));
}

/** Runs the text with fresh globals, and resolves to its final stack. */
export function frun(
  text: string,
  sel: Iterable<object> | string | null = null,
  langNames = builtInVocabularies,
  refresh = false,
): Promise<List> {
  const select = () => (typeof sel === "string" ? document.querySelectorAll(sel) : (sel ?? [document.body]));
  return reported(run(langNames, refresh, () => ({ text, selection: Array.from(select()), stack: [] })));
}

function installUnlessDone(): void {
  if (!isInstalled) void install(document, vocabulariesOfPage());
}

// The download need not wait for the page. If it fails, `install` and `frun` tell.
sharedPage(import.meta.url).catch(() => undefined);
if (document.readyState === "complete") setTimeout(installUnlessDone);
else addEventListener("load", installUnlessDone);
