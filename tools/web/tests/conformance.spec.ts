// Runs conformance/ in Chromium. The native `lw conform` reads and judges the cases, as docs/conformance.md tells.
import { execFile } from "node:child_process";
import { readdirSync } from "node:fs";
import { resolve } from "node:path";

import { expect, test } from "@playwright/test";

import { listenForCommands } from "./conformance/commands";
import { root, Site } from "./conformance/site";
import { Tab } from "./conformance/tab";

const lw = resolve(root, process.env.LW ?? "build/lw");

function conform(suites: string, port: number): Promise<{ failure: Error | null; report: string }> {
  const client = `--browser=bash tools/web/tests/conformance/client.sh ${port} {}`;
  return new Promise((done) =>
    execFile(lw, ["conform", "-j1", "--timeout=120", client, suites], { cwd: root }, (failure, report) =>
      done({ failure, report }),
    ),
  );
}

test.describe.configure({ mode: "parallel", timeout: 15 * 60_000 });

// The browser's build reads no .lang files.
const needDefinitions = ["languages", "lox", "scheme"];
const folders = readdirSync(root + "conformance").filter((name) => !needDefinitions.includes(name));

for (const suites of process.env.CASES?.split(" ") ?? folders.map((name) => `conformance/${name}`)) {
  test(`${suites} passes in the browser`, async ({ context }) => {
    const site = await Site.open();
    const tab = await Tab.open(context, site);
    const commands = await listenForCommands((command, abandoned) => tab.run(command, abandoned));
    const { failure, report } = await conform(suites, commands.port);
    commands.close();
    site.close();

    console.log(report);
    expect(failure).toBeNull();
    expect(report).toMatch(/^[1-9]\d* passed, 0 failed$/m);
  });
}
