// Frames in which programs may run. Each has an origin of its own, and may not use the network.
import { element } from "../dom";

const policy = [
  "default-src 'none'",
  "script-src 'unsafe-inline' 'wasm-unsafe-eval'",
  "worker-src blob:",
  "style-src 'unsafe-inline'",
  "img-src data: blob:",
  "font-src data:",
  "media-src data: blob:",
  "form-action 'none'",
].join("; ");

export interface Sandbox {
  frame: HTMLIFrameElement;
  /** The only way in which the playground hears from it. */
  port: MessagePort;
}

/** Once the frame is in the document, its script gets `setup` and the other end of the port. */
export function makeSandbox(title: string, script: string, setup: object): Sandbox {
  const { port1, port2 } = new MessageChannel();
  // Without `allow-forms` a form sends no `submit` event. The policy keeps it from being sent anywhere.
  const frame = element("iframe", { title, sandbox: "allow-scripts allow-forms" });
  frame.srcdoc = `<!doctype html><meta http-equiv="Content-Security-Policy" content="${policy}"><script>${script}</script>`;
  frame.addEventListener("load", () => frame.contentWindow?.postMessage(setup, "*", [port2]), { once: true });
  return { frame, port: port1 };
}
