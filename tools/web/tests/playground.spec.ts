// Editing, running and stepping.
import { expect } from "@playwright/test";

import { chooseFromMenu, paneOf, test } from "./playground-driver";

test("the readers colour the text, errors are underlined, and words have help", async ({ page, pane }) => {
  await pane.write("plorth", '"é😀" 12 dup ] # note');
  await expect(pane.root.locator(".token-string")).toHaveText('"é😀"');
  await expect(pane.root.locator(".token-number")).toHaveText("12");
  await expect(pane.underlined).toHaveText("]");
  await pane.editor.getByText("dup").hover();
  await expect(page.getByRole("tooltip")).toContainText("global words");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("tooltip")).toHaveCount(0);

  // Only by running `say` can the reader know that `hello` is no word.
  await pane.write("okami", ": say [word str. cr];\nsay hello\nmispelt");
  await expect(pane.underlined).toHaveText("mispelt");
  await expect(pane.root.locator(".token-definition")).toHaveText("say");
});

test("a program runs by keyboard, reads its input, and has its failure underlined", async ({ page, pane }) => {
  await (await pane.tab("Input")).getByRole("textbox").fill("<b>tea</b>");
  await pane.write("plorth", 'read println\n"😀" nonesuch');
  await page.keyboard.press("ControlOrMeta+Enter");
  await expect(pane.output).toContainText("<b>tea</b>\nmain.plorth:2:5: Reference error");
  await expect(pane.status).toHaveText("Failed with status 1");
  await expect(pane.underlined).toHaveText("nonesuch");
  await pane.editor.press("Tab");
  await expect(pane.editor).not.toBeFocused();
});

test("stepping goes into a call, over it, and back", async ({ page, pane }) => {
  await pane.write("plorth", ": square dup * ;\n7 square println");
  for (let count = 0; count < 5; count++) await page.keyboard.press("F8");
  await expect(pane.status).toHaveText("Before step 5");
  await expect(pane.current).toHaveText("*");
  await expect(pane.stack).toHaveText(["7", "7"]);
  await pane.press("Back");
  await expect(pane.stack).toHaveText(["7"]);
  await pane.press("Back");
  await expect(pane.current).toHaveText("square");
  await pane.press("Over");
  await expect(pane.stack).toHaveText(["49"]);
  await pane.press("Step");
  await expect(pane.output).toHaveText("49");
  await pane.press("Back");
  await expect(pane.current).toHaveText("println");
  await expect(pane.output).toBeEmpty();
  await expect(await pane.tab("State")).toContainText("square");
});

test("every dialect can be stepped to the cursor, inside a call", async ({ pane }) => {
  const programs = {
    plorth: "( 1 2 +\n) call",
    okami: ": sum [1 2 +\n]; sum",
    propulsion: ": sum [1 2 +\n]; sum",
    oh: ": sum 1 2 +\n; sum",
    pjs: "(: 1 2 +\n) :sum sum",
  };
  for (const [dialect, text] of Object.entries(programs)) {
    await pane.write(dialect, text);
    for (const key of ["ControlOrMeta+Home", "End", "F4"]) await pane.editor.press(key);
    await expect(pane.current).toHaveText("+");
    await expect(pane.stack).toHaveText(["2", "1"]);
  }
});

test("going back gives the same random numbers", async ({ pane }) => {
  await pane.write("oh", "1000000000 random 1");
  await pane.press("To end");
  await expect(pane.stack).toHaveCount(2);
  const number = await pane.stack.last().textContent();
  await pane.press("Back");
  await expect(pane.stack).toHaveText([number]);
});

