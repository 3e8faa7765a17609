// Links, saved edits, and the sandboxes.
import { expect } from "@playwright/test";

import { chooseFromMenu, paneOf, serve, test } from "./playground-driver";

// Links like this one are in people's notes. It must always open.
const versionOneLink =
  "#v=1&code=eJyrViooyk8vSswtVrKKrlZKyUzMSU0uUbJSKsjJLyrJUNJRKkmtAPHNFMwVtBQKijLzSnLylHSUMvMKSkHiSrWxtQAwuxaS";

test("a link carries the program to another browser, where it waits to be run", async ({ browser, page, pane }) => {
  await pane.write("page", '<oh>"é😀" log</oh>');
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByLabel("Link")).toHaveValue(/#v=1&code=[\w-]+$/);
  const elsewhere = await browser.newPage();
  await elsewhere.goto(await page.getByLabel("Link").inputValue());
  const opened = paneOf(elsewhere);
  await expect(opened.editor).toHaveText('<oh>"é😀" log</oh>');
  await expect(opened.root).toHaveAttribute("aria-busy", "false");
  await expect(opened.status).toHaveText("Ready");
  await expect(opened.root.locator("iframe")).toHaveCount(0);
  await opened.press("Run");
  await expect(opened.output).toHaveText("é😀");
  await elsewhere.close();
});

test("edits survive a reload, a bad link and a good one", async ({ page, pane, site }) => {
  await pane.write("oh", '"mine" log');
  await page.reload();
  await expect(pane.editor).toHaveText('"mine" log');
  await expect(pane.dialect).toHaveValue("oh");

  await page.goto(site.url + versionOneLink.replace("v=1", "v=2"));
  await expect(page.getByRole("alert")).toContainText("another version");
  await page.goto(site.url + versionOneLink.slice(0, -4));
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(pane.editor).toHaveText('"mine" log');

  await page.goto("about:blank");
  await page.goto(site.url + versionOneLink);
  await expect(pane.editor).toHaveText("6 7 * println");
  await pane.write("plorth", "6 8 * println");
  await page.reload();
  await expect(pane.editor).toHaveText("6 8 * println");
  await chooseFromMenu(page, "mine");
  await expect(pane.editor).toHaveText('"mine" log');
});

test("programs have no origin and no network, and a page's JavaScript does not run", async ({ page, pane, site }) => {
  const outside = await serve();
  try {
    await pane.write("oh", `wait "${outside.url}from-worker" fetch log`);
    await pane.press("Run");
    await expect(pane.status).toHaveText("Failed with status 1");
    const origins = await Promise.all(
      page.workers().map((worker) => worker.evaluate(() => origin).catch(() => "ended")),
    );
    expect(new Set(origins.filter((each) => each !== "ended"))).toEqual(new Set(["null"]));

    const markup = `<link rel="stylesheet" href="${outside.url}style"><img src="${site.url}image">
      <p>untouched</p><script>document.querySelector("p").textContent = "touched"</script>
      <a href="${outside.url}page">leave</a>
      <oh>window.origin log</oh><oh>"${outside.url}from-page" fetch drop</oh>`;
    await pane.write("page", markup);
    await pane.press("Run");
    await expect(pane.output).toContainText(/^null\n.*error/s);
    await expect(pane.preview.locator("p")).toHaveText("untouched");
    const navigated = page.waitForEvent("framenavigated");
    await pane.preview.getByRole("link").click();
    await navigated;

    expect(outside.requests).toEqual([]);
    expect(site.requests.toSorted()).toEqual(["/index.html", "/lw.wasm", "/playground.css", "/playground.js"]);
  } finally {
    outside.close();
  }
});

test("the playground itself asks only for its own files", async ({ page, pane, site }) => {
  const asked: string[] = [];
  page.on("request", (request) => asked.push(request.url()));
  await page.reload();
  await page.getByRole("button", { name: "Lessons" }).click();
  await chooseFromMenu(page, "A to-do list");
  await expect(pane.preview.getByText("2 left")).toBeVisible();
  expect(asked).toContain(`${site.url}lw.wasm`);
  expect(asked.filter((url) => !url.startsWith(site.url) && !url.startsWith("blob:"))).toEqual([]);
});
