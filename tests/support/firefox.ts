// Playwright drives only its own build of Firefox. Puppeteer drives the one that people have.

import puppeteer, { type Page } from "npm:puppeteer-core@26.3.0";
import { findProgram, until } from "./programs.ts";

export const FIREFOX = findProgram("firefox-esr", "firefox");

export function launchFirefox() {
  return puppeteer.launch({
    browser: "firefox",
    executablePath: FIREFOX,
    defaultViewport: { width: 1280, height: 800 },
    extraPrefsFirefox: {
      // Puppeteer would let a page on a disk read other files, which a user's Firefox forbids.
      "security.fileuri.strict_origin_policy": true,
      // These keep Firefox's own services off the network.
      "network.dns.disabled": true,
      "network.proxy.type": 0,
    },
  });
}

/** What a user does and sees on the pages under `site`. Errors are noted in `problems`. */
export function visitor(page: Page, site: string) {
  const problems: string[] = [];
  page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(String(error)));
  const textsOf = (selector: string) =>
    page.$$eval(
      selector,
      (all) => all.map((it) => it.matches("input") ? it.value : it.textContent),
    );
  const user = {
    page,
    problems,
    textsOf,
    async open(query: string) {
      await page.goto(`${site}index.html?${query}`);
      await user.sees('#map[aria-busy="false"]');
    },
    sees: (selector: string, text = /^/) =>
      until(async () => (await textsOf(selector)).some((it) => text.test(it)))
        .catch((cause) => Promise.reject(new Error(`No ${selector} with ${text}`, { cause }))),
    click: (selector: string) => page.locator(selector).click(),
    parameter: async (name: string) =>
      new URLSearchParams(await page.evaluate(() => location.search)).get(name),
    /** The pixel that lies this far from the middle of an element. */
    async pixelIn(selector: string, right = 0, down = 0): Promise<[number, number]> {
      const { x, y, width, height } = (await (await page.$(selector))!.boundingBox())!;
      return [Math.round(x + width / 2 + right), Math.round(y + height / 2 + down)];
    },
    async turnWheel(selector: string, deltaY: number) {
      await page.mouse.move(...await user.pixelIn(selector));
      await page.mouse.wheel({ deltaY });
    },
    async drag(selector: string, right: number) {
      await page.mouse.move(...await user.pixelIn(selector));
      await page.mouse.down();
      await page.mouse.move(...await user.pixelIn(selector, right), { steps: 4 });
      await page.mouse.up();
    },
  };
  return user;
}
