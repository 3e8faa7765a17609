// Marked ranges of the text, which follow it as it is edited.
import { StateEffect, StateField, type EditorState } from "@codemirror/state";
import { Decoration, EditorView, type DecorationSet } from "@codemirror/view";

import { hasRange, type Range, type Token } from "../protocol";

class Marks<Item extends Partial<Range>> {
  readonly set = StateEffect.define<Item[]>();
  readonly field: StateField<DecorationSet>;

  constructor(classOf: (item: Item) => string) {
    const decorate = (items: Item[], length: number) => {
      const fitting = items.filter(hasRange).filter(({ from, to }) => from < to && to <= length);
      return Decoration.set(
        fitting.map((item) => Decoration.mark({ class: classOf(item), item }).range(item.from, item.to)),
        true,
      );
    };
    this.field = StateField.define({
      create: () => Decoration.none,
      update: (marks, { effects, changes, newDoc }) => {
        const latest = effects.findLast((effect): effect is StateEffect<Item[]> => effect.is(this.set));
        return latest ? decorate(latest.value, newDoc.length) : marks.map(changes);
      },
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  /** Those that touch the range, as they now lie. */
  between(state: EditorState, start: number, end: number): (Item & Range)[] {
    const found: (Item & Range)[] = [];
    state.field(this.field).between(start, end, (from, to, mark) => {
      found.push({ ...(mark.spec as { item: Item }).item, from, to });
    });
    return found;
  }
}

export const tokenMarks = new Marks<Token>(({ kind }) => `token-${kind}`);
/** The word that the stepper is at. */
export const currentMarks = new Marks<Partial<Range>>(() => "current-word");
/** The source of an instruction. */
export const linkedMarks = new Marks<Partial<Range>>(() => "linked-source");

/** Between two tokens it prefers one that is no bracket, and then the later. */
export function tokenAt(state: EditorState, position: number): (Token & Range) | undefined {
  const touching = tokenMarks.between(state, position, position);
  return touching.findLast(({ kind }) => kind !== "bracket") ?? touching.at(-1);
}
