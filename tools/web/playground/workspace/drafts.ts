// Saved edits. Whatever is opened is a new draft, so neither a link, an example nor another tab overwrites one.
import * as v from "valibot";

import { recall, remember } from "./storage";
import { isEdited, workspaceSchema, type Workspace } from "./workspace";

const key = "lw-playground-drafts";
const mostDrafts = 30;

const draftSchema = v.object({ id: v.string(), savedAt: v.number(), workspace: workspaceSchema });
const savedSchema = v.object({ version: v.literal(1), drafts: v.array(draftSchema) });

export type Draft = v.InferOutput<typeof draftSchema>;

export function newDraftId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

export function hasEdits({ programs, example }: Workspace): boolean {
  return programs.some((program) => isEdited(program, example));
}

/** The latest first. */
export function savedDrafts(): Draft[] {
  return recall(key, savedSchema)?.drafts ?? [];
}

/** Tells whether the browser has kept it. */
export function saveDraft(id: string, workspace: Workspace): boolean {
  const isWorthKeeping = (draft: Draft) =>
    draft.id !== id &&
    hasEdits(draft.workspace) &&
    JSON.stringify(draft.workspace.programs) !== JSON.stringify(workspace.programs);
  const drafts = [{ id, savedAt: Date.now(), workspace }, ...savedDrafts().filter(isWorthKeeping)];
  return remember(key, savedSchema, { version: 1, drafts: drafts.slice(0, mostDrafts) });
}
