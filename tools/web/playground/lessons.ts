// The course, beside the editor.
import type { Example } from "./catalogue/types";
import { byId, element, fill } from "./dom";
import { changePreferences, preferences } from "./preferences";
import { findExample } from "./workspace/workspace";

const chooser = byId<HTMLSelectElement>("lesson-chooser");

/** With no id, or an unknown one, it closes the course. */
export function showLesson(id: string | undefined): void {
  const lesson = catalogue.lessons.find((each) => each.id === id);
  changePreferences({ lesson: lesson?.id });
  byId("course").hidden = lesson === undefined;
  byId("lessons").setAttribute("aria-pressed", String(lesson !== undefined));
  if (lesson === undefined) return;
  chooser.value = lesson.id;
  byId("lesson").innerHTML = lesson.html; // It was made from the repository when the playground was built.
  byId("lesson").scrollTop = 0;
}

export function setUpLessons(openExample: (example: Example) => void): void {
  fill(
    chooser,
    catalogue.lessons.map(({ id, title }) => element("option", { value: id }, title)),
  );
  chooser.addEventListener("change", () => showLesson(chooser.value));
  byId("lessons").addEventListener("click", () => showLesson(byId("course").hidden ? chooser.value : undefined));
  byId("lesson").addEventListener("click", ({ target }) => {
    const { lesson, example: id } = (target as Element).closest("button")?.dataset ?? {};
    const example = findExample(id);
    if (example !== undefined) openExample(example);
    if (lesson === undefined) return;
    showLesson(lesson);
    byId("lesson").focus();
  });
  showLesson(preferences.lesson);
}
