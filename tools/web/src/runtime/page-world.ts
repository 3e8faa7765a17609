// The world of a program in a page: the console for its streams, and URLs for its files.
import { Requests } from "./requests";
import type { Problem, Stream, World } from "./world";

/** The console takes whole lines. */
class Lines {
  private readonly decoder = new TextDecoder();
  private unfinished = "";

  constructor(private readonly show: (text: string) => void) {}

  add(bytes: Uint8Array): void {
    const text = this.unfinished + this.decoder.decode(bytes, { stream: true });
    const end = text.lastIndexOf("\n");
    this.unfinished = text.slice(end + 1);
    if (end >= 0) this.show(text.slice(0, end));
    if (this.unfinished !== "") queueMicrotask(() => this.finish());
  }

  private finish(): void {
    if (this.unfinished !== "") this.show(this.unfinished);
    this.unfinished = "";
  }
}

/** A word that imports cannot wait, so this blocks, as a `script` without `async` does. */
function readNow(url: string): Uint8Array | undefined {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.overrideMimeType("text/plain; charset=x-user-defined"); // One character for each byte.
  try {
    request.send();
  } catch {
    return undefined;
  }
  return request.status === 200
    ? Uint8Array.from(request.responseText, (each) => each.charCodeAt(0) & 0xff)
    : undefined;
}

export class PageWorld implements World {
  readonly input: Uint8Array = new Uint8Array();
  readonly requests = new Requests();
  /** Told of the next error, which has just ended its task. */
  onNextProblem: ((problem: Problem) => void) | undefined;
  private readonly files = new Map<string, Uint8Array | undefined>();
  private readonly streams = {
    output: new Lines((text) => console.log(text)),
    errors: new Lines((text) => console.error(text)),
  };

  write(stream: Stream, bytes: Uint8Array): void {
    this.streams[stream].add(bytes);
  }

  readFile(path: string): Uint8Array | undefined {
    const url = this.realPath(path);
    if (!this.files.has(url)) this.files.set(url, readNow(url));
    return this.files.get(url);
  }

  /** Has the file at hand, so that reading it does not block. */
  async prefetch(path: string): Promise<void> {
    const response = await fetch(path).catch(() => undefined);
    this.files.set(this.realPath(path), response?.ok ? new Uint8Array(await response.arrayBuffer()) : undefined);
  }

  realPath(path: string): string {
    return URL.canParse(path, document.baseURI) ? new URL(path, document.baseURI).href : path;
  }

  report(problem: Problem): void {
    this.show(problem);
    this.onNextProblem?.(problem);
    this.onNextProblem = undefined;
  }

  exit(status: number): void {
    if (status !== 0) console.error(`The program has ended with status ${status}.`);
  }

  protected show(problem: Problem): void {
    console.error(problem.report.trimEnd());
  }
}
