// Reading examples from the repository's files, at bundle time.
import { readdirSync, readFileSync } from "node:fs";
import { basename, extname } from "node:path";

import type { Example } from "./types";

const root = new URL("../../../../", import.meta.url);
const dialectsByExtension: Record<string, string> = {
  ".plorth": "plorth",
  ".ok": "okami",
  ".prop": "propulsion",
  ".oh": "oh",
  ".pjs": "pjs",
  ".html": "page",
};
const dialects = Object.values(dialectsByExtension);

export const read = (path: string): string => readFileSync(new URL(path, root), "utf8");
export const list = (folder: string): string[] => readdirSync(new URL(folder, root)).sort();
export const dialectOf = (path: string): string | undefined => dialectsByExtension[extname(path)];
export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function exampleOfFiles(group: string, title: string, ...paths: string[]): Example {
  const programs = Object.fromEntries(paths.map((path) => [dialectOf(path) ?? "", read(path)]));
  return { id: basename(paths[0] ?? ""), group, title, programs };
}

/** The cases of a .cases file, but for those that need flags or other files. */
export function examplesOfCases(group: string, path: string): Example[] {
  return read(path)
    .split(/^=== /m)
    .slice(1)
    .flatMap((text) => {
      const [title = "", ...rest] = text.split(/^== /m);
      const sections = new Map(
        rest.map((each) => [each.slice(0, each.indexOf("\n")), each.slice(each.indexOf("\n") + 1).trimEnd()]),
      );
      if ([...sections.keys()].some((name) => /^(file|flags|args|fire)\b/.test(name))) return [];
      const programs: Record<string, string> = {};
      const remarks: Record<string, string> = {};
      const exceptions: Record<string, string> = {};
      for (const dialect of dialects) {
        if (sections.has(`differs ${dialect}`)) exceptions[dialect] = sections.get(`stdout ${dialect}`) ?? "";
        const remark = sections.get(`differs ${dialect}`) ?? sections.get(`inexpressible ${dialect}`);
        if (sections.has(dialect)) programs[dialect] = `${sections.get(dialect)}\n`;
        if (remark !== undefined) remarks[dialect] = remark;
      }
      // Links hold it, so it must not change when cases are added.
      const id = `${basename(path, ".cases")}-${title.trim().replace(/\W+/g, "-")}`;
      const [input, expected] = [sections.get("stdin"), sections.get("stdout")];
      return [{ id, group, title: capitalised(title.trim()), programs, remarks, exceptions, input, expected }];
    });
}
