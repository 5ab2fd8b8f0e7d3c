import { chromium, type Page } from "npm:playwright-core@1.66.1";
import { findProgram } from "./programs.ts";

export type { Page };

export const CHROMIUM = findProgram("chromium", "chromium-browser", "google-chrome");

export async function launch() {
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  const browser = await chromium.launch({ executablePath: CHROMIUM, args });
  return {
    /** A page that notes console errors, and refuses and notes each request outside `site`. */
    async open(site: string, options = {}) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 800 }, ...options });
      const problems: string[] = [];
      page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
      page.on("pageerror", (error) => problems.push(String(error)));
      page.on("dialog", (dialog) => (problems.push("a script ran"), dialog.dismiss()));
      await page.route((url) => !url.href.startsWith(site), (route) => {
        problems.push(`request for ${route.request().url()}`);
        return route.abort();
      });
      return { page, problems };
    },
    [Symbol.asyncDispose]: () => browser.close(),
  };
}

/** Waits until the map has drawn every tile in view. */
export function drawn(page: Page) {
  return page.waitForFunction(() => document.querySelector("#map")?.ariaBusy === "false");
}
