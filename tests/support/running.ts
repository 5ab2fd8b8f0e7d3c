/** Works the run bar of a map in a browser. */

import type { Page } from "./browser.ts";

/** Waits until the chip rests, at this edge if one is given. The result is the edge. */
export async function rested(page: Page, edge?: number) {
  const shown = await page.waitForFunction((edge) => {
    const text = document.querySelector<HTMLInputElement>("#run-edge")?.value.replaceAll(",", "");
    const isResting = document.querySelector("#run-pause")?.textContent === "Run";
    return isResting && (edge === undefined || text === String(edge)) && text;
  }, edge);
  return Number(await shown.jsonValue());
}

/** Types in a field of the bar, and leaves it, so that the keys work again. */
export async function enter(page: Page, field: string, text: string) {
  await page.fill(field, text);
  await page.press(field, "Enter");
  await page.locator(field).blur();
}

export async function goTo(page: Page, edge: number) {
  await enter(page, "#run-edge", String(edge));
  await rested(page, edge);
}

/** Call it before the page opens. The result gives each flat wire's level in the last frame. */
export async function overhearLevels(page: Page) {
  await page.addInitScript(() => {
    globalThis.Worker = class extends Worker {
      constructor(url: string | URL) {
        super(url);
        this.addEventListener("message", ({ data }) => {
          if (data.progress?.frame) Reflect.set(globalThis, "levels", data.progress.frame.levels);
        });
      }
    };
  });
  return () =>
    page.evaluate(() => Array.from<number>(Reflect.get(globalThis, "levels")).map((it) => it & 1));
}

/** Its drivers disagree at edge 1, and its loop never settles once `kick` is high. */
export const TROUBLED = `
  type driver a e y:tri; logic driver: y = a if e;
  type nand2 a b y:out; logic nand2: y = !(a & b);
  type sink a;
  cell p:driver rot0 @-10,0,-5,5; cell n:driver rot0 @-10,10,-5,15;
  cell g:nand2 rot0 @-10,20,-5,25; cell s:sink;
  wire clk -> n.e; wire one -> p.a p.e; wire zero -> n.a; wire kick -> g.a;
  wire bus p.y n.y -> s.a; wire ring g.y -> g.b;
`;
