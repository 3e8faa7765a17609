// What a program has written. It is drawn once a frame at most, however fast it arrives.
import { element } from "../dom";

type Stream = "output" | "errors" | "notes";

// The sandbox has limits of its own, which are lower. These are for a program that gets round them.
const mostCharacters = 400_000;
const mostPieces = 10_000;

export class OutputPanel {
  readonly root = element("pre", { class: "output", role: "log", "aria-label": "Output" });
  private pending: { stream: Stream; text: string }[] = [];
  private characters = 0;
  private pieces = 0;

  /** `hint` is shown for as long as there is no output. */
  setHint(hint: string): void {
    this.root.dataset.hint = hint;
  }

  clear(): void {
    this.root.replaceChildren();
    this.pending = [];
    this.characters = this.pieces = 0;
  }

  write(stream: Stream, whole: string): void {
    const text = whole.slice(0, mostCharacters - this.characters);
    if (text === "" || ++this.pieces > mostPieces) return;
    this.characters += text.length;
    if (this.pending.length === 0) requestAnimationFrame(() => this.flush());
    const last = this.pending.at(-1);
    if (last?.stream === stream) last.text += text;
    else this.pending.push({ stream, text });
  }

  flush(): void {
    const scroller = this.root.parentElement;
    if (scroller === null || this.pending.length === 0) return;
    const isAtEnd = scroller.scrollTop + scroller.clientHeight >= scroller.scrollHeight - 20;
    for (const { stream, text } of this.pending.splice(0))
      this.root.append(element("span", { class: `is-${stream}` }, text));
    if (isAtEnd) scroller.scrollTop = scroller.scrollHeight;
  }
}
