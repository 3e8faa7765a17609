// The world of a program in a sandbox. It has no files, and all that it says goes to the playground.
import { PageWorld } from "../../src/runtime/page-world";
import type { Problem, Stream } from "../../src/runtime/world";
import type { Reply } from "../protocol";

/** A small machine must survive a program that takes all that it may. */
export const maxMemory = 256 * 2 ** 20;

// A program writes much faster than a page can show, so a flood ends here.
const mostMessages = 5_000;
const mostCharacters = 200_000;
const mostProblems = 20;

export class PortWorld extends PageWorld {
  override readonly input: Uint8Array;
  /** Called when the program has failed, or has asked to end. */
  onEnd: (status: number) => void = () => undefined;
  private readonly decoders = { output: new TextDecoder(), errors: new TextDecoder() };
  private messages = 0;
  private characters = 0;
  private problems = 0;
  private isFull = false;

  constructor(
    private readonly port: MessagePort,
    input = "",
  ) {
    super();
    this.input = new TextEncoder().encode(input);
  }

  send(reply: Reply): void {
    this.port.postMessage(reply);
  }

  override write(stream: Stream, bytes: Uint8Array): void {
    if (this.isFull) return;
    const text = this.decoders[stream].decode(bytes, { stream: true });
    this.send({ type: "write", stream, text: text.slice(0, mostCharacters - this.characters) });
    this.characters += text.length;
    this.isFull = ++this.messages > mostMessages || this.characters > mostCharacters;
    if (this.isFull) this.send({ type: "write", stream: "notes", text: "The rest of the output is not shown." });
  }

  override readFile(): undefined {
    return undefined;
  }

  override prefetch(): Promise<void> {
    return Promise.resolve();
  }

  override realPath(path: string): string {
    return path;
  }

  override exit(status: number): void {
    this.onEnd(status);
  }

  protected override show(problem: Problem): void {
    if (++this.problems <= mostProblems) this.send({ type: "problem", problem });
    this.onEnd(1);
  }
}
