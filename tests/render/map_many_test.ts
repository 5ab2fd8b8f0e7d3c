import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { NLCONV, scratch, serve, testWith } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const CHIP = `type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;
cell a:inv rot0 @-14,10,-10,16;
cell b:inv rot0 @-14,20,-10,26;
cell c:inv rot0 @-24,34,-20,40;
wire ab a.y -> b.in @-12,16,-12,20;
wire bc b.y -> c.in @-12,26,-12,30,-22,30,-22,34;
`;

testWith([CHROMIUM], "many things at once", async (t) => {
  using folder = scratch({ "chip.nl": CHIP });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-18, 24, 4]);
  const text = () => folder.read("chip.nl").replaceAll(".00", "");
  const members = () => page.locator("#members a").allTextContents();
  const withShift = async (work: () => Promise<unknown>) => {
    await page.keyboard.down("Shift");
    await work();
    await page.keyboard.up("Shift");
  };
  const undo = async (steps = 1) => {
    for (let i = 0; i < steps; i++) await hand.key("Control+z");
    equal(folder.read("chip.nl"), CHIP);
  };

  await t.step("a box selects what is inside, and the address holds it", async () => {
    await withShift(() => hand.drag([-8, 8], [-16, 28]));
    deepEqual(await members(), ["a", "b", "ab"]);
    await page.waitForURL(/view=c:a&view=c:b&view=w:ab/);
    await page.reload();
    await drawn(page);
    deepEqual(await members(), ["a", "b", "ab"]);
  });

  await t.step("Shift-click adds a thing, and takes it out", async () => {
    await withShift(() => hand.click(-21, 37));
    deepEqual(await members(), ["a", "b", "ab", "c"]);
    await withShift(() => hand.click(-21, 37));
    deepEqual(await members(), ["a", "b", "ab"]);
  });

  await t.step("a drag moves them with their wires, as one step", async () => {
    await hand.drag([-11, 13], [-7, 12]);
    match(text(), /a:inv rot0 @-10,9,-6,15;.*@-8,15,-8,19;.*@-8,25,-8,30,-22,30,-22,34;/s);
    await undo();
  });

  await t.step("quick arrow keys add up", async () => {
    for (const key of ["Up", "Up", "Left"]) await page.keyboard.press(`Control+Arrow${key}`);
    await hand.saved();
    match(text(), /@-11.80,25.90,-11.80,30,-22,30/);
    await undo(3);
  });

  await t.step("they turn as a group, and four quick turns change nothing", async () => {
    await hand.press("#turn");
    await hand.saved();
    match(text(), /a:inv rot90 @-10,16,-4,20;\ncell b:inv rot90 @-20,16,-14,20;.*@-20,18,-20,30/s);
    for (let i = 0; i < 3; i++) await page.keyboard.press("r");
    await hand.saved();
    equal(text(), CHIP);
    await undo(4);
  });

  await t.step("they are deleted as one step", async () => {
    await hand.key("Delete");
    match(text(), /^type .*\ncell c.*\nwire bc -> c.in .*\n$/);
    await undo();
  });
  deepEqual(problems, []);
});
