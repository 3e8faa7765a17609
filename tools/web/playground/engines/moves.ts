// The ways to move through a program. Words are numbered as they begin, from 1.
import type { Pause } from "../protocol";
import type { Move } from "./execution";

const beyondAll = Infinity;

function wordsRun(pause: Pause | undefined): number {
  return (pause?.snapshot?.number ?? 0) - (pause?.at === "word" ? 1 : 0);
}

export function canGoOn(pause: Pause | undefined): boolean {
  return pause === undefined || pause.at === "word";
}

export function canGoBack(pause: Pause | undefined): boolean {
  return wordsRun(pause) > 0;
}

function forwards(
  conditions: (from: Pause | undefined) => { number?: number; depth?: number; position?: number },
): Move {
  return (from) => (canGoOn(from) ? { number: (from?.snapshot?.number ?? 0) + 1, ...conditions(from) } : undefined);
}

export const step = forwards(() => ({}));
export const stepOver = forwards((from) => ({ depth: from?.snapshot?.depth }));
export const toEnd = forwards(() => ({ number: beyondAll }));
export const stepBack: Move = (from) => (canGoBack(from) ? { number: wordsRun(from) } : undefined);

export function toPosition(position: number): Move {
  return forwards(() => ({ position }));
}

/** It stays where it is. Before the start, it goes to the word at `position`, or else to the end. */
export function why(name: string, position?: number): Move {
  return (from) => {
    if (from === undefined) return { number: position === undefined ? beyondAll : 1, position, why: name };
    return { number: from.at === "word" ? wordsRun(from) + 1 : beyondAll, why: name };
  };
}
