// The L, the hints and the first steps. All but the last test need no browser.

import { settle } from "../../render/site/app/state/editing.ts";
import { whatIsMissing } from "../../render/site/app/state/first_steps.ts";
import { clickMap, movePointer } from "../../render/site/app/state/pointer.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import {
  at,
  click,
  editingState,
  marksOf,
  press,
  requestsOf,
  spell,
  strokesOf,
} from "../support/map_state.ts";
import { NLCONV, scratch, serve, testWith } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const TYPES = `type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6; type thin @-4,0,0,2;`;
const CELLS = `${TYPES} cell t:thin rot180 @-44,10,-40,12;
cell a:inv rot0 @-14,10,-10,16; cell b:inv rot0 @-24,30,-20,36;\n`;
const EDITING = editingState(`${CELLS} wire w @-50,0,-50,40;`), WIRING = press(EDITING, "W");

const hintOf = (state) => state.tool.hint(state, state.draft);
const added = (state) => requestsOf(state).at(-1).statements[0];

Deno.test("an L turns from the last leg, and Backspace takes back both of its legs", () => {
  const begun = click(WIRING, at(-30, 0), at(-30.3, 5));
  const bent = click(begun, at(-32, 20));
  deepEqual(strokesOf(bent), ["-30,0 -30,5 -32,5 -32,20"]);
  deepEqual(strokesOf(press(bent, "Backspace")), ["-30,0 -30,5"]);
  deepEqual(strokesOf(click(begun, at(-32, 20, { hasShift: true }))), ["-30,0 -30,5 -32,20"]);
});

Deno.test("L turns over the preview and the next click, but not the one after", () => {
  const turned = press(movePointer(click(WIRING, at(-30, 0)), at(-32, 20)), "L");
  equal(spell(marksOf(turned).preview.points), "-30,0 -32,0 -32,20");
  equal(spell(marksOf(press(turned, "L")).preview.points), "-30,0 -30,20 -32,20");
  deepEqual(strokesOf(click(turned, at(-32, 20), at(-36, 25))), [
    "-30,0 -32,0 -32,20 -36,20 -36,25",
  ]);
  match(press(WIRING, "L").message, /no L/);
});

Deno.test("a wire sets off as the one before it did, and a branch across its wire", () => {
  const sent = click(press(click(WIRING, at(-12, 16)), "L"), at(-22, 30));
  deepEqual(added(sent).polylines, [[-12, 16, -22, 16, -22, 30]]);
  deepEqual(strokesOf(click(settle(sent), at(-22, 36), at(-24, 60))), ["-22,36 -24,36 -24,60"]);
  deepEqual(strokesOf(click(WIRING, at(-50, 5), at(-48, 25))), ["-50,5 -48,5 -48,25"]);
});

Deno.test("a branch that just misses its port is straight", () => {
  const [{ line }] = requestsOf(click(WIRING, at(-50, 30.4), at(-22, 30)));
  equal(spell(line), "-50,30 -22,30");
  // This one goes on from its wire's end, so it has nowhere to slide.
  const inLine = press(editingState(`${CELLS} wire w @-50,30.04,-40,30.04;`), "W");
  equal(
    spell(requestsOf(click(inLine, at(-40, 30.04), at(-22, 30)))[0].line),
    "-40,30.04 -22,30.04 -22,30",
  );
});

Deno.test("a typed name outlasts a change of tool, until Escape", () => {
  for (const key of ["C", "W"]) {
    const chosen = press(EDITING, key);
    const named = { ...chosen, draft: { ...chosen.draft, name: "mine" } };
    equal(press(named, "T", key).draft.name, "mine");
    equal(press(named, "Escape", "T", key).draft.name, "");
  }
});

Deno.test("a click on a cell takes up its type and its turn, unless Alt is held", () => {
  const stamping = press(EDITING, "C"),
    { type, orientation } = added(
      click(stamping, at(-42, 11), at(-70, 11)),
    );
  deepEqual([type, orientation.rotation], ["thin", 180]);
  deepEqual(requestsOf(clickMap(stamping, at(-42, 11))), []);
  equal(added(clickMap(stamping, at(-42, 11, { hasAlt: true }))).type, "inv");
});

Deno.test("a narrow cell keeps a gap that is wide for it", () => {
  const leftOf = (x) => added(click(press(EDITING, "C"), at(-42, 11), at(-42, x))).box[1];
  deepEqual([leftOf(13.1), leftOf(13.5)], [12, 12.5]);
});

Deno.test("the hint follows the draft, and names the port under the pointer", () => {
  match(hintOf(WIRING), /^Click a port/);
  match(hintOf(movePointer(WIRING, at(-12, 16.3))), /start a wire on "a.y"/);
  match(hintOf(movePointer(click(WIRING, at(-12, 16)), at(-22, 30))), /end on "b.in"/);
  match(hintOf(movePointer(press(EDITING, "C"), at(-42, 11))), /like this "thin"/);
  match(hintOf(click(press(EDITING, "T"), at(-70, 0))), /opposite corner/);
});

Deno.test("a young project says what it lacks first", () => {
  match(whatIsMissing(editingState(""))!, /add a photograph/);
  match(whatIsMissing(editingState("", [{ name: "Top", url: "top.png" }]))!, /choose Type/);
  match(whatIsMissing(editingState(TYPES))!, /Choose Cell/);
  match(whatIsMissing(editingState(CELLS))!, /Choose Wire/);
  equal(whatIsMissing(EDITING), undefined);
  equal(whatIsMissing({ ...editingState(CELLS), editing: undefined }), undefined);
});

testWith([CHROMIUM], "the page leads to a first wire, whose L is turned over", async () => {
  using folder = scratch({ "a.nl": CELLS });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-25, 25, 4]);
  await page.waitForSelector("#notice >> text=Choose Wire");
  await hand.key("w");
  await page.waitForSelector("#hint >> text=Click a port");
  await hand.click(-12, 16);
  await hand.click(-30, 40);
  await hand.key("Backspace");
  await hand.key("l");
  await hand.click(-22, 30);
  await hand.saved();
  match(folder.read("a.nl"), /a\.y -> b\.in\s+@-12.00,16.00,-22.00,16.00,-22.00,30.00;/);

  await hand.key("c");
  await hand.click(-42, 11);
  await page.locator("#cell-name").pressSequentially("mine");
  await hand.press("#tool-wire");
  await hand.press("#tool-cell");
  await hand.click(-42, 21);
  await hand.saved();
  match(folder.read("a.nl"), /cell mine:thin rot180/);
  for (const key of "wc") await hand.key(key);
  equal(await page.inputValue("#cell-type"), "thin");

  await page.setViewportSize({ width: 320, height: 600 });
  const tops = await page.$$eval("#tools button", (all) => all.map((it) => it.offsetTop));
  deepEqual([new Set(tops).size, problems], [1, []]);
});
