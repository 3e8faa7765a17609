// Getting lw.wasm.

/** lw.wasm.js sets it. */
declare const lwWasmInBase64: string;

function runScript(url: URL): Promise<unknown> {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: url.href, onload: resolve });
    script.onerror = () => reject(new Error(`Cannot load ${url.href}.`));
    document.head.append(script);
    script.remove();
  });
}

/** `beside` is the URL of a file in its folder. */
export async function downloadWasm(beside: string): Promise<ArrayBuffer> {
  const url = new URL("lw.wasm", beside);
  // A page on the disk may not fetch, and nor may one on another origin. But both may run a script.
  const response = url.protocol !== "file:" && url.origin === origin ? await fetch(url) : undefined;
  if (response?.ok) return response.arrayBuffer();
  await runScript(new URL("lw.wasm.js", beside));
  return Uint8Array.from(atob(lwWasmInBase64), (character) => character.charCodeAt(0)).buffer;
}
