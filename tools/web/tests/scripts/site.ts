// A small site of a test's own, with the built scripts under /lib/.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const built = fileURLToPath(new URL("../../../../build/web/", import.meta.url));
export const site = "http://localhost";

const types = { html: "text/html", js: "text/javascript", json: "application/json", svg: "image/svg+xml" };

/** A file is its text, or a function that answers a route. No request goes further than this. */
export async function serve(page, files) {
  const seen = { log: [], errors: [], requests: [] };
  page.on("console", (message) => {
    if (message.type() === "log") seen.log.push(message.text());
    if (message.type() === "error" && !message.text().startsWith("Failed to load")) seen.errors.push(message.text());
  });
  page.on("pageerror", (error) => seen.errors.push(`Uncaught ${error.message}`));
  await page.route(/^http/, (route) => {
    const path = new URL(route.request().url()).pathname.slice(1);
    seen.requests.push(path);
    const script = built + path.slice("lib/".length);
    const body = files[path] ?? (path.startsWith("lib/") && existsSync(script) ? readFileSync(script) : undefined);
    if (typeof body === "function") return body(route);
    const contentType = types[path.split(".").pop()] ?? "text/plain";
    return route.fulfill(body === undefined ? { status: 404, body: "" } : { body, contentType });
  });
  return seen;
}

export async function open(page, html, files = {}, query = "") {
  const seen = await serve(page, { "index.html": `<!doctype html><meta charset="utf-8">${html}`, ...files });
  await page.goto(`${site}/index.html${query}`);
  return seen;
}

export function openOh(page, code, html = "", files = {}, query = "") {
  return open(page, `<script src="lib/oh.js"></script><body>${html}<oh>${code}</oh>`, files, query);
}

export const pjsScript = `<script type="module" src="lib/pjs.js"></script>`;

/** The final stack, bottom first. */
export function frun(page, ...values) {
  return page.evaluate(async (given) => {
    const stack = [];
    const pjs = await import("/lib/pjs.js");
    for (let cell = await pjs.frun(...given); cell; cell = cell.cdr) stack.unshift(cell.car);
    return stack;
  }, values);
}
