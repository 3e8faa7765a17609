// One program: its editor, its controls and its results.
import { Controls, isAllowed, type Action } from "./controls";
import { button, element, fill, prose } from "./dom";
import { Editor } from "./editor/editor";
import { codeInPage, type PageCode } from "./editor/page-code";
import { Analyser, analysisSettings } from "./engines/analyser";
import type { Engines } from "./engines/engines";
import { Execution, type Move } from "./engines/execution";
import * as moves from "./engines/moves";
import { IrPanel } from "./panels/ir";
import { hasRange, headline, type Analysis, type Dialect, type Launch, type Problem } from "./protocol";
import { Results } from "./results";
import type { Program } from "./workspace/workspace";

export interface PaneOwner {
  onEdit(): void;
  /** The user has chosen another dialect. `before` is the program as it was. */
  onDialectChange(pane: Pane, before: Program): void;
}

const analysisDelayMs = 100;
const previewDelayMs = 600;

export class Pane {
  readonly root: HTMLElement;
  readonly editor: Editor;
  private readonly chooser = element("select", { "aria-label": "Dialect" });
  private readonly remark = element("p", { class: "remark" });
  private readonly complaint = element("span", { class: "complaint" });
  private readonly controls = new Controls((action) => this.perform(action));
  private readonly ir: IrPanel;
  private readonly results: Results;
  private readonly analyser: Analyser;
  private readonly execution: Execution;
  private dialectName = "";
  private pageCode: PageCode[] = [];
  private problems: { reading?: Problem; running?: Problem } = {};
  private timers: ReturnType<typeof setTimeout>[] = [];

  constructor(
    label: string,
    engines: Engines,
    private readonly dialects: Dialect[],
    private readonly owner: PaneOwner,
  ) {
    this.editor = new Editor(label, {
      onEdit: () => this.onEdit(),
      onCursor: (position) => this.ir.link(position),
      wordsAt: (position) => this.dialectAt(position)?.words ?? [],
      whyFor: (name, position) => (this.isPage ? undefined : () => this.explain(name, position)),
    });
    this.ir = new IrPanel({
      onOptimisedChange: () => this.analyse(),
      onPoint: (range, isChosen) => {
        this.editor.showLinked(range);
        if (isChosen) this.editor.reveal(range);
      },
    });
    this.results = new Results(this.editor, this.ir, {
      canStep: () => !this.isPage,
      onAsk: (name) => this.explain(name),
      onPhase: (phase) => this.controls.show(phase, !this.isPage),
      onProblem: (problem) => this.showProblems({ running: problem && this.located(problem) }),
    });
    this.analyser = new Analyser(engines, (analysis) => this.showAnalysis(analysis));
    this.execution = new Execution(engines, this.results);

    fill(this.chooser, [
      ...dialects.map(({ name, summary }) => element("option", { value: name, title: summary }, name)),
      element("option", { value: "page" }, "HTML page"),
    ]);
    this.chooser.addEventListener("change", () => this.onChoice());
    this.results.input.addEventListener("input", () => this.onEdit());
    const source = element(
      "div",
      { class: "source" },
      element("div", { class: "toolbar" }, this.chooser, this.controls.root),
      this.remark,
      this.editor.view.dom,
      element("div", { class: "status-line" }, this.results.status, this.complaint),
    );
    const parts = element("div", { class: "parts" }, source, this.results.world.root, this.results.insides.root);
    this.root = element("section", { class: "pane", "aria-label": label }, parts);
  }

  get program(): Program {
    return { dialect: this.dialectName, text: this.editor.text, input: this.results.input.value };
  }

  /** It does not run. */
  load({ dialect, text, input }: Program): void {
    this.editor.load(text);
    this.results.input.value = input;
    this.setDialect(dialect);
  }

  setRemark(remark = ""): void {
    fill(this.remark, prose(remark));
  }

