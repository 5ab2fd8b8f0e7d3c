import { drawn, type Page } from "./browser.ts";

/** Works a map with the mouse, in map coordinates, and counts the clicks. */
export async function tracer(page: Page, url: string, [y, x, zoom]: number[], view = "view") {
  await page.goto(`${url}?${view}=${y},${x},${zoom}`);
  await drawn(page);
  const box = (await page.locator("#map").boundingBox())!;
  const pixelOf = (pointY: number, pointX: number): [number, number] => [
    box.x + box.width / 2 + (pointX - x) * 2 ** zoom,
    box.y + box.height / 2 - (pointY - y) * 2 ** zoom,
  ];
  const saved = () => page.waitForSelector('#tools[aria-busy="false"]');
  const hand = {
    clicks: 0,
    pixelOf,
    saved,
    async click(y: number, x: number) {
      hand.clicks++;
      await page.mouse.click(...pixelOf(y, x));
    },
    async press(selector: string) {
      hand.clicks++;
      await page.click(selector);
    },
    async key(key: string) {
      await page.keyboard.press(key);
      await saved();
    },
    /** Holds a point and moves it, without letting go. */
    async carry(from: [number, number], to: [number, number]) {
      await page.mouse.move(...pixelOf(...from));
      await page.mouse.down();
      await page.mouse.move(...pixelOf(...to), { steps: 3 });
    },
    async drag(from: [number, number], to: [number, number]) {
      await hand.carry(from, to);
      await page.mouse.up();
      await saved();
    },
  };
  return hand;
}

/** One type, five cells and three wires. The first cell's top left corner is at -79,102.8. */
export async function traceFiveCells(page: Page, url: string, pause = async (_step: string) => {}) {
  const hand = await tracer(page, url, [-88, 122, 4]);
  await hand.press("#tool-type");
  await hand.click(-79, 102.8);
  await hand.click(-96, 113.1);
  await page.locator("#type-name:focus").fill("nand2");
  for (const [i, [name, x]] of ([["a", 104.2], ["b", 105.9], ["y", 108.4]] as const).entries()) {
    await hand.click(-79.9, x);
    await page.locator(`#port-${i}:focus`).fill(name);
  }
  await pause("type");
  await hand.press("#finish");
  await hand.saved();
  await hand.click(-87.4, 118.4);
  await hand.click(-87.6, 128.5);
  await hand.key("f");
  await page.mouse.move(...hand.pixelOf(-87.5, 138.8));
  await pause("cells");
  await hand.click(-87.5, 138.8);
  await hand.key("f");
  await hand.key("r");
  await hand.click(-104, 112);
  await hand.saved();

  await hand.press("#tool-wire");
  for (
    const wire of [
      [[-79.9, 108.4], [-74, 108.4], [-74, 114.5], [-79.9, 114.5]],
      [[-79.9, 118.7], [-76, 118.7], [-76, 124.8], [-79.9, 124.8]],
      [[-79.9, 129], [-74, 129], [-74, 142.6], [-79.9, 142.6]],
    ]
  ) {
    for (const [y, x] of wire) await hand.click(y, x);
    await hand.saved();
  }
  await pause("wires");
  return hand;
}
