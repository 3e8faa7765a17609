// What is open: one program, or two side by side. Links and saved edits hold it.
import * as v from "valibot";

import type { Example } from "../catalogue/types";

export const programSchema = v.object({ dialect: v.string(), text: v.string(), input: v.string() });

export const workspaceSchema = v.object({
  programs: v.pipe(v.array(programSchema), v.minLength(1), v.maxLength(2)),
  /** The id of the example that it began as. */
  example: v.optional(v.string()),
});

export type Program = v.InferOutput<typeof programSchema>;
export type Workspace = v.InferOutput<typeof workspaceSchema>;

export function findExample(id: string | undefined): Example | undefined {
  return catalogue.examples.find((example) => example.id === id);
}

export function programOf(example: Example | undefined, dialect: string): Program {
  return { dialect, text: example?.programs[dialect] ?? "", input: example?.input ?? "" };
}

/** Two of a task's dialects: if it can, two that give different results. */
export function workspaceOf(example: Example): Workspace {
  const [first, ...others] = Object.keys(example.programs);
  const second = others.find((name) => example.exceptions?.[name] !== example.exceptions?.[first ?? ""]) ?? others[0];
  const dialects = [first, second].filter((name) => name !== undefined);
  return { example: example.id, programs: dialects.map((dialect) => programOf(example, dialect)) };
}

/** Whether the menu could not give it back. */
export function isEdited(program: Program, exampleId: string | undefined): boolean {
  const original = programOf(findExample(exampleId), program.dialect);
  return program.text.trim() !== "" && (program.text !== original.text || program.input !== original.input);
}
