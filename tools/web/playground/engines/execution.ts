// One pane's program as it runs, or is stepped through.
import { needsDocument, type Goal, type Launch, type Pause, type Problem, type Reply } from "../protocol";
import type { Engines, EngineWorker, Preview } from "./engines";

export type Phase =
  | { name: "ready" | "running" | "previewing" | "stopped" }
  | { name: "ended"; status: number }
  | { name: "moving"; pause?: Pause }
  | { name: "paused"; pause: Pause };

export interface Audience {
  /** A run starts, so all from the last is out of date. */
  clear(): void;
  write(stream: "output" | "errors" | "notes", text: string): void;
  report(problem: Problem): void;
  showPreview(frame: HTMLIFrameElement, isRefresh: boolean): void;
  enter(phase: Phase): void;
}

/** Where to go from a pause, or from before the start. Undefined to stay. */
export type Move = (from: Pause | undefined) => Goal | undefined;

export class Execution {
  phase: Phase = { name: "ready" };
  private worker: EngineWorker | undefined;
  private preview: Preview | undefined;
  /** Keys can be pressed faster than moves are made. */
  private moves: Move[] = [];

  constructor(
    private readonly engines: Engines,
    private readonly audience: Audience,
  ) {}

  get pause(): Pause | undefined {
    return "pause" in this.phase ? this.phase.pause : undefined;
  }

  get isStepping(): boolean {
    return this.phase.name === "moving" || this.phase.name === "paused";
  }

  run(launch: Launch): void {
    if (launch.dialect === "page") return this.runInPreview(launch);
    const worker = this.begin();
    worker.onReply = (reply) => {
      if (reply.type === "problem" && needsDocument(reply.problem)) this.runInPreview(launch);
      else this.hear(reply);
    };
    worker.send({ type: "run", launch });
    this.enter({ name: "running" });
  }

  refreshPreview(launch: Launch): void {
    if (this.phase.name === "previewing") this.runInPreview(launch, true);
  }

  /** Starts to step through `launch`, unless that is under way. */
  move(launch: Launch, move: Move): void {
    if (!this.isStepping) this.begin().send({ type: "load", launch });
    this.moves.push(move);
    if (this.phase.name !== "moving" || this.moves.length === 1) this.makeNextMove();
  }

  stop(name: "stopped" | "ready" = "stopped"): void {
    this.abandon();
    this.enter({ name });
  }

  close(): void {
    this.abandon();
    this.dropWorker();
  }

  private runInPreview(launch: Launch, isRefresh = false): void {
    this.abandon();
    this.audience.clear();
    this.preview = this.engines.makePreview(launch, (reply) => this.hear(reply));
    this.audience.showPreview(this.preview.frame, isRefresh);
    this.enter({ name: "previewing" });
  }

  private begin(): EngineWorker {
    this.abandon();
    this.audience.clear();
    this.phase = { name: "ready" };
    return (this.worker ??= this.engines.startWorker());
  }

  /** A worker that is idle serves the next run. */
  private abandon(): void {
    if (this.phase.name === "running" || this.phase.name === "moving") this.dropWorker();
    this.preview?.close();
    this.preview = undefined;
    this.moves = [];
  }

  private dropWorker(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }

  private makeNextMove(): void {
    const [move] = this.moves;
    if (move === undefined || this.worker === undefined) return;
    const goal = move(this.pause);
    if (goal === undefined) {
      this.moves.shift();
      return this.makeNextMove();
    }
    this.enter({ name: "moving", pause: this.pause });
    this.worker.onReply = (reply) => this.hear(reply);
    this.worker.send({ type: "go", goal });
  }

  private hear(reply: Reply): void {
    if (reply.type === "write") {
      this.audience.write(reply.stream, reply.text);
    } else if (reply.type === "problem") {
      this.audience.report(reply.problem);
    } else if (reply.type === "ended") {
      this.enter({ name: "ended", status: reply.status });
    } else if (reply.type === "pause" && this.phase.name === "moving") {
      this.moves.shift();
      this.enter({ name: "paused", pause: reply.pause });
      this.makeNextMove();
    } else if (reply.type === "crash") {
      this.audience.write("errors", `The browser has ended the engine. ${reply.message}\n`);
      this.close();
      this.enter({ name: "ended", status: 1 });
    }
  }

  private enter(phase: Phase): void {
    this.phase = phase;
    this.audience.enter(phase);
  }
}
