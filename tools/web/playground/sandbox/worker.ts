// Runs in a worker, and obeys the playground's commands one after another.
import { startEngine, type Engine } from "../../src/runtime/engine";
import { Session } from "../../src/runtime/session";
import type { Settings, World } from "../../src/runtime/world";
import type { Analysis, AnalysisRequest, Command, Dialect, Goal, Launch, Pause } from "../protocol";
import { maxMemory, PortWorld } from "./port-world";

interface Stepper {
  go(goal: Goal): Pause;
  delete(): void;
}

/** What ../../workbench/*.cpp exports. */
interface Workbench extends Engine {
  describeDialects(world: World): Dialect[];
  analyse(world: World, request: AnalysisRequest): Analysis;
  Stepper: new (world: World, request: Launch & { settings: Settings }) => Stepper;
}

/** While stepping, timers do not wait, and their clock stops after this long. */
const virtualTime = 600_000;

let stepper: Stepper | undefined;

async function run(engine: Engine, world: PortWorld, { dialect, file }: Launch): Promise<void> {
  const session = new Session(engine, world, { maxMemory });
  let status = 0;
  world.onEnd = (given) => {
    status = given;
    session.enter((native) => native.stop());
  };
  session.enter((native) => native.runFile(dialect, file.name, new TextEncoder().encode(file.text)));
  await session.idle();
  session.close();
  world.send({ type: "ended", status });
}

async function obey(engine: Workbench, port: MessagePort, command: Command): Promise<void> {
  const world = new PortWorld(port, "launch" in command ? command.launch.input : "");
  switch (command.type) {
    case "describe":
      return world.send({ type: "dialects", dialects: engine.describeDialects(world) });
    case "analyse":
      return world.send({ type: "analyses", analyses: command.requests.map((each) => engine.analyse(world, each)) });
    case "run":
      return run(engine, world, command.launch);
    case "load":
      stepper?.delete();
      stepper = new engine.Stepper(world, { ...command.launch, settings: { maxMemory, virtualTime } });
      return;
    case "go":
      if (stepper !== undefined) world.send({ type: "pause", pause: stepper.go(command.goal) });
  }
}

function serve({ data: module, ports: [port] }: MessageEvent<WebAssembly.Module>): void {
  if (port === undefined) return;
  const crash = (cause: unknown) => new PortWorld(port).send({ type: "crash", message: String(cause) });
  addEventListener("error", (event) => crash(event.message));
  const started = startEngine(module) as Promise<Workbench>;
  port.onmessage = ({ data }: MessageEvent<Command>) => {
    started.then((engine) => obey(engine, port, data)).catch(crash);
  };
}

addEventListener("message", serve, { once: true });
