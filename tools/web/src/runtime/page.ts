// The one runtime of a page, which oh.js and pjs.js share.
import { downloadWasm } from "./download";
import { startEngine } from "./engine";
import { PageWorld } from "./page-world";
import { Session } from "./session";

export interface Page {
  session: Session;
  world: PageWorld;
}

export interface Shared {
  page?: Promise<Page>;
  /** Resolves when the `<oh>` tags have run. They go before any PJS. */
  ohStarted?: Promise<void>;
}

/** A test or a preview may set `page` first, to have the scripts use a runtime of its own. */
export const shared = ((globalThis as Record<symbol, Shared | undefined>)[Symbol.for("lw")] ??= {});

async function open(scriptUrl: string): Promise<Page> {
  const engine = await startEngine(await WebAssembly.compile(await downloadWasm(scriptUrl)));
  const world = new PageWorld();
  return { world, session: new Session(engine, world, { document }) };
}

export function sharedPage(scriptUrl: string): Promise<Page> {
  return (shared.page ??= open(scriptUrl));
}

export function documentParsed(): Promise<unknown> {
  if (document.readyState !== "loading") return Promise.resolve();
  return new Promise((resolve) => document.addEventListener("DOMContentLoaded", resolve));
}
