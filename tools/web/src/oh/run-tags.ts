import { documentParsed, type Page } from "../runtime/page";

/** Runs the document's `<oh>` tags, once it has all been parsed. */
export async function runOhTags({ session, world }: Page): Promise<void> {
  await documentParsed();
  const paths = [...document.querySelectorAll("oh[src]")].map((tag) => tag.getAttribute("src") ?? "");
  await Promise.all(paths.filter((path) => path !== "").map((path) => world.prefetch(path)));
  session.enter((native) => native.startPage("oh"));
}
