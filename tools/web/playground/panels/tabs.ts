// A row of tabs and their panels, with the usual keys.
import { button, element } from "../dom";

let lastId = 0;

export class Tabs<Name extends string> {
  readonly root: HTMLElement;
  private readonly entries: { name: Name; tab: HTMLElement; panel: HTMLElement }[];

  constructor(label: string, contents: Record<Name, HTMLElement>) {
    this.entries = Object.entries<HTMLElement>(contents).map(([title, content]) => {
      const name = title as Name;
      const id = `tab-${++lastId}`;
      const tab = button({ role: "tab", id, "aria-controls": `${id}-panel` }, () => this.select(name), name);
      const attributes = { role: "tabpanel", id: `${id}-panel`, "aria-labelledby": id, tabindex: "0" };
      return { name, tab, panel: element("div", attributes, content) };
    });
    const list = element("div", { role: "tablist", "aria-label": label }, ...this.entries.map(({ tab }) => tab));
    list.addEventListener("keydown", (event) => this.onKey(event));
    this.root = element("div", { class: "tabs" }, list, ...this.entries.map(({ panel }) => panel));
    this.select(this.entries[0]?.name);
  }

  select(chosen: Name | undefined): void {
    this.root.dataset.shows = chosen;
    for (const { name, tab, panel } of this.entries) {
      tab.setAttribute("aria-selected", String(name === chosen));
      tab.tabIndex = name === chosen ? 0 : -1;
      panel.hidden = name !== chosen;
      if (name === chosen) tab.classList.remove("has-news");
    }
  }

  /** Marks the tab, unless its panel is in sight. */
  setNews(wanted: Name, hasNews: boolean): void {
    const entry = this.entries.find(({ name }) => name === wanted);
    entry?.tab.classList.toggle("has-news", hasNews && entry.panel.hidden);
  }

  private onKey(event: KeyboardEvent): void {
    const here = this.entries.findIndex(({ tab }) => tab === event.target);
    const targets: Record<string, number> = { ArrowLeft: here - 1, ArrowRight: here + 1, Home: 0, End: -1 };
    const index = targets[event.key];
    const entry = index === undefined ? undefined : this.entries.at(index % this.entries.length);
    if (entry === undefined) return;
    event.preventDefault();
    this.select(entry.name);
    entry.tab.focus();
  }
}
