// Drives one runtime from the browser's loop. host/session.hpp is the other side.
import type { Engine, NativeSession } from "./engine";
import { Ties, type Enter } from "./ties";
import type { Settings, World } from "./world";

/** setTimeout takes 32 bits. */
const longestTimeoutMs = 2 ** 31 - 1;

export class Session {
  private native: NativeSession | undefined;
  private readonly ties: Ties;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private frame: number | undefined;
  private isQueued = false;
  private waitingForIdle: (() => void)[] = [];

  constructor(engine: Engine, world: World, settings: Settings = {}) {
    this.ties = new Ties(this.enter);
    this.native = new engine.Session(world, this.ties, settings);
    world.requests.onReply = () => this.runSoon();
  }

  /** What the call leaves ready runs as a promise's callbacks would. */
  readonly enter: Enter = (call) => {
    if (this.native === undefined) return;
    call(this.native);
    this.runSoon();
  };

  /** Resolves once no job, timer, frame, request or promise of the browser is pending. */
  idle(): Promise<void> {
    this.runSoon();
    return new Promise((resolve) => this.waitingForIdle.push(resolve));
  }

  /** Ends the program, and frees its memory. */
  close(): void {
    const native = this.native;
    this.native = undefined;
    native?.stop();
    queueMicrotask(() => native?.delete()); // The program may be what called.
    this.runSoon();
  }

  private runSoon(): void {
    if (this.isQueued) return;
    this.isQueued = true;
    queueMicrotask(() => {
      this.isQueued = false;
      this.runDue();
    });
  }

  private runDue(): void {
    const pause = this.native?.runDue();
    clearTimeout(this.timer);
    if (pause !== undefined) this.timer = setTimeout(() => this.runDue(), Math.min(Math.ceil(pause), longestTimeoutMs));
    const wantsFrame = this.native?.wantsFrame() ?? false;
    if (wantsFrame) this.frame ??= requestAnimationFrame(() => this.runFrame());
    const isAwaiting = this.native !== undefined && this.ties.awaited > 0;
    if (pause !== undefined || wantsFrame || isAwaiting || this.isQueued) return;
    for (const resolve of this.waitingForIdle.splice(0)) resolve();
  }

  private runFrame(): void {
    this.frame = undefined;
    this.native?.beginFrame();
    this.runDue();
  }
}
