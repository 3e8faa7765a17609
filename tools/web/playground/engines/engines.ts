// Starting engines. Even reading a program may run it, so none has the playground's own origin.
import { listenForReplies, type Command, type Launch, type Reply } from "../protocol";
import type { HubCommand, HubSetup } from "../sandbox/hub";
import type { PreviewSetup } from "../sandbox/preview";
import { makeSandbox } from "./frames";

export class EngineWorker {
  onReply: (reply: Reply) => void = () => undefined;

  constructor(
    private readonly port: MessagePort,
    private readonly kill: () => void,
  ) {
    listenForReplies(port, (reply) => this.onReply(reply));
  }

  send(command: Command): void {
    this.port.postMessage(command);
  }

  /** Resolves to the next reply, which never comes from a worker that has been terminated. */
  ask(command: Command): Promise<Reply> {
    this.send(command);
    return new Promise((resolve) => (this.onReply = resolve));
  }

  terminate(): void {
    this.port.onmessage = null;
    this.port.close();
    this.kill();
  }
}

export interface Preview {
  frame: HTMLIFrameElement;
  close(): void;
}

export class Engines {
  private readonly hub: MessagePort;
  private lastId = 0;

  constructor(private readonly wasm: ArrayBuffer) {
    const setup: HubSetup = { wasm, workerScript: sandboxScripts.worker };
    const { frame, port } = makeSandbox("Workers", sandboxScripts.hub, setup);
    frame.hidden = true;
    document.body.append(frame);
    this.hub = port;
  }

  startWorker(): EngineWorker {
    const id = ++this.lastId;
    const { port1, port2 } = new MessageChannel();
    this.hub.postMessage({ type: "start", id, port: port2 } satisfies HubCommand, [port2]);
    return new EngineWorker(port1, () => this.hub.postMessage({ type: "stop", id } satisfies HubCommand));
  }

  /** It starts when its frame is put in the document. */
  makePreview(launch: Launch, onReply: (reply: Reply) => void): Preview {
    const setup: PreviewSetup = { wasm: this.wasm, launch };
    const { frame, port } = makeSandbox("Preview", sandboxScripts.preview, setup);
    listenForReplies(port, onReply);
    const close = () => {
      port.onmessage = null;
      port.close();
      frame.remove();
    };
    return { frame, close };
  }
}
