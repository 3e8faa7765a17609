// What a runtime is given: its settings, and the outside world. host/web_host.hpp is the other side.
import type { Requests } from "./requests";

export type Stream = "output" | "errors";

export interface Problem {
  /** As in "Type error". */
  kind: string;
  message: string;
  /** All that the lw command would print. */
  report: string;
  file?: string;
  line?: number;
  column?: number;
}

export interface World {
  /** All of standard input. */
  readonly input: Uint8Array;
  readonly requests: Requests;
  /** The bytes are a view of the runtime's memory, and last only for this call. */
  write(stream: Stream, bytes: Uint8Array): void;
  /** Undefined if there is no such file. */
  readFile(path: string): Uint8Array | undefined;
  /** The same for all paths of one file. */
  realPath(path: string): string;
  /** An error has ended what was running. Whatever else is pending goes on. */
  report(problem: Problem): void;
  /** The program has asked to end, and nothing more of it runs. */
  exit(status: number): void;
}

/** Most are the lw command's flags. */
export interface Settings {
  /** With it, programs have the real DOM and can reach all of the browser. */
  document?: Document;
  /** The text that the document was made from, so that errors have their places in it. */
  page?: { name: string; text: string };
  /** Code that runs for this long without a pause is stopped for good. It turns the optimiser off. */
  patienceMs?: number;
  arguments?: string[];
  prelude?: "none" | "standard" | "debugging";
  virtualTime?: number;
  maxSteps?: number;
  maxDepth?: number;
  maxMemory?: number;
  optimises?: boolean;
  optimiseAfter?: number;
  stressesCollector?: boolean;
}
