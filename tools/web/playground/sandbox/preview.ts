// Runs in the preview's frame, and gives a program that frame's document.
import { runOhTags } from "../../src/oh/run-tags";
import { runJob } from "../../src/pjs/jobs";
import { builtInVocabularies, vocabulariesOfPage } from "../../src/pjs/vocabularies";
import { startEngine } from "../../src/runtime/engine";
import type { Page } from "../../src/runtime/page";
import { Session } from "../../src/runtime/session";
import type { Launch } from "../protocol";
import { maxMemory, PortWorld } from "./port-world";

export interface PreviewSetup {
  wasm: ArrayBuffer;
  launch: Launch;
}

/** The frame may share a thread with the playground, so code that runs this long without a pause is stopped. */
const patienceMs = 1_000;
const emptyPage = "<!doctype html><style>body { font-family: system-ui, sans-serif } svg { max-width: 100% }</style>";

/** A policy can only be tightened, and outlives its element. */
function forbidMoreScripts(): void {
  const policy = { httpEquiv: "Content-Security-Policy", content: "script-src 'wasm-unsafe-eval'" };
  document.head.append(Object.assign(document.createElement("meta"), policy));
}

/** No policy covers them. */
function forbidPeerConnections(): void {
  for (const name of ["RTCPeerConnection", "webkitRTCPeerConnection"]) Reflect.deleteProperty(window, name);
}

function become(markup: string): void {
  document.open();
  document.write(markup);
  document.close();
}

async function runPage(page: Page): Promise<void> {
  await runOhTags(page);
  const vocabularies = vocabulariesOfPage().filter((name) => builtInVocabularies.includes(name));
  runJob(page, { vocabularies, words: [] }).catch(() => undefined); // The world has reported it.
}

async function preview(world: PortWorld, { wasm, launch: { dialect, file } }: PreviewSetup): Promise<void> {
  const engine = await startEngine(await WebAssembly.compile(wasm));
  const isPage = dialect === "page";
  forbidMoreScripts();
  forbidPeerConnections();
  become(isPage ? file.text : emptyPage);
  const session = new Session(engine, world, { document, patienceMs, maxMemory, page: isPage ? file : undefined });
  if (isPage) await runPage({ session, world });
  else session.enter((native) => native.runFile(dialect, file.name, new TextEncoder().encode(file.text)));
}

function serve({ data, ports: [port] }: MessageEvent<PreviewSetup>): void {
  if (port === undefined) return;
  const world = new PortWorld(port, data.launch.input);
  preview(world, data).catch((cause: unknown) => world.send({ type: "crash", message: String(cause) }));
}

addEventListener("message", serve, { once: true });
