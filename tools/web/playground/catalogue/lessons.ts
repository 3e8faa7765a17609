// Turning the course into lessons whose programs are one click away, at bundle time.
import { basename } from "node:path";

import { Marked } from "marked";

import { dialectOf, examplesOfCases, list, read } from "./files";
import type { Catalogue, Example } from "./types";

const folder = "docs/course/";

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** The programs that a command of a transcript names. */
function programsIn(command: string): { label: string; dialect: string; text: string }[] {
  const named = /-d (\w+)/.exec(command)?.[1];
  const inline = / -e (['"])(.*?)\1(?: |$)/.exec(command)?.[2];
  if (named !== undefined && inline !== undefined)
    return [{ label: `the ${named} line`, dialect: named, text: `${inline}\n` }];
  return list(`${folder}programs/`).flatMap((name) => {
    const dialect = named ?? dialectOf(name);
    if (dialect === undefined || !command.split(/[\s/)]/).includes(name)) return [];
    return [{ label: named ? `${name} as ${named}` : name, dialect, text: read(`${folder}programs/${name}`) }];
  });
}

class LessonWriter {
  readonly examples: Example[] = [];
  readonly html: string;
  readonly title: string;

  constructor(private readonly name: string) {
    const markdown = read(folder + name);
    this.title = /^# (.*)/.exec(markdown)?.[1] ?? name;
    const marked: Marked = new Marked({
      renderer: {
        code: ({ text }) => this.transcript(text),
        // Only lessons are here, so a link to any other page is left as its text.
        link: ({ href, text }) => {
          const label = marked.parseInline(text, { async: false });
          return /^\d.*\.md$/.test(href) ? `<button class="link" data-lesson="${href}">${label}</button>` : label;
        },
      },
    });
    this.html = marked.parse(markdown, { async: false });
  }

  private transcript(text: string): string {
    const lines = text.split("\n");
    const commands = lines.filter((line) => line.startsWith("$ "));
    const exercises = /lw conform (\S+)/.exec(text)?.[1];
    if (exercises !== undefined && /^\d/.test(this.name)) return this.exercises(exercises);
    const programs = new Map(commands.flatMap(programsIn).map((each) => [each.dialect + each.text, each]));
    const buttons = [...programs.values()].map(({ label, dialect, text: program }) => {
      const id = `${basename(this.name, ".md")}-program-${this.examples.length + 1}`;
      const title = `From lesson ${this.title}`;
      return this.offer({ id, group: "Lessons", title, programs: { [dialect]: program } }, `Open ${label}`);
    });
    const shown = lines.map((line) => (commands.includes(line) ? `<b>${escaped(line)}</b>` : escaped(line)));
    return `<pre tabindex="0">${shown.join("\n")}</pre><div class="offers">${buttons.join("")}</div>`;
  }

  private exercises(path: string): string {
    const buttons = examplesOfCases("Exercises", path).map((each) => this.offer(each, each.title));
    return `<div class="offers exercises">${buttons.join("")}</div>`;
  }

  private offer(example: Example, label: string): string {
    this.examples.push({ ...example, isUnlisted: true });
    return `<button data-example="${example.id}">${escaped(label)}</button>`;
  }
}

export function gatherCourse(): Catalogue {
  const names = ["README.md", ...list(folder).filter((name) => /^\d.*\.md$/.test(name))];
  const written = names.map((id) => ({ id, lesson: new LessonWriter(id) }));
  return {
    examples: written.flatMap(({ lesson }) => lesson.examples),
    lessons: written.map(({ id, lesson: { title, html } }) => ({ id, title, html })),
  };
}
