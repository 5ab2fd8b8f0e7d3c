import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { colourAt, quartered, sharp } from "../support/photos.ts";
import { NLCONV, scratch, serve, testWith, until } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const PROJECT = JSON.stringify({ photos: [{ path: "a.png" }, { path: "b.png" }] });

testWith([CHROMIUM], "aligning mirrors where that fits, and asks about a bad fit", async () => {
  using folder = scratch({
    "chip.nl": "",
    "nlconv.json": PROJECT,
    "a.png": await quartered(200, 200).png().toBuffer(),
    "b.png": await sharp(await quartered(200, 200).png().toBuffer()).flop().toBuffer(),
  });
  await using server = await serve([...NLCONV, "edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-128, 128, 1]);
  const click = async (...points: number[][]) => {
    for (const [y, x] of points) await hand.click(y, x);
  };
  const place = () => JSON.parse(folder.read("nlconv.json")).photos[1];
  await page.selectOption("#photo", "1");
  await hand.press("#tool-align");
  await click([-40, 216], [-40, 40], [-40, 56], [-40, 200], [-200, 216], [-130, 130]);
  match(await page.innerText("#misses"), /miss by [\d.]+, [\d.]+ and [\d.]+ map units/);
  await hand.key("Enter");
  equal(folder.read("nlconv.json"), PROJECT);

  await hand.press("#take-back");
  await click([-200, 216], [-200, 40]);
  await until(async () => /^Mirrored and aligned/.test(await page.innerText("#message")));
  const { corner, width, rotation, mirrored } = place();
  [...corner, width, rotation].forEach((it, i) =>
    ok(Math.abs(it - [0, 256, 256, 0][i]) < 1, `${it}`)
  );
  equal(mirrored, true);
  await until(async () => await colourAt(page, hand.pixelOf(-60, 60)) === "r");

  // These pairs mirror it back, and would stretch it by a tenth.
  await hand.press("#tool-align");
  await click([-40, 216], [-40, 40], [-40, 56], [-40, 200], [-200, 216], [-216, 40]);
  equal(place().mirrored, true);
  await hand.press("#save-anyway");
  await until(() => place().mirrored === false);
  deepEqual(problems, []);
});
