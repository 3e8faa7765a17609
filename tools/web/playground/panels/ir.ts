// The IR, linked to the source both ways.
import { element, fill, placeholder } from "../dom";
import { hasRange, type Analysis, type Listing, type Range } from "../protocol";

export interface IrOwner {
  /** An instruction is pointed at, or with no range, none is. */
  onPoint(range: Partial<Range>, isChosen: boolean): void;
  onOptimisedChange(): void;
}

type Row = Partial<Range> & { line: HTMLElement };

const mostRows = 5_000;

export class IrPanel {
  private readonly optimised = element("input", { type: "checkbox" });
  private readonly code = element("div", { class: "listings" });
  readonly root = element("div", { class: "ir" }, element("label", {}, this.optimised, "Optimised"), this.code);
  private rows: Row[] = [];

  constructor(private readonly owner: IrOwner) {
    this.optimised.addEventListener("change", () => owner.onOptimisedChange());
    this.code.addEventListener("mouseleave", () => owner.onPoint({}, false));
    this.code.addEventListener("focusout", () => owner.onPoint({}, false));
    this.code.addEventListener("keydown", (event) => this.onKey(event));
  }

  get showsOptimised(): boolean {
    return this.optimised.checked;
  }

  show({ listings, problem, isCutShort }: Analysis): void {
    this.rows = [];
    const reason = isCutShort
      ? "Reading this program runs it, and it needs more time than the editor gives, or a document."
      : problem
        ? `There is no IR until this is mended: ${problem.message}`
        : "There is no code to list.";
    fill(this.code, listings.length > 0 ? listings.map((each) => this.section(each)) : [placeholder(reason)]);
    this.rows[0]?.line.setAttribute("tabindex", "0");
  }

  /** Marks the instructions of the smallest range that holds this position. */
  link(position: number | undefined): void {
    const holds = (row: Range) => position !== undefined && row.from <= position && position <= row.to;
    const size = (row: Range) => row.to - row.from + (row.to === position ? 0.5 : 0);
    const [smallest] = this.rows
      .filter(hasRange)
      .filter(holds)
      .sort((a, b) => size(a) - size(b));
    this.mark("is-linked", smallest ?? {});
  }

  showCurrent(range: Partial<Range> = {}): void {
    this.mark("is-current", range);
  }

  private mark(name: string, range: Partial<Range>): void {
    const marked = this.rows.filter(({ from, to, line }) =>
      line.classList.toggle(name, hasRange(range) && from === range.from && to === range.to),
    );
    const scroller = this.root.parentElement;
    if (marked[0] === undefined || scroller === null) return;
    const top = marked[0].line.getBoundingClientRect().top - scroller.getBoundingClientRect().top;
    if (top < 0 || top > scroller.clientHeight - marked[0].line.offsetHeight)
      scroller.scrollTop += top - scroller.clientHeight / 2;
  }

  private section({ title, rows }: Listing): HTMLElement | false {
    if (this.rows.length >= mostRows) return false;
    const lines = rows.slice(0, mostRows).map(({ from, to, text, doc }) => {
      const [, before, name, operands] = /^(\W*)(\w*)(.*)$/s.exec(text) ?? [];
      const line = element("div", { class: "instruction", tabindex: "-1", title: doc });
      fill(line, [element("i", {}, before), element("b", {}, name), operands]);
      line.addEventListener("mouseenter", () => this.owner.onPoint({ from, to }, false));
      line.addEventListener("focus", () => {
        this.mark("is-linked", { from, to });
        this.owner.onPoint({ from, to }, true);
      });
      this.rows.push({ from, to, line });
      return line;
    });
    const note = rows.length > mostRows && placeholder("The rest is not shown.");
    return element("section", {}, element("h3", {}, title), ...lines, note);
  }

  private onKey(event: KeyboardEvent): void {
    const distance = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (distance === undefined) return;
    event.preventDefault();
    this.rows[this.rows.findIndex(({ line }) => line === event.target) + distance]?.line.focus();
  }
}
