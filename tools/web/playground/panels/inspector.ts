// The panels that show a paused program: its stack, its dialect's state, and why a word means what it does.
import { element, fill, placeholder, prose, type Child } from "../dom";
import type { Snapshot } from "../protocol";

const verdicts = { wins: "wins", hidden: "hidden", absent: "not here" };

function stackView({ stack, stackDepth, calls }: Snapshot): Child[] {
  const values = stack.toReversed().map((value, index) => {
    const height = element("small", {}, index === 0 ? "top" : String(stackDepth - index));
    return element("li", {}, element("code", {}, value), height);
  });
  const callers = calls.map(({ word, place, repeats }) =>
    element("li", {}, element("code", {}, word), element("small", {}, repeats > 1 ? `${place} × ${repeats}` : place)),
  );
  return [
    element("ol", { class: "stack", "aria-label": "Stack, top first" }, ...values),
    stackDepth === 0 && placeholder("The stack is empty."),
    stackDepth > stack.length && placeholder(`There are ${stackDepth - stack.length} more.`),
    calls.length > 1 && element("h3", {}, "Calls"),
    calls.length > 1 && element("ol", { class: "calls" }, ...callers),
  ];
}

function stateView({ state }: Snapshot): Child[] {
  if (state.length === 0) return [placeholder("There is nothing beside the stack.")];
  return state.flatMap(({ title, lines }) => [
    element("h3", {}, title),
    lines.length === 0 ? placeholder("None") : element("pre", {}, lines.join("\n")),
  ]);
}

function lookupView({ lookup: { word, rule, stops } }: Snapshot): Child[] {
  const places = stops.map(({ place, result, found }) =>
    element(
      "li",
      { class: `is-${result}` },
      element("span", {}, ...prose(place)),
      element("small", {}, verdicts[result]),
      found !== "" && element("code", {}, found),
    ),
  );
  return [
    element("p", {}, element("code", { class: "asked" }, word), " ", ...prose(rule)),
    element("ol", { class: "lookup" }, ...places),
    stops.every(({ result }) => result !== "wins") && placeholder("No place has this word."),
  ];
}

export class Inspector {
  readonly stack = element("div", { class: "inspected" });
  readonly state = element("div", { class: "inspected" });
  readonly why: HTMLElement;
  private readonly story = element("div");
  private readonly question = element("fieldset");

  constructor(onAsk: (name: string) => void) {
    const attributes = { "aria-label": "Word to explain", placeholder: "Another word", autocapitalize: "off" };
    const name = element("input", { ...attributes, spellcheck: "false" });
    this.question.append(name, element("button", {}, "Explain"));
    const form = element("form", {}, this.question);
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      onAsk(name.value.trim());
    });
    this.why = element("div", { class: "inspected" }, this.story, form);
  }

  show(snapshot: Snapshot | undefined, canStep: boolean): void {
    const waiting = (what: string) => [
      placeholder(
        canStep ? `Press Step to see ${what}.` : "A page cannot be stepped through here. lw debug can do that.",
      ),
    ];
    fill(this.stack, snapshot ? stackView(snapshot) : waiting("the stack change, word by word"));
    fill(this.state, snapshot ? stateView(snapshot) : waiting("what this dialect keeps beside the stack"));
    fill(this.story, snapshot ? lookupView(snapshot) : waiting("where each word is looked for, and what wins"));
    this.question.hidden = !canStep;
  }
}
