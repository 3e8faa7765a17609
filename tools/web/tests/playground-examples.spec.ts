// Every example of the menu runs.
import { expect } from "@playwright/test";

import { gatherCatalogue } from "../playground/catalogue/gather";
import { chooseFromMenu, test } from "./playground-driver";

const listed = gatherCatalogue().examples.filter(({ isUnlisted }) => !isUnlisted);
const tidied = (text: string) => text.replace(/ +$/gm, "").trimEnd();

const prints = {
  "fibonacci.plorth": "fib 20 = 6765",
  "primes.plorth": "41, 43, 47",
  "shout.plorth": "HELLO, GRACE!",
  "triangle.ok": "***\n**\n*",
  "unless.oh": /^Zero is false, so this is printed.\n$/,
  "turns.pjs": "tick\n  tock\ntick",
};
const shows = {
  "waves.oh": "canvas",
  "todo.html": "text=2 left",
  "table.html": "text=5 × 7 = 35",
  "chart.pjs": "text=Autumn is the wet season",
};

test("each program and page gives its result", async ({ page, pane }) => {
  for (const { id, title } of listed.filter(({ expected }) => expected === undefined)) {
    await chooseFromMenu(page, title);
    if (id in shows) await expect(pane.preview.locator(shows[id])).toBeVisible();
    else await expect(pane.output).toContainText(prints[id]);
    await expect(pane.status).toHaveText(id in shows ? "Live" : "Finished");
    await expect(pane.root).toHaveAttribute("aria-busy", "false");
    await expect(pane.root.locator(".is-errors, .cm-lintRange-error")).toHaveCount(0);
  }
});

test("each task prints what it should, in each of its dialects", async ({ page, pane }) => {
  test.slow();
  for (const { title, programs, exceptions, expected } of listed.filter((each) => each.expected !== undefined)) {
    await chooseFromMenu(page, title);
    await expect(page.locator("#title")).toHaveText(title);
    for (const [index, dialect] of Object.keys(programs).entries()) {
      if (index > 0) {
        await pane.dialect.selectOption(dialect);
        await page.keyboard.press("ControlOrMeta+Enter");
      }
      await pane.status.filter({ hasText: /Finished|Failed/ }).waitFor();
      const printed = (await pane.output.locator(".is-output").allTextContents()).join("");
      expect(tidied(printed), `${title}, in ${dialect}`).toBe(tidied(exceptions[dialect] ?? expected));
    }
  }
});
