// Starts the playground.
import { downloadWasm } from "../src/runtime/download";
import type { Example } from "./catalogue/types";
import { actionFor, actions, shownKey } from "./controls";
import { Desk } from "./desk";
import { byId, element, fill } from "./dom";
import { Engines } from "./engines/engines";
import { setUpLessons, showLesson } from "./lessons";
import { setUpMenu } from "./menu";
import { dismissNotice, notify } from "./notice";
import { setUpPreferences } from "./preferences";
import type { Dialect } from "./protocol";
import { setUpSharing } from "./sharing";
import { hasEdits, savedDrafts } from "./workspace/drafts";
import { workspaceOf, type Workspace } from "./workspace/workspace";

const editorKeys = [
  { label: "Help for the word at the cursor", key: "F1" },
  { label: "Complete a word", key: "Ctrl+Space" },
  { label: "Find", key: "Mod+F" },
  { label: "Leave the editor", key: "Tab" },
];

async function describeDialects(engines: Engines): Promise<Dialect[]> {
  const worker = engines.startWorker();
  const reply = await worker.ask({ type: "describe" });
  worker.terminate();
  if (reply.type !== "dialects")
    throw new Error(reply.type === "crash" ? reply.message : "The engine has no dialects.");
  return reply.dialects;
}

function setUpKeys(desk: Desk): void {
  addEventListener("keydown", (event) => {
    const action = actionFor(event);
    if (action === undefined || document.querySelector("dialog[open]") !== null) return;
    event.preventDefault();
    desk.perform(action);
  });
  const rows = [...Object.values(actions), ...editorKeys].flatMap(({ label, key }) => [
    element("dt", {}, label),
    element("dd", {}, element("kbd", {}, shownKey(key))),
  ]);
  fill(byId("key-list"), rows);
  byId("keys").addEventListener("click", () => byId<HTMLDialogElement>("shortcuts").showModal());
}

function setUpOpening(desk: Desk): void {
  const open = (workspace: Workspace) => {
    if (hasEdits(desk.workspace)) notify("Your earlier edits are kept under Examples.");
    else dismissNotice();
    desk.open(workspace);
    desk.focus();
  };
  const openExample = (example: Example) => {
    open(workspaceOf(example));
    desk.runAll();
  };
  setUpLessons(openExample);
  setUpMenu({
    openExample,
    openLesson: showLesson,
    openDraft: ({ workspace }) => open(workspace),
    earlierDrafts: () => savedDrafts().filter(({ id, workspace }) => id !== desk.draftId && desk.canOpen(workspace)),
  });
  byId("new").addEventListener("click", () => {
    open({ programs: desk.workspace.programs.map(({ dialect }) => ({ dialect, text: "", input: "" })) });
  });
}

async function start(): Promise<void> {
  setUpPreferences();
  const engines = new Engines(await downloadWasm(location.href));
  const desk = new Desk(engines, await describeDialects(engines));
  const candidates = [...savedDrafts().map(({ workspace }) => workspace), ...catalogue.examples.map(workspaceOf)];
  const first = candidates.find((workspace) => desk.canOpen(workspace));
  if (first !== undefined) desk.open(first);
  setUpKeys(desk);
  setUpOpening(desk);
  byId("compare").addEventListener("click", () => desk.toggleComparing());
  byId("run-both").addEventListener("click", () => desk.runAll());
  await setUpSharing(desk);
  byId("loading").remove();
  for (const waiting of document.querySelectorAll("[inert]")) waiting.removeAttribute("inert");
}

start().catch((cause: unknown) => {
  byId("loading").textContent = `The playground could not start. ${String(cause)}`;
});
