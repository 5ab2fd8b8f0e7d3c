import { openAddress } from "../../render/site/app/state/navigation.ts";
import { movePointer, pressMap, releasePress } from "../../render/site/app/state/pointer.ts";
import { selected, showLayer } from "../../render/site/app/state/state.ts";
import { NUDGE } from "../../render/site/app/tools/moving.ts";
import { operate } from "../../render/site/app/tools/operations.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, drawn, launch } from "../support/browser.ts";
import { at, click, editingState, requestsOf } from "../support/map_state.ts";
import { NLCONV, scratch, serve, testWith, until } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const CHIP = `type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;
cell a:inv rot0 @-14,10,-10,16;
cell b:inv rot0 @-14,20,-10,26;
cell c:inv rot0 @-24,34,-20,40;
wire ab a.y -> b.in @-12,16,-12,20;
wire bc b.y -> c.in @-12,26,-12,30,-22,30,-22,34;
`;

Deno.test("a box adds what lies wholly inside it and is shown", () => {
  const boxed = (state, y, x) => {
    const held = pressMap(state, at(-8, 8, { hasShift: true }));
    return releasePress(movePointer(held, at(y, x, { isPressed: true })));
  };
  const names = (state) => selected(state).map(({ name }) => name).join(" ");
  const state = editingState(CHIP);
  equal(names(boxed(state, -16, 28)), "a b ab");
  equal(names(boxed(click(state, at(-21, 37)), -16, 25)), "c a ab");
  equal(names(boxed(showLayer(state, "wires", false), -16, 28)), "a b");
  match(boxed(state, -11, 12).message, /Nothing lies wholly inside/);
});

Deno.test("a nudge moves the selected cells by a round step, which follows the zoom", () => {
  const state = openAddress(editingState(CHIP), "view=c:a&view=c:b&view=w:bc");
  const nudged = (zoom, key) => requestsOf(operate({ ...state, camera: { zoom } }, NUDGE, key));
  deepEqual(nudged(4, "Ctrl+↑"), [{
    kind: "carry-cells",
    cells: ["a", "b"],
    by: { y: 0.1, x: 0 },
  }]);
  deepEqual(nudged(2, "Ctrl+←")[0].by, { y: 0, x: -1 });
  deepEqual(nudged(7, "Ctrl+↓")[0].by, { y: -0.01, x: 0 });
});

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

  await t.step("they are flipped as a group", async () => {
    await hand.key("f");
    match(text(), /a:inv rot0,flip @-14,20,-10,26;\ncell b:inv rot0,flip @-14,10,-10,16;/);
    await undo();
  });

  await t.step("a drag outlasts a save", async () => {
    await hand.carry([-11, 13], [-7, 12]);
    folder.write("chip.nl", CHIP.replace("wire ab", "wire late"));
    await until(async () => (await members()).includes("late"));
    await page.mouse.up();
    await hand.saved();
    match(text(), /a:inv rot0 @-10,9,-6,15;/);
    await hand.key("Control+z");
    folder.write("chip.nl", CHIP);
    await until(async () => (await members()).includes("ab"));
  });

  await t.step("they are deleted as one step", async () => {
    await hand.key("Delete");
    match(text(), /^type .*\ncell c.*\nwire bc -> c.in .*\n$/);
    await undo();
  });

  await t.step("a resized cell takes its wires along", async () => {
    await hand.key("Escape");
    await hand.click(-21, 37);
    await hand.drag([-24, 34], [-26, 33]);
    match(text(), /c:inv rot0 @-26,33,-20,40;.*@-12,26,-12,30,-23,30,-23,33.50;/s);
    await undo();
  });
  deepEqual(problems, []);
});
