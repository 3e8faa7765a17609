// The panes, and the draft that they hold.
import type { Example } from "./catalogue/types";
import type { Action } from "./controls";
import { byId, element, fill } from "./dom";
import type { Engines } from "./engines/engines";
import { notify } from "./notice";
import { Pane, type PaneOwner } from "./pane";
import type { Dialect } from "./protocol";
import { newDraftId, saveDraft } from "./workspace/drafts";
import { findExample, isEdited, programOf, type Program, type Workspace } from "./workspace/workspace";

export class Desk implements PaneOwner {
  draftId = "";
  private readonly panes: Pane[] = [];
  private active: Pane | undefined;
  private example: Example | undefined;
  private hasWarned = false;

  constructor(
    private readonly engines: Engines,
    private readonly dialects: Dialect[],
  ) {}

  get workspace(): Workspace {
    return { programs: this.panes.map(({ program }) => program), example: this.example?.id };
  }

  canOpen({ programs }: Workspace): boolean {
    return programs.every(({ dialect }) => dialect === "page" || this.dialects.some(({ name }) => name === dialect));
  }

  /** Nothing runs. */
  open({ programs, example }: Workspace): void {
    this.draftId = newDraftId();
    this.example = findExample(example);
    this.setPaneCount(programs.length);
    programs.forEach((program, index) => this.panes[index]?.load(program));
    this.refresh();
  }

  /** On the pane that was last used. */
  perform(action: Action): void {
    this.active?.perform(action);
  }

  runAll(): void {
    for (const pane of this.panes) pane.perform("run");
  }

  focus(): void {
    this.active?.editor.view.focus();
  }

  toggleComparing(): void {
    const [first, second] = this.workspace.programs;
    if (first === undefined) return;
    if (second === undefined) {
      const names = [...Object.keys(this.example?.programs ?? {}), ...this.dialects.map(({ name }) => name)];
      const other = names.find((name) => name !== first.dialect) ?? first.dialect;
      this.setPaneCount(2);
      this.panes[1]?.load(programOf(this.example, other));
    } else {
      this.keepIfEdited(second);
      this.setPaneCount(1);
    }
    this.refresh();
  }

  onEdit(): void {
    if (saveDraft(this.draftId, this.workspace) || this.hasWarned) return;
    this.hasWarned = true;
    notify("This browser is not keeping your edits. Use Share to keep them in a link.");
  }

  /** A task has a program for each dialect. Any other text stays, for the new dialect to read. */
  onDialectChange(pane: Pane, before: Program): void {
    const isTask = Object.keys(this.example?.programs ?? {}).length > 1;
    const { dialect } = pane.program;
    const isCovered = this.example?.programs[dialect] !== undefined || this.example?.remarks?.[dialect] !== undefined;
    if (isTask && isCovered) {
      this.keepIfEdited(before);
      pane.load(programOf(this.example, dialect));
    }
    this.refresh();
  }

  /** The program is about to go, so the draft that holds it is left as it is. */
  private keepIfEdited(program: Program): void {
    if (!isEdited(program, this.example?.id)) return;
    this.draftId = newDraftId();
    notify("Your edits are kept under Examples.");
  }

  private setPaneCount(count: number): void {
    for (const pane of this.panes.splice(count)) pane.close();
    while (this.panes.length < count) {
      const pane = new Pane(this.panes.length === 0 ? "Program" : "Second program", this.engines, this.dialects, this);
      for (const type of ["focusin", "pointerdown"]) pane.root.addEventListener(type, () => (this.active = pane));
      this.panes.push(pane);
      byId("panes").append(pane.root);
    }
    this.active = this.panes[0];
  }

  private refresh(): void {
    const isComparing = this.panes.length > 1;
    const expected = this.example?.expected;
    byId("compare").setAttribute("aria-pressed", String(isComparing));
    byId("run-both").hidden = !isComparing;
    byId("title").textContent = this.example?.title ?? "Your program";
    fill(
      byId("expected"),
      expected ? ["Should print", ...expected.split("\n").map((line) => element("samp", {}, line))] : [],
    );
    for (const pane of this.panes) pane.setRemark(this.example?.remarks?.[pane.program.dialect]);
    this.onEdit();
  }
}
