// The theme, the size of the text and the open lesson.
import * as v from "valibot";

import { byId } from "./dom";
import { recall, remember } from "./workspace/storage";

const key = "lw-playground-preferences";
const [leastPercent, greatestPercent, percentStep] = [75, 200, 12.5];

const schema = v.object({
  version: v.literal(1),
  /** Without one, the system's is used. */
  theme: v.optional(v.picklist(["light", "dark"])),
  textPercent: v.pipe(v.number(), v.minValue(leastPercent), v.maxValue(greatestPercent)),
  lesson: v.optional(v.string()),
});

type Preferences = v.InferOutput<typeof schema>;

export const preferences: Preferences = recall(key, schema) ?? { version: 1, textPercent: 100 };

const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

function isDark(): boolean {
  return preferences.theme === undefined ? systemIsDark.matches : preferences.theme === "dark";
}

function apply(): void {
  document.documentElement.style.colorScheme = isDark() ? "dark" : "light";
  document.documentElement.style.fontSize = `${preferences.textPercent}%`;
  document.documentElement.style.setProperty("--text-scale", String(preferences.textPercent / 100));
  byId("theme").setAttribute("aria-pressed", String(isDark()));
}

export function changePreferences(change: Partial<Preferences>): void {
  remember(key, schema, Object.assign(preferences, change));
  apply();
}

export function setUpPreferences(): void {
  const resize = (by: number) => () =>
    changePreferences({ textPercent: Math.min(Math.max(preferences.textPercent + by, leastPercent), greatestPercent) });
  byId("smaller").addEventListener("click", resize(-percentStep));
  byId("larger").addEventListener("click", resize(percentStep));
  byId("theme").addEventListener("click", () => changePreferences({ theme: isDark() ? "light" : "dark" }));
  systemIsDark.addEventListener("change", apply);
  apply();
}
