// Finding the code in a page. Each dialect says which elements and attributes hold its own.
import { htmlLanguage } from "@codemirror/lang-html";

import type { Dialect, Piece, Range } from "../protocol";

type SyntaxNode = ReturnType<typeof htmlLanguage.parser.parse>["topNode"];

export interface PageCode extends Range {
  dialect: Dialect;
  pieces: Piece[];
}

/** It has no window, so nothing in it loads or runs. */
const inert = document.implementation.createHTMLDocument();

function decodeEntity(entity: string): string {
  const holder = inert.createElement("textarea");
  holder.innerHTML = entity;
  return holder.value;
}

function piecesOf(page: string, { from, to }: Range, hasEntities: boolean): Piece[] {
  const code = page.slice(from, to);
  let position = from;
  return (hasEntities ? code.split(/(&#?\w+;)/) : [code]).map((text, index) => {
    const piece = { from: position, text: index % 2 === 1 ? decodeEntity(text) : text };
    position += text.length;
    return piece;
  });
}

function attributesOf(page: string, tag: SyntaxNode): (Range & { name: string })[] {
  // The parser of the editor ends a name sooner than a browser does.
  return [...page.slice(tag.from, tag.to).matchAll(/([^\s"'<>=/]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+))/dg)].map(
    (match) => {
      const [from = 0, to = 0] = match.indices?.slice(2).find(Boolean) ?? [];
      return { name: (match[1] ?? "").toLowerCase(), from: tag.from + from, to: tag.from + to };
    },
  );
}

function matches(openTag: string, selector: string): boolean {
  const holder = inert.createElement("template");
  holder.innerHTML = openTag;
  return selector !== "" && holder.content.querySelector(selector) !== null;
}

export function codeInPage(page: string, dialects: Dialect[]): PageCode[] {
  const found: PageCode[] = [];
  const add = (dialect: Dialect, { from, to }: Range, hasEntities: boolean) =>
    found.push({ dialect, from, to, pieces: piecesOf(page, { from, to }, hasEntities) });

  htmlLanguage.parser.parse(page).iterate({
    enter: ({ name, node }) => {
      if (name !== "OpenTag" && name !== "SelfClosingTag") return;
      const tag = page.slice(node.from, node.to);
      const end = node.parent?.getChild("CloseTag")?.from ?? node.parent?.to ?? node.to;
      for (const dialect of dialects) {
        if (matches(tag, dialect.codeElements)) add(dialect, { from: node.to, to: end }, !matches(tag, "script"));
        const names = dialect.codeAttributes.split(" ");
        for (const attribute of attributesOf(page, node)) {
          if (names.includes(attribute.name)) add(dialect, attribute, true);
        }
      }
    },
  });
  return found;
}
