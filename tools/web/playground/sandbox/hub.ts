// Runs in a hidden frame, and starts workers. They inherit its opaque origin, and its ban on the network.

export type HubCommand = { type: "start"; id: number; port: MessagePort } | { type: "stop"; id: number };

export interface HubSetup {
  wasm: ArrayBuffer;
  workerScript: string;
}

function serve({ data, ports: [commands] }: MessageEvent<HubSetup>): void {
  const url = URL.createObjectURL(new Blob([data.workerScript], { type: "text/javascript" }));
  const workers = new Map<number, Worker>();
  const listen = (module: WebAssembly.Module | undefined) => {
    if (commands === undefined) return;
    commands.onmessage = ({ data: command }: MessageEvent<HubCommand>) => {
      if (command.type === "start") {
        const worker = new Worker(url);
        worker.postMessage(module, [command.port]);
        workers.set(command.id, worker);
      } else {
        workers.get(command.id)?.terminate();
        workers.delete(command.id);
      }
    };
  };
  // A worker that gets no module reports that it cannot start.
  WebAssembly.compile(data.wasm).then(listen, () => listen(undefined));
}

addEventListener("message", serve, { once: true });
