// Takes the command lines that client.sh passes on, and answers as the lw command would.
import { readFileSync, writeFileSync } from "node:fs";
import { createServer, type AddressInfo, type Socket } from "node:net";
import { extname, join } from "node:path";
import { parseArgs } from "node:util";

import type { Settings } from "../../src/runtime/world";

export interface Command {
  folder: string;
  /** Undefined for a page. */
  dialect?: string;
  files: string[];
  imports: string[];
  events: string[];
  input: number[];
  settings: Settings;
}

export interface Outcome {
  status: number;
  /** In Base64, since okami may write any bytes. */
  output: string;
  errors: string;
  html?: string;
}

/** `abandoned` tells that the case has run out of time. */
type Run = (command: Command, abandoned: AbortSignal) => Promise<Outcome>;

/** No case expects this status. */
const harnessFailed = 70;

const dialects: Record<string, string> = {
  ".plorth": "plorth",
  ".ok": "okami",
  ".prop": "propulsion",
  ".oh": "oh",
  ".pjs": "pjs",
};

const options = {
  bare: { type: "boolean" },
  dev: { type: "boolean" },
  fire: { type: "string", multiple: true },
  html: { type: "string" },
  require: { type: "string", multiple: true, short: "r" },
  "virtual-time": { type: "string" },
} as const;

/** Throws for a flag that only the lw command has. */
function parse(folder: string, words: string[]): { command: Command; htmlFile?: string } {
  const programAt = words.findIndex((word) => /^main\.\w+$/.test(word));
  const [program, ...operands] = words.slice(programAt);
  const flags = parseArgs({ args: words.slice(0, programAt), options }).values;
  const dialect = dialects[extname(program)];
  const takesManyFiles = dialect === "okami" || dialect === "propulsion";
  const command: Command = {
    folder,
    dialect,
    files: takesManyFiles ? [program, ...operands] : [program],
    imports: flags.require ?? [],
    events: flags.fire ?? [],
    input: [...readFileSync(join(folder, ".input"))],
    settings: {
      arguments: takesManyFiles ? [] : operands,
      prelude: flags.bare ? "none" : flags.dev ? "debugging" : "standard",
      // On the real clock a page does not make up for timers that fall behind, so their order depends on the load.
      virtualTime: Number(flags["virtual-time"] ?? Number.MAX_SAFE_INTEGER),
      page: dialect ? undefined : { name: program, text: readFileSync(join(folder, program), "utf8") },
    },
  };
  return { command, htmlFile: flags.html };
}

async function answer(socket: Socket, folder: string, words: string[], run: Run): Promise<void> {
  const client = new AbortController();
  const abandon = () => client.abort();
  socket.on("close", abandon);
  let outcome: Outcome;
  try {
    const { command, htmlFile } = parse(folder, words);
    outcome = await run(command, client.signal);
    if (htmlFile && outcome.html !== undefined) writeFileSync(join(folder, htmlFile), outcome.html);
  } catch (cause) {
    outcome = { status: harnessFailed, output: "", errors: btoa(String(cause).replace(/[^\n -~]/g, "?")) };
  }
  socket.off("close", abandon);
  if (client.signal.aborted) return;
  writeFileSync(join(folder, ".output"), outcome.output, "base64");
  writeFileSync(join(folder, ".errors"), outcome.errors, "base64");
  socket.end(`${outcome.status}\n`);
}

export async function listenForCommands(run: Run): Promise<{ port: number; close(): void }> {
  const server = createServer({ noDelay: true }, (socket) => {
    let received = "";
    socket.setEncoding("utf8");
    socket.on("error", () => socket.destroy());
    socket.on("data", (text: string) => {
      const [count, folder, ...words] = (received += text).split("\0").slice(0, -1);
      if (words.length === Number(count)) void answer(socket, folder, words, run);
    });
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  return { port: (server.address() as AddressInfo).port, close: () => server.close() };
}
