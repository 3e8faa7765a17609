// Making links, and opening them.
import type { Desk } from "./desk";
import { byId } from "./dom";
import { dismissNotice, notify } from "./notice";
import { hasEdits } from "./workspace/drafts";
import { fragmentOf, LinkError, workspaceIn } from "./workspace/link";

async function share(desk: Desk): Promise<void> {
  const field = byId<HTMLInputElement>("link");
  field.value = new URL(await fragmentOf(desk.workspace), location.href).href;
  byId("copied").textContent = "";
  byId<HTMLDialogElement>("sharing").showModal();
  field.select();
}

async function copy(): Promise<void> {
  const field = byId<HTMLInputElement>("link");
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    byId("copied").textContent = "Copied.";
  } catch {
    byId("copied").textContent = "The browser would not copy it. It is selected, for you to copy.";
  }
}

async function openLink(desk: Desk): Promise<void> {
  const workspace = await workspaceIn(location.hash);
  if (workspace === undefined) return;
  if (!desk.canOpen(workspace)) throw new LinkError("This link is in a dialect that this playground does not have.");
  const before = desk.workspace;
  desk.open(workspace);
  // From here on the program is a draft, and a reload must give that.
  history.replaceState(null, "", location.pathname + location.search);
  const accept = () => {
    dismissNotice();
    desk.open(before);
  };
  const message = "This program came from a link. Press Run when you are ready.";
  notify(message, hasEdits(before) ? { label: "Back to your edits", accept } : undefined);
}

function complain(error: unknown): void {
  if (!(error instanceof LinkError)) throw error;
  notify(`${error.message} Your edits are untouched.`);
}

export async function setUpSharing(desk: Desk): Promise<void> {
  byId("share").addEventListener("click", () => void share(desk).catch(complain));
  byId("copy").addEventListener("click", () => void copy());
  addEventListener("hashchange", () => void openLink(desk).catch(complain));
  await openLink(desk).catch(complain);
}
