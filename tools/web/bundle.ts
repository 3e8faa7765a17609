// Makes build/web from the TypeScript, and from what emscripten has left in build/wasm.
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { build, type BuildOptions } from "esbuild";

import { gatherCatalogue } from "./playground/catalogue/gather";

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const compiled = path("../../build/wasm/");
const output = path("../../build/web/");

/** A class on a school's network downloads it all at once. */
const mostGzippedKib = 700;

const common: BuildOptions = {
  bundle: true,
  minify: true,
  target: "es2022",
  outdir: output,
  logLevel: "warning",
  alias: { "emscripten-module": compiled + "lw.js" },
};

function copyWasm(): void {
  const wasm = readFileSync(compiled + "lw.wasm");
  const gzippedKib = Math.ceil(gzipSync(wasm).length / 1024);
  if (gzippedKib > mostGzippedKib) throw new Error(`lw.wasm is ${gzippedKib} KiB gzipped: over ${mostGzippedKib}.`);
  console.log(`lw.wasm is ${gzippedKib} KiB gzipped.`);
  copyFileSync(compiled + "lw.wasm", output + "lw.wasm");
  writeFileSync(output + "lw.wasm.js", `var lwWasmInBase64 = "${wasm.toString("base64")}";\n`);
}

/** As text that can stand inside a `script` element. */
async function sandboxScript(name: string): Promise<[string, string]> {
  const entryPoints = [path(`playground/sandbox/${name}.ts`)];
  const { outputFiles } = await build({ ...common, entryPoints, format: "iife", write: false });
  const script = outputFiles.map(({ text }) => text).join("");
  if (/<!--|<\/script/i.test(script)) throw new Error(`${name}.ts would end its script element.`);
  return [name, script];
}

async function bundlePlayground(): Promise<void> {
  const scripts = await Promise.all(["hub", "worker", "preview"].map(sandboxScript));
  const define = {
    sandboxScripts: JSON.stringify(Object.fromEntries(scripts)),
    catalogue: JSON.stringify(gatherCatalogue()),
  };
  await build({ ...common, entryPoints: { playground: path("playground/main.ts") }, format: "iife", define });
  await build({ ...common, entryPoints: [path("playground/styles/playground.css")] });
  copyFileSync(path("playground/index.html"), output + "index.html");
}

mkdirSync(output, { recursive: true });
copyWasm();
await build({ ...common, entryPoints: [path("src/oh.ts")], format: "iife" });
await build({ ...common, entryPoints: [path("src/pjs.ts")], format: "esm" });
await bundlePlayground();
