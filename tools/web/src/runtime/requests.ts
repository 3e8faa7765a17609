// The runtime's HTTP requests, by way of `fetch`. The fields are those of runtime/host/http.hpp.

interface Wanted {
  id: number;
  url: string;
  body?: string;
  /** A name, its value, the next name, and so on. */
  headers: string[];
  delayMs: number;
  maxTotalMs: number;
  maxBytes: number;
}

interface Reply {
  id: number;
  status: number;
  failure: string;
  wasDropped: boolean;
  statusText: string;
  url: string;
  wasRedirected: boolean;
  headers: [string, string][];
  body: Uint8Array;
}

async function readBody(response: Response, maxBytes: number): Promise<Uint8Array> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      controller.enqueue(chunk);
      if (size > maxBytes) controller.terminate();
    },
  });
  const body = await new Response(response.body?.pipeThrough(limit)).arrayBuffer();
  if (size > maxBytes) throw new Error(`the reply is larger than ${maxBytes >> 20} MiB`);
  return new Uint8Array(body);
}

/** Counts ticks, of which none comes while the program computes. Gives the timer, for `clearInterval`. */
function limitTime(controller: AbortController, maxTotalMs: number): ReturnType<typeof setInterval> {
  const tickMs = 1000; // A hidden tab allows no shorter one.
  let spentMs = 0;
  return setInterval(() => {
    spentMs += tickMs;
    if (spentMs >= maxTotalMs) controller.abort(new Error(`it passed the time limit of ${maxTotalMs / 1000} s`));
  }, tickMs);
}

function failed(id: number, cause: unknown, wasDropped = false): Reply {
  const failure = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, "");
  const body = new Uint8Array();
  return { id, status: 0, failure, wasDropped, statusText: "", url: "", wasRedirected: false, headers: [], body };
}

async function send(wanted: Wanted, controller: AbortController): Promise<Reply> {
  if (wanted.delayMs > 0) await new Promise((resolve) => setTimeout(resolve, wanted.delayMs));
  const headers = new Headers();
  for (let at = 0; at < wanted.headers.length; at += 2)
    headers.set(wanted.headers[at] ?? "", wanted.headers[at + 1] ?? "");
  const method = wanted.body === undefined ? "GET" : "POST";
  const request = new Request(wanted.url, { method, body: wanted.body, headers });
  const timer = limitTime(controller, wanted.maxTotalMs);
  try {
    const response = await fetch(request, { signal: controller.signal });
    return {
      id: wanted.id,
      status: response.status,
      failure: "",
      wasDropped: false,
      statusText: response.statusText,
      url: response.url,
      wasRedirected: response.redirected,
      headers: [...response.headers],
      body: await readBody(response, wanted.maxBytes),
    };
  } catch (cause) {
    if (controller.signal.aborted) return failed(wanted.id, controller.signal.reason);
    // A browser does not tell a dropped connection from any other failure of the network.
    return failed(wanted.id, cause, cause instanceof TypeError);
  } finally {
    clearInterval(timer);
  }
}

export class Requests {
  /** Called when there is a reply to take. */
  onReply = (): void => undefined;
  private readonly pending = new Map<number, AbortController>();
  private replies: Reply[] = [];

  start(wanted: Wanted): void {
    const controller = new AbortController();
    this.pending.set(wanted.id, controller);
    void send(wanted, controller)
      .catch((cause: unknown) => failed(wanted.id, cause))
      .then((reply) => {
        if (!this.pending.delete(reply.id)) return;
        this.replies.push(reply);
        this.onReply();
      });
  }

  cancel(id: number): void {
    this.pending.get(id)?.abort();
    this.pending.delete(id);
  }

  takeReplies(): Reply[] {
    const taken = this.replies;
    this.replies = [];
    return taken;
  }
}
