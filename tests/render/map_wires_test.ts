// Correcting wires: the pure actions, applied to the text, and then the same in a browser.

import { applyChange } from "../../lib/edit/apply_change.ts";
import { analyse } from "../../lib/mod.ts";
import { settle } from "../../render/site/app/state/editing.ts";
import { openAddress } from "../../render/site/app/state/navigation.ts";
import {
  clickMap,
  movePointer,
  pressMap,
  releasePress,
} from "../../render/site/app/state/pointer.ts";
import { initialState, loadChip } from "../../render/site/app/state/state.ts";
import { offeredOperations, operate } from "../../render/site/app/tools/operations.ts";
import { ensureOfferedTool } from "../../render/site/app/tools/table.ts";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, equal, match, ok, throws } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { editingState, requestsOf, spell } from "../support/map_state.ts";
import { read } from "../support/netlists.ts";
import { NLCONV, scratch, serve, succeed, testWith } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const CELLS = `type pad y:out @-4,0,0,6 y@-2,6;
type and a b y:out @-8,0,0,6 a@-2,0 b@-6,0 y@-4,6;
cell p:pad rot0 @-14,10,-10,16; cell q:pad rot0 @-34,10,-30,16;
cell u:and rot0 @-18,40,-10,46; cell v:and rot0 @-28,40,-20,46;
`;
const W = "wire w p.y -> u.a v.a @-12,16,-12,40 @-12,30,-22,30,-22,40;\n";
const X = "wire x q.y -> u.b @-32,16,-32,24,-16,24,-16,40;\n";

const at = (y, x) => ({ point: { y, x }, zoom: 4, hasShift: false });
const run = (id) => (state) => operate(state, offeredOperations(state).find((it) => it.id === id));
const click = (y, x) => (state) => clickMap(state, at(y, x));
const drag = (from, to) => (state) =>
  releasePress(movePointer(pressMap(state, at(...from)), { ...at(...to), isPressed: true }));

/** All the actions are made before the first is answered. */
function corrected(wires: string, selection: string, ...actions) {
  let analysis = analyse([{ name: "a.nl", content: CELLS + wires }]);
  const load = (state) => loadChip(state, packChip(analysis.netlist, undefined));
  const editing = { files: ["a.nl"], destinations: { type: "a.nl", cell: "a.nl", wire: "a.nl" } };
  const address = selection.split(" ").map((name) => `view=w:${name}`).join("&");
  const start = openAddress(ensureOfferedTool({ ...load(initialState("", [])), editing }), address);
  let state = actions.reduce((state, action) => action(state), start);
  while (state.outbox.length > 0) {
    analysis = applyChange(state.outbox[0].request, analysis);
    state = settle(load(state));
  }
  const text = analysis.files[0].source.text.slice(CELLS.length);
  return [text.replaceAll(".00", "").replace(/\s+/g, " ").trim(), state.message];
}

Deno.test("a branch goes from junction to end, with the pins that only it reached", () => {
  const without = (y, x) => corrected(W, "w", run("delete-branch"), click(y, x));
  deepEqual(without(-18, 30), ["wire w p.y -> u.a @-12,16,-12,40;", "Disconnected v.a."]);
  equal(without(-12, 35)[0], "wire w p.y -> v.a @-12,16,-12,30 @-12,30,-22,30,-22,40;");
  match(without(-40, 35)[1], /Click on the selected wire/);
  match(corrected(X, "x", run("delete-branch"), click(-20, 24))[1], /only branch/);
});

Deno.test("the branch under the click goes, even where another's corner is near", () => {
  equal(
    corrected(W, "w", run("delete-branch"), click(-12, 30.3))[0],
    "wire w p.y -> v.a @-12,16,-12,30 @-12,30,-22,30,-22,40;",
  );
});

Deno.test("the deletion of a middle stretch says that the wire is in pieces", () => {
  const comb = W.replace(";", " @-12,20,-5,20;");
  match(corrected(comb, "w", run("delete-branch"), click(-12, 25))[1], /^"w" .* in 2 pieces/);
});

Deno.test("a drag outlasts a save, unless the place that it holds has gone", () => {
  const held = pressMap(openAddress(editingState(CELLS + X), "view=w:x"), at(-20, 24));
  const dragged = movePointer(held, { ...at(-20, 27), isPressed: true });
  const dropped = (wire) =>
    requestsOf(releasePress(loadChip(dragged, packChip(read(CELLS + wire), undefined))));
  const [{ to }] = dropped(X.replace("16,", "16,-32,20,"));
  equal(spell(to[0]), "-32,16 -32,20 -32,27 -16,27 -16,40");
  deepEqual(dropped(X.replaceAll("24", "22")), []);
});

Deno.test("an operation that waits for its click outlasts an answer of the server", () => {
  match(corrected(X, "x", run("corner"), ensureOfferedTool, click(-32, 20))[0], /-32,20/);
  const asking = run("corner")(openAddress(editingState(CELLS + X), "view=w:x"));
  ok(ensureOfferedTool({ ...asking, editing: undefined }).tool !== asking.tool);
});

Deno.test("corners are added and removed, even before the last edit is answered", () => {
  const clicks = [click(-32, 20), click(-16, 24)].flatMap((it) => [run("corner"), it]);
  equal(corrected(X, "x", ...clicks)[0], "wire x q.y -> u.b @-32,16,-32,20,-32,24,-16,40;");
});

