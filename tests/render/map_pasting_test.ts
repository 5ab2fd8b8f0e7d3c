import { formatPoints, pointsFrom } from "../../lib/geometry/plane.ts";
import { countOn } from "../../render/site/app/netlist/counting_on.ts";
import { openAddress } from "../../render/site/app/state/navigation.ts";
import { joiningPart } from "../../lib/geometry/joining_part.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { at, click, editingState, press, requestsOf } from "../support/map_state.ts";
import { NLCONV, scratch, serve, succeed, testWith } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

Deno.test("the numbers in copied names count on", () => {
  for (
    const [names, expected, others = ""] of [
      ["reg0 d[0] bit07_q", "reg1 d[1] bit08_q"],
      ["bit09 ~{q9}", "bit10 ~q10"],
      ["abol ~{abol}", "abol1 ~abol1"],
      ["inv2 inv1", "inv4 inv3"],
      ["b0_inv1 b0_inv2", "b1_inv1 b1_inv2"],
      ["nand2_1", "nand2_2"],
      ["r0_a r0_b", "r2_a r2_b", "r1_b"],
      ["a a0", "a1 a2"],
      ["r1[0] r1[1] r1", "r1[2] r1[3] r3"],
      ["n99999999999999999999", "n100000000000000000000"],
    ]
  ) {
    const taken = `${names} ${others}`.split(" "), isTaken = (name) => taken.includes(name);
    const originals = names.split(" ").map((name) => ({ kind: "cell", name }));
    equal(countOn(originals, { cell: isTaken }).join(" "), expected);
  }
});

Deno.test("only the drawing between the copied ports is kept", () => {
  const part = (lines, ports) =>
    joiningPart(lines.map(pointsFrom), ports.map((it) => [pointsFrom(it)]), 0.05).map(formatPoints);
  const comb = [[0, 0, 0, 50], [0, 10, 5, 10], [0, 20, 5, 20], [0, 30, 5, 30, 5, 33]];
  deepEqual(part(comb, [[5, 10], [5, 33]]), ["0,10,0,30", "0,10,5,10", "0,30,5,30,5,33"]);
  deepEqual(part([[0, 0, 0, 9], [-4, 3, 4, 3]], [[0, 0], [4, 3]]), ["0,0,0,3,4,3"]);
  deepEqual(part([[0, 0, 0, 9]], [[-1, 2, 1, 2], [0, 5]]), ["0,2,0,5"]);
  deepEqual(part([[0, 0, 0, 9], [5, 0, 5, 9]], [[0, 0], [5, 0]]), []);
});

const CHIP = `signal data:blue; category regs;
type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;
cell in0:inv rot0 @-14,10,-10,16 -> regs "The lowest bit";
cell out0:inv rot0 @-14,20,-10,26 y@-11,26;
cell far:inv rot0 @-8,30,-4,36;
wire d[0]:data in0.y -> out0.in far.in @-12,16,-12,20 @-12,18,-6,18,-6,30;
`;

Deno.test("each click pastes the next copy, turned as the ghost is, before any is saved", () => {
  const copied = press(openAddress(editingState(CHIP), "view=c:in0&view=c:out0"), "Ctrl+C");
  match(copied.message, /^Copied 2 cells and 1 wire/);
  const once = click(press(copied, "Ctrl+V"), at(-40, 18));
  const pasted = requestsOf(click(press(once, "R"), at(-60, 18)))
    .map(({ statements }) => statements.map((it) => `${it.name} ${it.box ?? it.polylines}`));
  deepEqual(pasted, [
    ["in1 -42,10,-38,16", "out1 -42,20,-38,26", "d[1] -40,16,-40,20"],
    ["in2 -58,16,-52,20", "out2 -68,16,-62,20", "d[2] -58,18,-62,18"],
  ]);
});

testWith([CHROMIUM], "one bit makes the others, with a click and an undo step each", async () => {
  using folder = scratch({ "chip.nl": CHIP });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-24, 24, 4]);
  const added = () =>
    folder.read("chip.nl").slice(CHIP.length).replace(/\s+/g, " ").replaceAll(".00", "").trim();
  await hand.key("Control+v");
  match(await page.textContent("#message"), /nothing to paste/);

  await hand.click(-13, 13);
  await page.keyboard.down("Shift");
  await hand.click(-13, 23);
  await page.keyboard.up("Shift");
  await hand.key("Control+c");
  await hand.key("Control+v");
  equal(await page.textContent("#next-names"), "Next: in1, out1, d[1]");
  // All clicks come before the first save, and each is a little off.
  const clicked = Promise.withResolvers();
  await page.route("**/edit", (route) => clicked.promise.then(() => route.continue()));
  for (let bit = 1; bit < 8; bit++) await hand.click(-12.2 - 4 * bit, 18.2);
  clicked.resolve();
  await hand.saved();
  await succeed([...NLCONV, "--lint", "--strict", "--allow", "open-input", "."], folder);
  equal(
    added().slice(added().indexOf("cell in7")),
    "cell in7:inv rot0 @-42,10,-38,16 ->regs; cell out7:inv rot0 @-42,20,-38,26 y@-39,26; " +
      "wire d[7]:data in7.y -> out7.in @-40,16,-40,20;",
  );
  for (let bit = 1; bit < 8; bit++) await hand.key("Control+z");
  equal(folder.read("chip.nl"), CHIP);

  await hand.key("f");
  await hand.key("r");
  await hand.click(-36, 40);
  await hand.saved();
  equal(
    added(),
    "cell in1:inv rot90,flip @-44,38,-38,42 ->regs; cell out1:inv rot90,flip @-34,38,-28,42 y@-28,41; " +
      "wire d[1]:data in1.y -> out1.in @-38,40,-34,40;",
  );
  deepEqual(problems, []);
});
