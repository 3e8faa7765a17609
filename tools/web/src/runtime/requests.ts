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
  contentType: string;
  retryAfterMs?: number;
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

function retryAfterMs(header: string | null): number | undefined {
  const delay = /^\d+$/.test(header ?? "") ? Number(header) * 1000 : Date.parse(header ?? "") - Date.now();
  return Number.isNaN(delay) ? undefined : Math.max(delay, 0);
}

async function send(wanted: Wanted, cancelled: AbortSignal): Promise<Reply> {
  if (wanted.delayMs > 0) await new Promise((resolve) => setTimeout(resolve, wanted.delayMs));
  const headers = new Headers();
  for (let at = 0; at < wanted.headers.length; at += 2)
    headers.set(wanted.headers[at] ?? "", wanted.headers[at + 1] ?? "");
  const response = await fetch(wanted.url, {
    method: wanted.body === undefined ? "GET" : "POST",
    body: wanted.body,
    headers,
    signal: AbortSignal.any([cancelled, AbortSignal.timeout(wanted.maxTotalMs)]),
  });
  return {
    id: wanted.id,
    status: response.status,
    failure: "",
    contentType: response.headers.get("content-type") ?? "",
    retryAfterMs: retryAfterMs(response.headers.get("retry-after")),
    body: await readBody(response, wanted.maxBytes),
  };
}

function failed(id: number, cause: unknown): Reply {
  const failure = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, "");
  return { id, status: 0, failure, contentType: "", body: new Uint8Array() };
}

export class Requests {
  /** Called when there is a reply to take. */
  onReply = (): void => undefined;
  private readonly pending = new Map<number, AbortController>();
  private replies: Reply[] = [];

  start(wanted: Wanted): void {
    const controller = new AbortController();
    this.pending.set(wanted.id, controller);
    void send(wanted, controller.signal)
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
