// The loopback server: the built scripts under /lw/, and the folder of the running case under /case/.
import { readFile } from "node:fs/promises";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

import { build } from "esbuild";

export const root = fileURLToPath(new URL("../../../../", import.meta.url));

const emptyDocument = "<!DOCTYPE html><html><head></head><body></body></html>";

const types: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

async function bundleHarness(): Promise<Uint8Array> {
  const { outputFiles } = await build({
    entryPoints: [root + "tools/web/tests/conformance/harness.ts"],
    alias: { "emscripten-module": root + "build/wasm/lw.js" },
    bundle: true,
    format: "iife",
    globalName: "harness",
    write: false,
  });
  return outputFiles[0].contents;
}

export class Site {
  folder = "";
  readonly origin: string;

  static async open(): Promise<Site> {
    const server = createServer();
    await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
    return new Site(server, await bundleHarness());
  }

  private constructor(
    private readonly server: Server,
    private readonly harness: Uint8Array,
  ) {
    this.origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
    // A page's own JavaScript does not run and its forms go nowhere, as with the headless document.
    const policy = `script-src ${this.origin}/lw/ 'wasm-unsafe-eval'; form-action 'none'`;
    server.on("request", async (request, response) => {
      const path = new URL(request.url ?? "", this.origin).pathname;
      const content = await this.read(path).catch(() => undefined);
      response.writeHead(content === undefined ? 404 : 200, {
        "Content-Type": types[extname(path)] ?? "text/plain",
        "Content-Security-Policy": policy,
        "Cache-Control": "no-store",
      });
      response.end(content);
    });
  }

  close(): void {
    this.server.closeAllConnections();
    this.server.close();
  }

  private async read(path: string): Promise<Uint8Array | string | undefined> {
    if (path === "/case/empty-document.html") return emptyDocument;
    if (path === "/lw/harness.js") return this.harness;
    const [, place, ...steps] = decodeURIComponent(path).split("/");
    const folder = { lw: root + "build/web", case: this.folder }[place];
    return folder && !steps.includes("..") ? readFile(join(folder, ...steps)) : undefined;
  }
}
