import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { colourAt, quartered } from "../support/photos.ts";
import { NLCONV, scratch, serve, testWith, until } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const CHIP = `define png-scale "20"; signal clock:blue;
type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;
cell a:inv rot0 @-14,10,-10,16; cell b:inv rot0 @-14,30,-10,36;
wire clk:clock a.y -> b.in @-12,16,-12,30;
wire loose @-24,16,-24,30;
`;

testWith([CHROMIUM], "seeing", async (t) => {
  using folder = scratch({
    "chip.nl": CHIP,
    "top.png": await quartered(40, 40).png().toBuffer(),
    "nlconv.json": '{ "photos": [{ "path": "top.png" }] }',
  });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-18, 24, 4]);
  const shows = (y, x, colour) =>
    until(async () => await colourAt(page, hand.pixelOf(y, x)) === colour);
  const inAddress = (pattern) => until(() => pattern.test(page.url()));

  await t.step("a hidden class is not drawn or hit, and the address holds it", async () => {
    await shows(-12, 23, "b");
    await page.click("#wire-filter summary");
    await page.uncheck("#signal-0");
    await inAddress(/hide=clock/);
    await page.reload();
    await drawn(page);
    await shows(-12, 23, "r");
    match(await page.textContent("#hidden-wires"), /^1 wire hidden/);
    await hand.click(-12, 23);
    equal(await page.textContent("#selection"), "");
    await page.click("#show-all");
    await page.uncheck("#layer-wires");
    await hand.click(-12, 23);
    equal(await page.textContent("#selection"), "");
    await page.check("#layer-wires");
    await hand.click(-12, 23);
    await inAddress(/view=w:clk/);
    await hand.key("Escape");
  });

  await t.step("O leaves only the wires of the selection", async () => {
    await hand.key("o");
    await shows(-12, 23, "r");
    await hand.click(-13, 13);
    await shows(-12, 23, "b");
    await shows(-24, 23, "r");
    await inAddress(/only=selection/);
    await hand.key("o");
    equal(await page.locator("#hidden-wires").count(), 0);
  });

  await t.step("a hidden wire does not attract a new one", async () => {
    await hand.key("Escape");
    await hand.key("o");
    await hand.key("w");
    await hand.click(-24.2, 23);
    await hand.click(-30, 23);
    await hand.key("Enter");
    match(folder.read("chip.nl").slice(CHIP.length), /wire new_wire\s+@-24\.[12]/);
    await hand.key("Control+z");
    await hand.key("o");
    await hand.key("Escape");
  });

  await t.step("a chosen photograph is added, and is being aligned", async () => {
    const chooser = page.waitForEvent("filechooser");
    await page.click("#add-photo");
    const buffer = await quartered(40, 40).flop().png().toBuffer();
    await (await chooser).setFiles({ name: "etched.png", mimeType: "image/png", buffer });
    await page.waitForSelector('#tool h2:text-is("Aligning etched")');
    await shows(-20, 23, "g");
    await hand.key("Escape");
  });

  await t.step("two photographs blend, and B switches between them", async () => {
    await page.selectOption("#photo-beneath", "0");
    await inAddress(/shot=1&under=0&opacity=0.5/);
    await page.goto(page.url().replace("opacity=0.5", "opacity=0.2"));
    await shows(-20, 23, "r");
    await hand.key("b");
    await inAddress(/under=1$/);
    await hand.key("b");
    await shows(-20, 23, "g");
    deepEqual(problems, []);
  });

  await t.step("a phone folds the switches away", async () => {
    const size = page.viewportSize()!;
    await page.setViewportSize({ width: 375, height: 667 });
    equal(await page.isVisible("#layer-wires"), false);
    await page.click("#unfold-layers");
    equal(await page.isVisible("#layer-wires"), true);
    await page.setViewportSize(size);
  });

  await t.step("a dropped file that is no image is refused", async () => {
    const dataTransfer = await page.evaluateHandle(() => {
      const transfer = new DataTransfer();
      transfer.items.add(new File(["text"], "notes.png"));
      return transfer;
    });
    await page.dispatchEvent("#map", "drop", { dataTransfer });
    await page.waitForSelector('#message:has-text("is damaged")');
    deepEqual(folder.list(), ["chip.nl", "etched.png", "nlconv.json", "top.png"]);
  });
});
