// Help for the word under the pointer or the cursor, and completion. Both come from the dialect's own records.
import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { Prec, type EditorState, type Extension } from "@codemirror/state";
import { activateHover, closeHoverTooltips, hoverTooltip, keymap, type Tooltip } from "@codemirror/view";

import { button, element, prose } from "../dom";
import type { Word } from "../protocol";
import { tokenAt, tokenMarks } from "./marks";

export interface HelpSource {
  /** The built-in words of the dialect at this position. */
  wordsAt(position: number): Word[];
  /** Undefined where it cannot be asked. */
  whyFor(name: string, position: number): (() => void) | undefined;
}

function entry(word: Word): HTMLElement {
  return element(
    "div",
    { class: "help-entry" },
    element("div", {}, element("b", {}, word.name), element("code", {}, word.effect), element("small", {}, word.group)),
    element("p", {}, ...prose(word.doc)),
    word.example !== "" && element("pre", {}, word.example, word.prints && element("samp", {}, `\n→ ${word.prints}`)),
  );
}

function definitionEntry(state: EditorState, name: string): HTMLElement | false {
  const lines = tokenMarks
    .between(state, 0, state.doc.length)
    .filter(({ kind, from, to }) => kind === "definition" && state.sliceDoc(from, to) === name)
    .map(({ from }) => state.doc.lineAt(from));
  const shown = lines.map(({ number, text }) => [
    element("p", {}, `Defined on line ${number}`),
    element("pre", {}, text),
  ]);
  return lines.length > 0 && element("div", { class: "help-entry" }, element("b", {}, name), ...shown.flat());
}

export function help(source: HelpSource): Extension {
  const hover = hoverTooltip(
    (view, position): Tooltip | null => {
      const token = tokenAt(view.state, position);
      if (token === undefined || ["comment", "string", "number"].includes(token.kind)) return null;
      const name = view.state.sliceDoc(token.from, token.to);
      const words = source.wordsAt(position).filter((word) => word.name === name);
      const entries = [definitionEntry(view.state, name), ...words.map(entry)].filter((each) => each !== false);
      const ask = token.kind === "word" ? source.whyFor(name, token.from) : undefined;
      if (entries.length === 0 && ask === undefined) return null;
      const askAndClose = () => {
        view.dispatch({ effects: closeHoverTooltips });
        ask?.();
      };
      const footer = element(
        "footer",
        {},
        ask && button({ class: "link" }, askAndClose, "Why does it mean this?"),
        token.state !== "" && element("small", {}, `reader: ${token.state}`),
      );
      const dom = element("div", { class: "help", role: "tooltip" }, ...entries, footer);
      return { pos: token.from, end: token.to, create: () => ({ dom }) };
    },
    { hideOnChange: true },
  );

  const complete = (context: CompletionContext): CompletionResult => {
    const token = tokenAt(context.state, context.pos);
    const isInWord = token !== undefined && token.kind !== "bracket";
    const words = source.wordsAt(context.pos);
    return {
      from: isInWord ? token.from : (context.matchBefore(/\w+/)?.from ?? context.pos),
      options: words.map(({ name, effect, doc }) => ({ label: name, detail: effect, info: doc })),
    };
  };

  return [
    hover,
    autocompletion({ override: [complete], activateOnTyping: false, icons: false }),
    Prec.high(
      keymap.of([
        {
          key: "F1",
          run: (view) => {
            activateHover(view, view.state.selection.main.head, 1, { tooltip: hover });
            return true;
          },
        },
        {
          key: "Escape",
          run: (view) => {
            view.dispatch({ effects: closeHoverTooltips });
            return false; // Whatever else it closes may close too.
          },
        },
      ]),
    ),
  ];
}
