// The messages between the playground and its sandboxes. A program may forge those that come back, so each is
// checked against its schema, and is only ever shown as text. ../workbench/*.cpp makes most of them.
import * as v from "valibot";

import type { Settings } from "../src/runtime/world";

export interface File {
  name: string;
  text: string;
}

export interface Launch {
  /** A dialect's name, or "page". */
  dialect: string;
  file: File;
  input: string;
}

/** Some of the code in a page, with its entities decoded. */
export interface Piece {
  from: number;
  text: string;
}

export interface AnalysisRequest {
  dialect: string;
  file: File;
  /** Where a page has this dialect's code. Without them, all of the file is code. */
  parts?: Piece[][];
  showsOptimised: boolean;
  settings: Settings;
}

/** The first word that meets every condition. */
export interface Goal {
  /** Its number is at least this. */
  number: number;
  /** Its depth is at most this. */
  depth?: number;
  /** It starts at this position in the file. */
  position?: number;
  /** The name to explain there, in place of the word's own. */
  why?: string;
}

export type Command =
  | { type: "describe" }
  | { type: "analyse"; requests: AnalysisRequest[] }
  | { type: "run"; launch: Launch }
  | { type: "load"; launch: Launch }
  | { type: "go"; goal: Goal };

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const text = v.string();
/** In UTF-16 units. What is in another file has none. */
const range = { from: v.optional(count), to: v.optional(count) };

const word = v.object({ name: text, group: text, effect: text, doc: text, example: text, prints: text });
const dialect = v.object({
  name: text,
  extension: text,
  summary: text,
  countsBytes: v.boolean(),
  codeElements: text,
  codeAttributes: text,
  words: v.array(word),
});

const problem = v.object({
  ...range,
  kind: text,
  message: text,
  report: text,
  hint: v.optional(text),
  file: v.optional(text),
  line: v.optional(count),
  column: v.optional(count),
});

const kind = v.picklist(["word", "number", "string", "comment", "bracket", "keyword", "definition"]);
const token = v.object({ ...range, kind, state: text });
const listing = v.object({ title: text, rows: v.array(v.object({ ...range, text, doc: text })) });
const analysis = v.object({
  tokens: v.array(token),
  listings: v.array(listing),
  problem: v.optional(problem),
  /** The problem is a limit that the reading has met, and may be no fault of the program's. */
  isCutShort: v.optional(v.boolean()),
});

const stop = v.object({ place: text, result: v.picklist(["absent", "wins", "hidden"]), found: text });
const snapshot = v.object({
  ...range,
  number: count,
  word: text,
  depth: count,
  isCompileTime: v.boolean(),
  /** Its top, with the bottom first. */
  stack: v.array(text),
  stackDepth: count,
  calls: v.array(v.object({ ...range, word: text, place: text, repeats: count })),
  state: v.array(v.object({ title: text, lines: v.array(text) })),
  lookup: v.object({ word: text, rule: text, stops: v.array(stop) }),
});
const pause = v.object({
  at: v.picklist(["word", "end", "error"]),
  /** Absent if no word has begun. */
  snapshot: v.optional(snapshot),
  problem: v.optional(problem),
  output: text,
});

const reply = v.variant("type", [
  v.object({ type: v.literal("dialects"), dialects: v.array(dialect) }),
  v.object({ type: v.literal("analyses"), analyses: v.array(analysis) }),
  v.object({ type: v.literal("pause"), pause }),
  v.object({ type: v.literal("write"), stream: v.picklist(["output", "errors", "notes"]), text }),
  v.object({ type: v.literal("problem"), problem }),
  v.object({ type: v.literal("ended"), status: v.number() }),
  v.object({ type: v.literal("crash"), message: text }),
]);

export type Word = v.InferOutput<typeof word>;
export type Dialect = v.InferOutput<typeof dialect>;
export type Problem = v.InferOutput<typeof problem>;
export type Token = v.InferOutput<typeof token>;
export type Listing = v.InferOutput<typeof listing>;
export type Analysis = v.InferOutput<typeof analysis>;
export type Snapshot = v.InferOutput<typeof snapshot>;
export type Pause = v.InferOutput<typeof pause>;
export type Reply = v.InferOutput<typeof reply>;

export interface Range {
  from: number;
  to: number;
}

export function hasRange<Item extends Partial<Range>>(item: Item): item is Item & Range {
  return item.from !== undefined && item.to !== undefined;
}

export function headline({ kind, message }: Problem): string {
  return message === "" ? kind : `${kind}: ${message}`;
}

/** Whether the program has asked a worker for the document that only the preview has. */
export function needsDocument(found: Problem): boolean {
  return found.message === "There is no document here.";
}

export function listenForReplies(port: MessagePort, listener: (received: Reply) => void): void {
  port.onmessage = ({ data }) => {
    const checked = v.safeParse(reply, data);
    listener(checked.success ? checked.output : { type: "crash", message: "Its reply made no sense." });
  };
}
