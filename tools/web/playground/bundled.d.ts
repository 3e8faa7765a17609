// What ../bundle.ts puts into the playground's script.

/** The scripts in sandbox/, as text. */
declare const sandboxScripts: Record<"hub" | "worker" | "preview", string>;
declare const catalogue: import("./catalogue/types").Catalogue;
