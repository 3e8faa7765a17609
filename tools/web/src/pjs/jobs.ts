// Starting a PJS task, and learning how it ends. host/pjs_jobs.hpp is the other side.
import type { Page } from "../runtime/page";
import { toList, type List } from "./lists";

export interface ForeignWord {
  name: string;
  /** host/javascript_words.cpp reads the result. */
  call(selection: unknown[], stack: unknown[], scope: object): object;
}

/** Fresh globals, or those of a running program. */
export type Globals = { vocabularies: string[]; words: ForeignWord[] } | { scope: object };

/** Without one, a job runs the page's start-up steps. */
export interface Program {
  text: string;
  selection: unknown[];
  stack: unknown[];
}

/** Resolves to the final stack. */
export function runJob({ session, world }: Page, globals: Globals, program?: Program): Promise<List> {
  return new Promise((resolve, reject) => {
    const end = (stack: unknown[]) => resolve(toList(stack));
    const fail = () => {
      world.onNextProblem = (problem) => reject(Object.assign(new Error(problem.message), problem));
    };
    session.enter((native) => native.startPjs({ ...globals, ...program, end, fail }));
  });
}
