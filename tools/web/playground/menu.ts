// The menu of examples, lessons and earlier edits.
import type { Example } from "./catalogue/types";
import { button, byId, element, fill, placeholder } from "./dom";
import type { Draft } from "./workspace/drafts";

export interface MenuOwner {
  earlierDrafts(): Draft[];
  openDraft(draft: Draft): void;
  openExample(example: Example): void;
  openLesson(id: string): void;
}

interface Item {
  group: string;
  title: string;
  detail: string;
  open: () => void;
}

function itemsFor(owner: MenuOwner): Item[] {
  const drafts = owner.earlierDrafts().map((draft): Item => {
    const { programs } = draft.workspace;
    const title = programs.flatMap(({ text }) => text.split("\n")).find((line) => line.trim() !== "") ?? "";
    const time = new Date(draft.savedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
    const detail = [...programs.map(({ dialect }) => dialect), time].join(" · ");
    return { group: "Your earlier edits", title: title.slice(0, 60), detail, open: () => owner.openDraft(draft) };
  });
  const examples = catalogue.examples
    .filter(({ isUnlisted }) => !isUnlisted)
    .map((each): Item => ({
      ...each,
      detail: Object.keys(each.programs).join(" · "),
      open: () => owner.openExample(each),
    }));
  const lessons = catalogue.lessons.map(({ id, title }): Item => ({
    group: "Lessons",
    title,
    detail: "",
    open: () => owner.openLesson(id),
  }));
  return [...drafts, ...examples, ...lessons];
}

export function setUpMenu(owner: MenuOwner): void {
  const dialog = byId<HTMLDialogElement>("menu");
  const search = byId<HTMLInputElement>("search");
  const entry = ({ title, detail, open }: Item) => {
    const choose = () => {
      dialog.close();
      open();
    };
    return button({}, choose, element("span", {}, title), element("small", {}, detail));
  };
  const show = () => {
    const wanted = search.value.trim().toLowerCase();
    const items = itemsFor(owner).filter((item) =>
      `${item.group} ${item.title} ${item.detail}`.toLowerCase().includes(wanted),
    );
    const sections = [...new Set(items.map(({ group }) => group))].map((name) =>
      element(
        "section",
        { "aria-label": name },
        element("h3", {}, name),
        ...items.filter(({ group }) => group === name).map(entry),
      ),
    );
    fill(byId("menu-items"), sections.length > 0 ? sections : [placeholder("Nothing matches.")]);
  };
  search.addEventListener("input", show);
  search.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    byId("menu-items").querySelector("button")?.click();
  });
  byId("examples").addEventListener("click", () => {
    search.value = "";
    show();
    dialog.showModal();
  });
}
