// A page's world, made to end as the lw command does: at the first error.
import { PageWorld } from "../../src/runtime/page-world";
import type { Problem, Stream } from "../../src/runtime/world";
import type { Outcome } from "./commands";

export class CaseWorld extends PageWorld {
  readonly outcome: Promise<Outcome>;
  private finish!: (outcome: Outcome) => void;
  /** One character for each byte. */
  private readonly written = { output: "", errors: "" };

  constructor(override readonly input: Uint8Array) {
    super();
    this.outcome = new Promise((resolve, reject) => {
      this.finish = resolve;
      // Nothing that a program does may throw at the browser.
      onerror = (message) => reject(new Error(String(message)));
      onunhandledrejection = (event) => reject(new Error(String(event.reason)));
    });
  }

  override write(stream: Stream, bytes: Uint8Array): void {
    for (const byte of bytes) this.written[stream] += String.fromCharCode(byte);
  }

  /** Only the first call counts. */
  override exit(status: number, html?: string): void {
    this.finish({ status, output: btoa(this.written.output), errors: btoa(this.written.errors), html });
  }

  fail(report: string): void {
    this.write("errors", new TextEncoder().encode(report));
    this.exit(1);
  }

  protected override show(problem: Problem): void {
    this.fail(problem.report);
  }
}
