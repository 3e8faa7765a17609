// The API that a `pslang` vocabulary is written against, and how a call of one of its words reaches the runtime.
import type { Page } from "../runtime/page";
import { runJob, type ForeignWord } from "./jobs";
import { cons, empty, toArray, type Cell, type List } from "./lists";

type Word = (sel: unknown[], pstack: List, dstack: List, defns: Definitions) => unknown;
export type Definitions = Record<string, Word> & { [scopeKey]?: object };
export type Pslang = (defns: Definitions, api: object) => Definitions | Promise<Definitions> | undefined;

const scopeKey = Symbol("scope");

/** A program is compiled, so all that follows a word is one opaque cell. */
const restOfProgram: Cell = cons(Object.freeze({ [Symbol.toStringTag]: "the rest of the program" }), null);

class ProgramText {
  constructor(readonly text: string) {}
}

/** What a word returns to go on with the program. */
class Onward {
  constructor(
    readonly selection: unknown[],
    readonly program: string,
    readonly stack: List,
  ) {}
}

function isCell(value: unknown): value is Cell {
  return typeof value === "object" && value !== null && "cdr" in value;
}

/** The text that a `pstack` runs first, and whether the caller's program follows. */
function readProgram(pstack: List): { text: string; goesOn: boolean } {
  const texts = [];
  let cell = pstack;
  for (; cell && cell !== restOfProgram; cell = cell.cdr) {
    if (cell.car instanceof ProgramText) texts.push(cell.car.text);
    else if (isCell(cell.car)) texts.push(readProgram(cell.car).text);
    else throw new TypeError("A pstack can hold only what psProg has made.");
  }
  return { text: texts.join("\n"), goesOn: cell === restOfProgram };
}

/** A cell of the stack as the word got it. It notes being read, since its value may then have been changed. */
class GivenCell implements Cell {
  constructor(
    private readonly value: unknown,
    readonly cdr: List,
    readonly height: number,
    readonly read: Set<unknown>,
  ) {}

  get car(): unknown {
    this.read.add(this.value);
    return this.value;
  }
}

function outcomeOf(name: string, result: unknown, selection: unknown[], read: Set<unknown>): object {
  // A word that has run a program of its own gives that program's last stack.
  const onward = result === null || isCell(result) ? new Onward(selection, "", result) : result;
  if (!(onward instanceof Onward)) throw new TypeError(`The word ${name} must return what api.forth gives.`);
  const pushed = [];
  let cell = onward.stack;
  for (; cell && !(cell instanceof GivenCell && cell.read === read); cell = cell.cdr) pushed.push(cell.car);
  const kept = cell instanceof GivenCell ? cell.height : 0;
  return { kept, pushed: pushed.reverse(), read: [...read], selection: onward.selection, program: onward.program };
}

function foreignWord(name: string, word: Word, definitions: Definitions): ForeignWord {
  const call = (selection: unknown[], stack: unknown[], scope: object) => {
    const read = new Set<unknown>();
    const dstack = stack.reduce<List>((below, value, index) => new GivenCell(value, below, index + 1, read), null);
    const defns = Object.assign(Object.create(definitions) as Definitions, { [scopeKey]: scope });
    const result = word(selection, restOfProgram, dstack, defns);
    let finish = () => outcomeOf(name, result, selection, read);
    const settled = (next: () => object) => void (finish = next);
    const pending =
      result instanceof Promise
        ? result.then(
            (later) => settled(() => outcomeOf(name, later, selection, read)),
            (cause: unknown) =>
              settled(() => {
                throw cause;
              }),
          )
        : undefined;
    return { pending, outcome: () => finish() };
  };
  return { name, call };
}

export function foreignWords(definitions: Definitions): ForeignWord[] {
  return Object.entries(definitions).map(([name, word]) => foreignWord(name, word, definitions));
}

export function makeApi(page: Page, vocabularies: string[]): object {
  const forth = (sel: unknown[] | null, pstack: List, dstack: List, defns: Definitions): Onward | Promise<List> => {
    const { text, goesOn } = readProgram(pstack);
    if (goesOn) return new Onward(sel ?? [], text, dstack);
    const scope = defns[scopeKey];
    const globals = scope ? { scope } : { vocabularies, words: foreignWords(defns) };
    return runJob(page, globals, { text, selection: sel ?? [], stack: toArray(dstack) });
  };
  return { forth, cons, empty, psProg: (text: string) => cons(new ProgramText(text), null) };
}
