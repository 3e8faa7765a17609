// The one line in which the playground itself speaks.
import { button, byId, element, fill, icon } from "./dom";

export function dismissNotice(): void {
  byId("notice").replaceChildren();
}

export function notify(message: string, offer?: { label: string; accept: () => void }): void {
  fill(byId("notice"), [
    element("span", {}, message),
    offer && button({ class: "link" }, offer.accept, offer.label),
    button({ class: "quiet", "aria-label": "Dismiss" }, dismissNotice, icon("close")),
  ]);
}
