// All that a pane shows of a run.
import { describePhase, shownKey, actions } from "./controls";
import { element, placeholder } from "./dom";
import type { Editor } from "./editor/editor";
import type { Audience, Phase } from "./engines/execution";
import { Inspector } from "./panels/inspector";
import type { IrPanel } from "./panels/ir";
import { OutputPanel } from "./panels/output";
import { Tabs } from "./panels/tabs";
import { needsDocument, type Pause, type Problem } from "./protocol";

export interface ResultsOwner {
  canStep(): boolean;
  onAsk(name: string): void;
  onPhase(phase: Phase): void;
  /** Undefined when the last run's are out of date. */
  onProblem(problem: Problem | undefined): void;
}

export class Results implements Audience {
  readonly status = element("span", { class: "status", role: "status" });
  readonly input = element("textarea", {
    "aria-label": "Standard input",
    placeholder: "What the program reads from standard input",
    spellcheck: "false",
  });
  readonly world: Tabs<"Output" | "Preview" | "Input">;
  readonly insides: Tabs<"Stack" | "State" | "Why" | "IR">;
  private readonly output = new OutputPanel();
  private readonly inspector: Inspector;
  private readonly stage = element(
    "div",
    { class: "stage" },
    placeholder("Run a page, or a program that draws, to see it here."),
  );

  constructor(
    private readonly editor: Editor,
    private readonly ir: IrPanel,
    private readonly owner: ResultsOwner,
  ) {
    this.inspector = new Inspector((name) => owner.onAsk(name));
    const { stack, state, why } = this.inspector;
    this.world = new Tabs("Results", { Output: this.output.root, Preview: this.stage, Input: this.input });
    this.insides = new Tabs("Inside the program", { Stack: stack, State: state, Why: why, IR: ir.root });
  }

  clear(): void {
    this.output.clear();
    this.world.setNews("Output", false);
    this.owner.onProblem(undefined);
  }

  write(stream: "output" | "errors" | "notes", text: string): void {
    this.output.write(stream, text);
    this.world.setNews("Output", true);
  }

  report(problem: Problem): void {
    this.write("errors", problem.report);
    if (problem.kind === "Interrupted")
      this.write("notes", "The page was stopped, since it ran for too long without a pause.");
    this.owner.onProblem(problem);
  }

  showPreview(frame: HTMLIFrameElement, isRefresh: boolean): void {
    this.stage.prepend(frame);
    if (!isRefresh) this.world.select("Preview");
  }

  enter(phase: Phase): void {
    this.status.textContent = describePhase(phase);
    this.status.dataset.phase = phase.name === "ended" && phase.status !== 0 ? "failed" : phase.name;
    if (phase.name === "running" || (phase.name === "moving" && phase.pause === undefined)) this.world.select("Output");
    if (phase.name !== "moving") this.showPause(phase.name === "paused" ? phase.pause : undefined);
    const hints: Partial<Record<Phase["name"], string>> = {
      ready: `Press Run, or ${shownKey(actions.run.key)}.`,
      ended: "The program printed nothing. To see what it left on the stack, press To end.",
    };
    this.output.setHint(hints[phase.name] ?? "Nothing has been printed.");
    this.output.flush();
    this.owner.onPhase(phase);
  }

  private showPause(pause: Pause | undefined): void {
    const current = pause?.at === "end" ? undefined : pause?.snapshot;
    this.inspector.show(pause?.snapshot, this.owner.canStep());
    this.editor.showCurrent(current);
    this.ir.showCurrent(current);
    if (pause === undefined) return;
    this.clear();
    if (pause.output !== "") this.write("output", pause.output);
    if (pause.problem === undefined) return;
    if (!needsDocument(pause.problem)) return this.report(pause.problem);
    this.write("notes", "This word needs a document, which only the preview has. Press Run to see it there.");
  }
}