Deno.test("a dragged segment keeps its right angles, its ports and its branches", () => {
  const dragged = (wires, from, to) => corrected(wires, wires[5], drag(from, to))[0];
  equal(dragged(X, [-20, 24], [-23, 27]), "wire x q.y -> u.b @-32,16,-32,27,-16,27,-16,40;");
  equal(
    dragged(X.replace(";", " @-25,24,-25,35;"), [-20, 24], [-20, 21]),
    "wire x q.y -> u.b @-32,16,-32,21,-16,21,-16,40 @-25,21,-25,35;",
  );
  equal(
    dragged(X, [-16, 32], [-14, 32]),
    "wire x q.y -> u.b @-32,16,-32,24,-14,24,-14,36,-16,36,-16,40;",
  );
});

Deno.test("an end that is pulled off a port disconnects", () => {
  deepEqual(corrected(X, "x", drag([-16, 40], [-16, 35])), [
    "wire x q.y @-32,16,-32,24,-16,24,-16,35;",
    "Disconnected u.b.",
  ]);
  match(corrected(X, "x", drag([-16, 40], [-26, 40]))[0], /q\.y -> v\.b @/);
});

Deno.test("a split gives each pin to its half, and says where it cannot tell", () => {
  const split = (wires, y, x) => corrected(wires, "w", run("split"), click(y, x));
  equal(
    split(W.replace("v.a", "v.a:-x"), -12, 20)[0],
    "wire w p.y @-12,16,-12,20; " +
      "wire new_wire -> u.a v.a:-x @-12,20,-12,40 @-12,30,-22,30,-22,40;",
  );
  match(split(W.replace("v.a", "v.a v.b"), -18, 30)[1], /Neither half reaches v\.b, .* on "w"/);
  match(split(W.replace("wire", "wire:-x"), -12, 20)[0], /; wire:-x new_wire -> u\.a v\.a/);
  match(split(W, -12, 40)[1], /u\.a would lie on both halves/);
  match(split(W.replace(";", " @-12,20,-22,20,-22,30;"), -18, 30)[1], /loop/);
});

Deno.test("a join keeps all that was typed, and closes the gap", () => {
  const halves = (name) =>
    `signal s:red; wire ${name}:s -> u.a # why\n @-12,30,-12,40 "far"; ` +
    `wire w p.y @-12,16,-12,28 "near";`;
  const joined = `signal s:red; # why wire w:s p.y -> u.a @-12,16,-12,28 @-12,30,-12,40 ` +
    `@-12,28,-12,30 "near\\nfar";`;
  equal(corrected(halves("new_wire"), "w new_wire", run("join"))[0], joined);
  equal(corrected(halves("clk"), "w clk", run("join"))[0], `${joined} alias wire clk -> w;`);
  const classes = "signal s:red; signal t:red; wire a:s; wire b:t;";
  throws(() => corrected(classes, "a b", run("join")), /signal classes differ/);
});

Deno.test("an exchange leaves a drawing that was right, and asks where it is in doubt", () => {
  const wrong = W.replace("u.a", "u.b") + X.replace("u.b", "u.a");
  equal(corrected(wrong, "w x", run("exchange"))[0], corrected(W + X, "w")[0]);
  const both = W + X.replace("u.b", "u.b v.b").replace(";", " @-26,24,-26,40;");
  const [text] = corrected(both, "w x", run("exchange"), click(-22, 40), click(-26, 40));
  match(text, /u\.a v\.b @.*,-26,40; wire x q\.y -> u\.b v\.a @.*,-22,40;$/);
});

testWith([CHROMIUM], "wires are corrected with mouse and keys, at full speed", async () => {
  using folder = scratch({ "a.nl": CELLS + W + X });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-22, 28, 4]);
  const expect = async (pattern: RegExp) => {
    await hand.saved();
    match(folder.read("a.nl").replaceAll(".00", "").replace(/\s+/g, " "), pattern);
  };
  const keyAndClick = async (key: string, y: number, x: number) => {
    await page.keyboard.press(key);
    await hand.click(y, x);
  };
  const alsoSelect = async (y: number, x: number) => {
    await page.keyboard.down("Shift");
    await hand.click(y, x);
    await page.keyboard.up("Shift");
  };

  await hand.click(-20, 24);
  await hand.drag([-20, 24], [-20, 22]);
  await expect(/@-32,16,-32,22,-16,22,-16,40;/);
  await keyAndClick("v", -32, 19);
  await keyAndClick("v", -16, 35);
  await expect(/-16,22,-16,35,-16,40;/);
  await keyAndClick("v", -16, 35);
  await expect(/-16,22,-16,40;/);
  await keyAndClick("k", -25, 22);
  await expect(/wire x q\.y @-32,16,-32,19,-32,22,[-.\d]+,22; wire new_wire -> u\.b/);
  await alsoSelect(-20, 22);
  await hand.press("#join");
  await expect(/wire x q\.y -> u\.b @[^;]*; $/);

  await hand.click(-12, 20);
  await keyAndClick("d", -19, 30);
  await alsoSelect(-20, 22);
  await page.keyboard.press("x");
  await page.locator("#set-signal").pressSequentially("clock");
  await page.keyboard.press("Enter");
  await expect(/wire w:clock p\.y -> u\.b @.*wire x:clock q\.y -> u\.a @.*signal clock:/);
  await succeed([...NLCONV, "--lint", "--strict", "--allow", "open-input", "."], folder);

  await page.fill("#set-signal", "");
  await page.keyboard.press("Enter");
  await expect(/wire w p\.y -> u\.b @.*wire x q\.y/);
  await hand.click(-12, 20);
  await hand.drag([-16, 40], [-16, 37]);
  await expect(/wire w p\.y @/);
  ok(problems.length === 0, problems.join());
});