test("stepping stops at the word that fails, and why explains any word", async ({ page, pane }) => {
  await pane.write("plorth", ": dup 5 ;\n1 nonesuch dup");
  await pane.press("To end");
  await expect(pane.current).toHaveText("nonesuch");
  await expect(pane.stack).toHaveText(["1"]);
  const why = await pane.tab("Why");
  await expect(why).toContainText("No place has this word.");
  await pane.editor.press("F2");
  await expect(why.locator(".asked")).toHaveText("dup");
  await expect(why.locator(".is-hidden")).toHaveCount(1);
  await why.getByRole("textbox").fill("swap");
  await page.keyboard.press("Enter");
  await expect(why.locator(".asked")).toHaveText("swap");
  await expect(why.locator(".is-wins")).toHaveCount(1);
});

test("the IR and the source point at each other", async ({ pane }) => {
  await pane.write("plorth", "41 1 + println");
  const ir = await pane.tab("IR");
  await pane.editor.getByText("println").click();
  await expect(ir.locator(".is-linked")).toHaveText(/Send println/);
  await ir.getByText("41").hover();
  await expect(pane.root.locator(".linked-source")).toHaveText("41");
});

test("an endless loop can be stopped, however it runs", async ({ pane }) => {
  await pane.write("plorth", '( true ) ( "again" println ) while');
  await pane.press("Run");
  await expect(pane.output).toContainText("The rest of the output is not shown.");
  await expect(pane.status).toHaveText("Running");
  await pane.press("Stop");
  await expect(pane.status).toHaveText("Stopped");

  // This one is endless even to read.
  await pane.write("okami", ": spin begin [0] until ; spin");
  await pane.press("To end");
  await expect(pane.status).toHaveText("Stepping");
  await pane.press("Stop");

  await pane.write("page", "<oh>while true do end</oh>");
  await pane.press("Run");
  await expect(pane.output).toContainText("The page was stopped");

  await pane.write("okami", "6 7 * .");
  await pane.press("Run");
  await expect(pane.output).toHaveText("42");
});

test("a page is coloured by the readers, and its preview follows edits", async ({ pane }) => {
  await pane.write("page", '<p f="{a &lt; b} . 12 drop"></p><oh>(b "one") dom to-body</oh>');
  await expect(pane.root.locator(".token-number")).toHaveText("12");
  await pane.press("Run");
  await expect(pane.preview.locator("body")).toHaveText("a < bone");
  await pane.write("page", '<oh>(b "two") dom to-body "said" log</oh>');
  await expect(pane.preview.locator("b")).toHaveText("two");
  await expect(pane.output).toHaveText("said");

  await pane.write("pjs", "<h1> {Hello} </h1>.");
  await pane.press("Run");
  await expect(pane.preview.getByRole("heading")).toHaveText("Hello");
});

test("two dialects do one task side by side", async ({ page, pane }) => {
  await chooseFromMenu(page, "A word that squares");
  const second = paneOf(page, "Second program");
  await expect(pane.output).toHaveText("144");
  await second.dialect.selectOption("pjs");
  await expect(second.editor).toContainText(":square");
  await page.getByRole("button", { name: "Run both" }).click();
  await expect(second.output).toHaveText("144");
});

test("a lesson opens its programs, and leads to the next", async ({ page, pane }) => {
  await page.getByRole("button", { name: "Lessons" }).click();
  await page.getByRole("button", { name: "2. Binding time" }).click();
  await page.getByRole("button", { name: "Open rate.ok" }).first().click();
  await expect(pane.dialect).toHaveValue("okami");
  await expect(pane.output).toHaveText("1");
  await page.getByRole("button", { name: "compile-time execution" }).click();
  await expect(page.getByRole("article").getByRole("heading").first()).toHaveText("3. Compile-time execution");
});

test("it fits a narrow screen, and follows the theme until it is told otherwise", async ({ page, pane }) => {
  await page.setViewportSize({ width: 360, height: 700 });
  await page.getByRole("button", { name: "Compare" }).click();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await expect(pane.root.getByRole("button", { name: "To end" })).toBeInViewport({ ratio: 1 });
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await page.getByRole("button", { name: "Dark theme" }).click();
  await page.getByRole("button", { name: "Larger text" }).click();
  await page.reload();
  await expect(page.locator("html")).toHaveCSS("font-size", "18px");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "light");
});
