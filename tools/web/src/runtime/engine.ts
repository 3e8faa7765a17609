// The WebAssembly module, and the types of what host/bindings.cpp exports.
import instantiate from "emscripten-module";

import { bridge } from "./bridge";
import type { Ties } from "./ties";
import type { Settings, World } from "./world";

/** host/session.hpp describes these. */
export interface NativeSession {
  runFile(dialect: string, name: string, bytes: Uint8Array): void;
  importModule(dialect: string, mainFile: string, path: string): void;
  startPage(dialect: string): void;
  startPjs(job: object): void;
  runDue(): number | undefined;
  wantsFrame(): boolean;
  beginFrame(): void;
  stop(): void;
  callBack(loan: number): void;
  handleEvent(loan: number, event: Event): void;
  handleNodeEvent(listener: number, event: Event): void;
  settle(loan: number, isFulfilled: boolean, outcome: unknown): void;
  endLoan(loan: number): void;
  census(): { links: number; loans: number };
  delete(): void;
}

export interface Engine {
  Session: new (world: World, ties: Ties, settings: Settings) => NativeSession;
}

/** Each engine has a memory of its own. */
export function startEngine(module: WebAssembly.Module): Promise<Engine> {
  return new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, accept: (instance: WebAssembly.Instance) => void) => {
      WebAssembly.instantiate(module, imports).then(accept, reject);
      return {};
    };
    instantiate({ bridge, instantiateWasm }).then((engine) => resolve(engine as Engine), reject);
  });
}
