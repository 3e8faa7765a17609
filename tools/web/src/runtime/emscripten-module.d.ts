// bundle.ts points this name at the script that emscripten writes.
declare module "emscripten-module" {
  export default function instantiate(settings: object): Promise<unknown>;
}
