// The browser's side of a run. The tab loads this script, and so does the frame of each case that has a document.
import { startEngine, type Engine } from "../../src/runtime/engine";
import { shared, type Page } from "../../src/runtime/page";
import { Session } from "../../src/runtime/session";
import { CaseWorld } from "./case-world";
import type { Command, Outcome } from "./commands";
import { fire } from "./fire";

let compiled: WebAssembly.Module | undefined;
let engineOfTab: Engine | undefined;

/** It leaves no element behind for a program to find. */
function runScript(target: Document, src: string): Promise<unknown> {
  return new Promise((onload, onerror) => {
    target.head.appendChild(Object.assign(target.createElement("script"), { src, onload, onerror })).remove();
  });
}

async function startProgram({ session, world }: Page, { dialect = "", files, imports }: Command): Promise<void> {
  for (const path of imports) session.enter((native) => native.importModule(dialect, files[0], path));
  for (const file of files) {
    const bytes = world.readFile(file);
    if (bytes === undefined) throw new Error(`There is no file ${file}.`);
    session.enter((native) => native.runFile(dialect, file, bytes));
    await session.idle();
  }
}

/** Has the built oh.js and pjs.js start the page by themselves, in this runtime. */
async function startPage({ session, world }: Page): Promise<void> {
  const usesPjs = document.querySelector('script[type="text/f"], [f], [f\\&]') !== null;
  // They get the runtime only when both are waiting for it, so that the time of a download decides nothing.
  const runtime = Promise.withResolvers<Page>();
  shared.page = runtime.promise;
  if (document.querySelector("oh")) await runScript(document, "/lw/oh.js");
  if (usesPjs) await import(`${origin}/lw/pjs.js`);
  await new Promise((resolve) => setTimeout(resolve));

  const pjsStarted = Promise.withResolvers<void>();
  let startsLeft = Number(shared.ohStarted !== undefined) + Number(usesPjs);
  const enter: Session["enter"] = (call) => {
    session.enter(call);
    if (--startsLeft === 0) pjsStarted.resolve();
  };
  runtime.resolve({ world, session: Object.assign(Object.create(session), { enter }) });
  await (usesPjs ? pjsStarted.promise : shared.ohStarted);
}

async function runSession(engine: Engine, command: Command, document?: Document): Promise<Outcome> {
  const world = new CaseWorld(Uint8Array.from(command.input));
  const session = new Session(engine, world, { ...command.settings, document });
  console.error = (message) => world.fail(String(message)); // As pjs.js reports a missing vocabulary.
  const hasDefaultActions = command.dialect ? command.dialect === "oh" : document?.querySelector("oh") !== null;
  const runToEnd = async () => {
    await (command.dialect ? startProgram({ session, world }, command) : startPage({ session, world }));
    await session.idle();
    for (const line of command.events) {
      if (!fire(line, hasDefaultActions)) world.fail(`No element matches the selector of: ${line}`);
      await session.idle();
    }
    world.exit(0, document?.documentElement?.outerHTML);
    return world.outcome;
  };
  try {
    return await Promise.race([world.outcome, runToEnd()]);
  } finally {
    session.close();
  }
}

/** An engine knows only the nodes of the window that it has started in. */
export async function runInThisFrame(module: WebAssembly.Module, command: Command): Promise<Outcome> {
  return runSession(await startEngine(module), command, document);
}

async function runInNewFrame(module: WebAssembly.Module, command: Command): Promise<Outcome> {
  const src = command.dialect ? "empty-document.html" : command.files[0];
  const frame = Object.assign(document.createElement("iframe"), { src, width: "800", height: "600" });
  await new Promise((onload) => document.body.append(Object.assign(frame, { onload })));
  const inside = frame.contentWindow as Window & { harness: { runInThisFrame: typeof runInThisFrame } };
  await runScript(inside.document, "/lw/harness.js");
  inside.focus();
  const outcome = await inside.harness.runInThisFrame(module, command);
  frame.remove();
  localStorage.clear();
  return outcome;
}

export async function run(command: Command): Promise<Outcome> {
  compiled ??= await WebAssembly.compileStreaming(fetch("/lw/lw.wasm"));
  if ([undefined, "oh", "pjs"].includes(command.dialect)) return runInNewFrame(compiled, command);
  return runSession((engineOfTab ??= await startEngine(compiled)), command);
}