  perform(action: Action): void {
    if (!isAllowed(action, this.execution.phase, !this.isPage)) return;
    const word = this.editor.wordAtCursor();
    const move = (how: Move) => () => this.execution.move(this.launch, how);
    const ways: Record<Action, () => void> = {
      run: () => this.execution.run(this.launch),
      stop: () => this.execution.stop(),
      back: move(moves.stepBack),
      step: move(moves.step),
      over: move(moves.stepOver),
      end: move(moves.toEnd),
      cursor: move(moves.toPosition(word.from)),
      why: () => this.explain(word.text, word.from),
    };
    ways[action]();
  }

  close(): void {
    this.cancelTimers();
    this.analyser.close();
    this.execution.close();
    this.editor.view.destroy();
    this.root.remove();
  }

  private get isPage(): boolean {
    return this.dialectName === "page";
  }

  private get dialect(): Dialect | undefined {
    return this.dialects.find(({ name }) => name === this.dialectName);
  }

  private get launch(): Launch {
    const { dialect, text, input } = this.program;
    return { dialect, input, file: { name: `main${this.dialect?.extension ?? ".html"}`, text } };
  }

  private dialectAt(position: number): Dialect | undefined {
    return this.dialect ?? this.pageCode.find(({ from, to }) => from <= position && position <= to)?.dialect;
  }

  private setDialect(name: string): void {
    this.cancelTimers();
    this.chooser.value = this.dialectName = name;
    this.editor.showMarkup(this.isPage);
    this.problems = {};
    this.results.clear();
    this.results.world.select(this.isPage ? "Preview" : "Output");
    if (this.isPage) this.results.insides.select("IR");
    this.execution.stop("ready");
    this.analyse();
  }

  private onChoice(): void {
    const before = this.program;
    this.setDialect(this.chooser.value);
    this.owner.onDialectChange(this, before);
  }

  private onEdit(): void {
    this.cancelTimers();
    this.analyser.forget();
    this.problems = {};
    this.root.setAttribute("aria-busy", "true");
    if (this.execution.isStepping) this.execution.stop("ready");
    const refreshPreview = () => this.execution.refreshPreview(this.launch);
    this.timers = [setTimeout(() => this.analyse(), analysisDelayMs), setTimeout(refreshPreview, previewDelayMs)];
    this.owner.onEdit();
  }

  private cancelTimers(): void {
    for (const timer of this.timers.splice(0)) clearTimeout(timer);
  }

  private explain(name: string, position?: number): void {
    this.results.insides.select("Why");
    this.execution.move(this.launch, moves.why(name, position));
  }

  private analyse(): void {
    const { dialect, file } = this.launch;
    const common = { file, showsOptimised: this.ir.showsOptimised, settings: analysisSettings };
    this.root.setAttribute("aria-busy", "true");
    this.pageCode = this.isPage ? codeInPage(file.text, this.dialects) : [];
    const inPage = this.dialects.flatMap((each) => {
      const parts = this.pageCode.filter((code) => code.dialect === each).map(({ pieces }) => pieces);
      return parts.length > 0 ? [{ ...common, dialect: each.name, parts }] : [];
    });
    this.analyser.request(this.isPage ? inPage : [{ ...common, dialect }]);
  }

  private showAnalysis(analysis: Analysis): void {
    this.editor.showTokens(analysis.tokens);
    this.ir.show(analysis);
    this.ir.showCurrent(this.execution.pause?.at === "end" ? undefined : this.execution.pause?.snapshot);
    this.showProblems({ reading: analysis.problem });
    this.root.setAttribute("aria-busy", "false");
  }

  /** A run's problem has only a line and a column. */
  private located(problem: Problem): Problem {
    const { file, line, column } = problem;
    if (hasRange(problem) || file !== this.launch.file.name || line === undefined || column === undefined)
      return problem;
    return { ...problem, ...this.editor.rangeAt(line, column, this.dialect?.countsBytes ?? false) };
  }

  private showProblems(change: typeof this.problems): void {
    const { reading, running } = Object.assign(this.problems, change);
    const isSame = reading?.message === running?.message && reading?.from === running?.from;
    const all = [reading, isSame ? undefined : running].filter((each) => each !== undefined);
    this.editor.showProblems(all);
    const [first] = all;
    const goThere = () => first && hasRange(first) && this.editor.goTo(first);
    fill(this.complaint, [first && button({ class: "link" }, goThere, headline(first))]);
  }
}
