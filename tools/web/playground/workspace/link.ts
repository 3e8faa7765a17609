// A workspace in a URL's fragment, which a browser never sends to a server. docs/playground.md has the format.
import * as v from "valibot";

import { workspaceSchema, type Workspace } from "./workspace";

const version = "1";
/** A short link can unpack into very much. */
const mostBytes = 2 ** 20;

/** Its message is for the user. */
export class LinkError extends Error {}

async function transform(bytes: Uint8Array<ArrayBuffer>, through: GenericTransformStream): Promise<Uint8Array> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > mostBytes) throw new RangeError("It is too large.");
      controller.enqueue(chunk);
    },
  });
  const stream = new Blob([bytes]).stream().pipeThrough<Uint8Array>(through).pipeThrough(limit);
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function fragmentOf(workspace: Workspace): Promise<string> {
  const json = new TextEncoder().encode(JSON.stringify(workspace));
  if (json.length > mostBytes) throw new LinkError("This program is too large for a link.");
  const packed = await transform(json, new CompressionStream("deflate"));
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return `#v=${version}&code=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Undefined if the fragment is not meant as a link. */
export async function workspaceIn(fragment: string): Promise<Workspace | undefined> {
  const fields = new URLSearchParams(fragment.slice(1));
  if (!fields.has("v") && !fields.has("code")) return undefined;
  if (fields.has("v") && fields.get("v") !== version) {
    throw new LinkError(`This link is from another version of the playground. This one reads version ${version}.`);
  }
  try {
    const binary = atob((fields.get("code") ?? "").replaceAll("-", "+").replaceAll("_", "/"));
    const packed = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const json = new TextDecoder().decode(await transform(packed, new DecompressionStream("deflate")));
    return v.parse(workspaceSchema, JSON.parse(json));
  } catch {
    throw new LinkError("This link is damaged. It may have been cut short as it was copied.");
  }
}
