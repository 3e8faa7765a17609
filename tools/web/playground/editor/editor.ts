// The editor. It knows no dialect: it shows the tokens and problems that it is given.
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { htmlLanguage } from "@codemirror/lang-html";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, EditorState, findClusterBreak, Prec, type Extension } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { tags } from "@lezer/highlight";

import { hasRange, headline, type Problem, type Range, type Token } from "../protocol";
import { help, type HelpSource } from "./help";
import { currentMarks, linkedMarks, tokenAt, tokenMarks } from "./marks";

export interface EditorOwner extends HelpSource {
  onEdit(): void;
  onCursor(position: number): void;
}

const markup = [
  htmlLanguage,
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: [tags.tagName, tags.angleBracket], class: "markup-tag" },
      { tag: [tags.attributeName, tags.documentMeta], class: "markup-attribute" },
      { tag: tags.attributeValue, class: "token-string" },
      { tag: tags.comment, class: "token-comment" },
    ]),
  ),
];

export class Editor {
  readonly view = new EditorView();
  private readonly language = new Compartment();
  private readonly extensions: Extension;

  constructor(label: string, owner: EditorOwner) {
    this.extensions = [
      lineNumbers(),
      highlightActiveLineGutter(),
      history(),
      placeholder("Write a program, or open an example."),
      // Tab is not bound, so that it always leaves the editor. Mod-Enter is the playground's own.
      keymap.of([...defaultKeymap.filter(({ key }) => key !== "Mod-Enter"), ...historyKeymap, ...searchKeymap]),
      tooltips({ parent: document.body }),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
      Prec.highest(tokenMarks.field), // Innermost, so that its colours win over those of markup.
      linkedMarks.field,
      currentMarks.field,
      help(owner),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        if (docChanged) owner.onEdit();
        else if (selectionSet) owner.onCursor(state.selection.main.head);
      }),
    ];
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Starts afresh, with nothing to undo. */
  load(text: string): void {
    this.view.setState(EditorState.create({ doc: text, extensions: [this.extensions, this.language.of([])] }));
  }

  showMarkup(isPage: boolean): void {
    this.view.dispatch({ effects: this.language.reconfigure(isPage ? markup : []) });
  }

  showTokens(tokens: Token[]): void {
    this.view.dispatch({ effects: tokenMarks.set.of(tokens) });
  }

  showProblems(problems: Problem[]): void {
    const diagnostics = problems.filter(hasRange).map((problem): Diagnostic => {
      const message = headline(problem) + (problem.hint ? `\nHint: ${problem.hint}` : "");
      return { ...this.widened(this.clamp(problem)), severity: "error", message };
    });
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  showCurrent(range: Partial<Range> = {}): void {
    this.view.dispatch({ effects: currentMarks.set.of([range]) });
    this.reveal(range);
  }

  showLinked(range: Partial<Range> = {}): void {
    this.view.dispatch({ effects: linkedMarks.set.of([range]) });
  }

  /** Scrolls the editor alone. On a narrow screen the page must not jump away from what is being used. */
  reveal(range: Partial<Range>): void {
    if (!hasRange(range)) return;
    const { top, bottom } = this.view.lineBlockAt(this.clamp(range).from);
    const scroller = this.view.scrollDOM;
    const isInSight =
      top >= scroller.scrollTop && bottom + this.view.defaultLineHeight <= scroller.scrollTop + scroller.clientHeight;
    if (!isInSight) scroller.scrollTop = top - scroller.clientHeight / 2;
  }

  goTo(range: Range): void {
    this.view.dispatch({ selection: { anchor: this.clamp(range).from }, scrollIntoView: true });
    this.view.focus();
  }

  /** Its text is empty if there is none. */
  wordAtCursor(): { text: string; from: number } {
    const { state } = this.view;
    const { from, to } = tokenAt(state, state.selection.main.head) ?? state.selection.main;
    return { text: state.sliceDoc(from, to), from };
  }

  /** The token at a place that an error gives. Its column counts bytes, or else code points. */
  rangeAt(lineNumber: number, column: number, countsBytes: boolean): Range | undefined {
    const { state } = this.view;
    if (lineNumber < 1 || lineNumber > state.doc.lines) return undefined;
    const { from: start, text } = state.doc.line(lineNumber);
    const before = countsBytes
      ? new TextDecoder().decode(new TextEncoder().encode(text).subarray(0, column - 1))
      : [...text].slice(0, column - 1).join("");
    const from = start + before.length;
    const token = tokenMarks.between(state, from, from).find(({ to }) => to > from);
    return { from, to: token?.to ?? from + 1 };
  }

  /** A reader may blame a point, but only characters can be underlined. */
  private widened({ from, to }: Range): Range {
    const line = this.view.state.doc.lineAt(from);
    if (from < to || line.length === 0) return { from, to };
    const other = line.from + findClusterBreak(line.text, from - line.from, from < line.to);
    return { from: Math.min(from, other), to: Math.max(from, other) };
  }

  private clamp({ from, to }: Range): Range {
    const end = Math.min(to, this.view.state.doc.length);
    return { from: Math.min(from, end), to: end };
  }
}
