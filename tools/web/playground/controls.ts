// A pane's buttons and their keys, and the words for what it is doing.
import { button, element, icon } from "./dom";
import type { Phase } from "./engines/execution";
import { canGoBack, canGoOn } from "./engines/moves";

const isApple = /Mac|iPhone|iPad/.test(navigator.userAgent);

/** `Mod` is Ctrl, or ⌘. Those with an icon have a button. */
export const actions = {
  run: { label: "Run", key: "Mod+Enter", icon: "run" },
  stop: { label: "Stop", key: "Mod+.", icon: "stop" },
  back: { label: "Back", key: "Shift+F8", icon: "back" },
  step: { label: "Step", key: "F8", icon: "step" },
  over: { label: "Over", key: "F9", icon: "over" },
  end: { label: "To end", key: "Shift+F9", icon: "end" },
  cursor: { label: "Step to the cursor", key: "F4" },
  why: { label: "Why, for the word at the cursor", key: "F2" },
};

export type Action = keyof typeof actions;

const names = Object.keys(actions) as Action[];

export function shownKey(key: string): string {
  return key.replace("Mod", isApple ? "⌘" : "Ctrl");
}

export function actionFor(event: KeyboardEvent): Action | undefined {
  const key = `${event.ctrlKey || event.metaKey ? "Mod+" : ""}${event.shiftKey ? "Shift+" : ""}${event.key}`;
  return event.altKey ? undefined : names.find((name) => actions[name].key === key);
}

export function isAllowed(action: Action, phase: Phase, canStep: boolean): boolean {
  if (action === "run") return true;
  if (action === "stop") return ["running", "previewing", "moving", "paused"].includes(phase.name);
  if (phase.name === "moving") return true;
  const pause = "pause" in phase ? phase.pause : undefined;
  return canStep && (action === "why" || (action === "back" ? canGoBack(pause) : canGoOn(pause)));
}

export function describePhase(phase: Phase): string {
  if (phase.name === "ended") return phase.status === 0 ? "Finished" : `Failed with status ${phase.status}`;
  if (phase.name !== "paused") {
    return { ready: "Ready", running: "Running", previewing: "Live", stopped: "Stopped", moving: "Stepping" }[
      phase.name
    ];
  }
  const { at, snapshot } = phase.pause;
  if (snapshot === undefined) return at === "error" ? "Failed before the first step" : "Finished";
  if (at === "end") return `Finished after step ${snapshot.number}`;
  if (at === "error") return `Failed at step ${snapshot.number}`;
  return `Before step ${snapshot.number}${snapshot.isCompileTime ? ", at compile time" : ""}`;
}

export class Controls {
  readonly root = element("div", { class: "controls" });
  private readonly buttons = new Map<Action, HTMLElement>();

  constructor(perform: (action: Action) => void) {
    const steps = element("div", { class: "joined", role: "group", "aria-label": "Stepping" });
    for (const name of names) {
      const action = actions[name];
      if (!("icon" in action)) continue;
      const attributes = {
        class: name,
        "aria-label": action.label,
        title: `${action.label} (${shownKey(action.key)})`,
      };
      const made = button(attributes, () => perform(name), icon(action.icon), element("span", {}, action.label));
      this.buttons.set(name, made);
      (name === "run" || name === "stop" ? this.root : steps).append(made);
    }
    this.root.append(steps);
  }

  /** `disabled` would take the focus from a button that has just been used. */
  show(phase: Phase, canStep: boolean): void {
    for (const [name, each] of this.buttons)
      each.setAttribute("aria-disabled", String(!isAllowed(name, phase, canStep)));
  }
}
