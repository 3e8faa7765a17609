// Serves build/web, and drives the playground as its user would.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";

import { test as base, expect, type Page } from "@playwright/test";

const types = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".wasm": "application/wasm" };

/** A server on loopback that notes the path of each request. */
export async function serve() {
  const requests: string[] = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://server");
    const name = pathname === "/" ? "/index.html" : pathname;
    requests.push(name);
    readFile(new URL(`../../../build/web${name}`, import.meta.url)).then(
      (body) => response.writeHead(200, { "content-type": types[extname(name)] ?? "text/plain" }).end(body),
      () => response.writeHead(404).end(),
    );
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`, requests, close };
}

export function paneOf(page: Page, name = "Program") {
  const root = page.getByRole("region", { name, exact: true });
  const editor = root.getByRole("textbox", { name, exact: true });
  const dialect = root.getByLabel("Dialect");
  return {
    root,
    editor,
    dialect,
    status: root.getByRole("status"),
    output: root.locator(".output"),
    stack: root.locator(".stack code"),
    current: root.locator(".current-word"),
    underlined: root.locator(".cm-lintRange-error"),
    preview: root.frameLocator("iframe"),
    press: (label: string) => root.getByRole("button", { name: label, exact: true }).click(),
    async tab(label: string) {
      await root.getByRole("tab", { name: label }).click();
      return root.getByRole("tabpanel", { name: label });
    },
    /** Returns once it has been read. */
    async write(dialectName: string, text: string) {
      if ((await dialect.inputValue()) !== dialectName) await dialect.selectOption(dialectName);
      await editor.press("ControlOrMeta+a");
      await page.keyboard.insertText(text);
      await expect(root).toHaveAttribute("aria-busy", "false");
    },
  };
}

export async function chooseFromMenu(page: Page, title: string) {
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("searchbox").fill(title);
  await page.keyboard.press("Enter");
}

export const test = base.extend<{ site: Awaited<ReturnType<typeof serve>>; pane: ReturnType<typeof paneOf> }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern.
  site: async ({}, use) => {
    const site = await serve();
    await use(site);
    site.close();
  },
  pane: async ({ page, site }, use) => {
    const failures: Error[] = [];
    page.on("pageerror", (failure) => failures.push(failure));
    await page.goto(site.url);
    await expect(paneOf(page).status).toHaveText("Ready");
    await use(paneOf(page));
    expect(failures).toEqual([]);
  },
});
