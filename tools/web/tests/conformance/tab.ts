// The tab in which the cases run, one after another.
import type { BrowserContext, Page } from "@playwright/test";

import type { Command, Outcome } from "./commands";
import type { Site } from "./site";

declare const harness: typeof import("./harness");

export class Tab {
  private page: Page | undefined;

  static async open(context: BrowserContext, site: Site): Promise<Tab> {
    await context.route(
      (url) => url.origin !== site.origin,
      (route) => route.abort(),
    );
    return new Tab(context, site);
  }

  private constructor(
    private readonly context: BrowserContext,
    private readonly site: Site,
  ) {}

  /** A case that crashes or never ends takes the tab with it, and the next gets a new one. */
  async run(command: Command, abandoned: AbortSignal): Promise<Outcome> {
    const page = (this.page ??= await this.load());
    const discard = () => {
      if (this.page === page) this.page = undefined;
      void page.close();
    };
    abandoned.addEventListener("abort", discard);
    this.site.folder = command.folder;
    try {
      return await page.evaluate((given) => harness.run(given), command);
    } catch (cause) {
      discard();
      throw cause;
    }
  }

  private async load(): Promise<Page> {
    const page = await this.context.newPage();
    await page.goto(`${this.site.origin}/case/empty-document.html`);
    await page.addScriptTag({ url: "/lw/harness.js" });
    return page;
  }
}
