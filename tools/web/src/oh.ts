// oh.js: a classic script that runs the page's `<oh>` tags.
import { runOhTags } from "./oh/run-tags";
import { shared, sharedPage } from "./runtime/page";

/** A tag's code would otherwise show as text while the runtime loads. */
function hideTags(): void {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync("oh { display: none; }");
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}

hideTags();
shared.ohStarted ??= sharedPage((document.currentScript as HTMLScriptElement).src).then(runOhTags);
