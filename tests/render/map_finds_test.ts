// The review of found cells, as pure actions.

import { formatOrientation } from "../../lib/geometry/plane.ts";
import { boxOfFind, guessOf } from "../../render/site/app/review/finds.ts";
import { settle } from "../../render/site/app/state/editing.ts";
import {
  discardFinds,
  findInHand,
  openFinds,
  retype,
} from "../../render/site/app/state/finding.ts";
import { select } from "../../render/site/app/state/selection.ts";
import { loadChip } from "../../render/site/app/state/state.ts";
import { FIND, FIND_MORE, takeReport } from "../../render/site/app/tools/find.tsx";
import { bindingsOf } from "../../render/site/app/tools/keys.ts";
import { operate } from "../../render/site/app/tools/operations.ts";
import { offeredTools } from "../../render/site/app/tools/table.ts";
import { TYPE } from "../../render/site/app/tools/type.tsx";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { at, click, editingState, requestsOf, strokesOf } from "../support/map_state.ts";
import { read } from "../support/netlists.ts";

const INV = "type inv a @-10,0,0,4; cell inv1:inv rot0 @-10,0,0,4;";
const CHIP = `${INV} type nor a @-10,0,0,4; cell n:nor rot0 @-10,4,0,8;
  type dff a @-10,0,0,12; cell d:dff rot0 @-10,8,0,20;`;
const PHOTOS = [{ name: "die", url: "die.png", place: {} }];
const UPRIGHT = { rotation: 0, flipped: false };

const boxAt = (x, width = 4) => ({ minY: -30, minX: x, maxY: -20, maxX: x + width });
const place = (x, score, ...types) => ({
  box: boxAt(x),
  guesses: types.map((type) => ({ type, orientation: UPRIGHT, box: boxAt(x), score })),
  isSure: score > 0.6,
});
const PLACES = [place(0, 0.9, "inv"), place(4, 0.3, "inv", "nor"), place(8, 0.5, "nor"), place(12)];

const press = (state, ...keys) =>
  keys.reduce(
    (state, key) =>
      bindingsOf(state).find(({ keys }) => keys.includes(key)).action(state, state.draft, key),
    state,
  );
const hear = (state, places, more = {}) =>
  takeReport(state, { module: "", photo: 0, ...more }, { kind: "found", places });
const reviewing = (places = PLACES) =>
  hear(press(editingState(CHIP, PHOTOS), "M", "Enter"), places);
const saved = (state, text) => loadChip(state, packChip(read(text), undefined));
const spell = (find) => `${guessOf(find)?.type ?? "gap"}@${boxOfFind(find).minX}`;
const open = (state) => openFinds(state).map(spell).join(" ");
const added = (state) =>
  requestsOf(state).map(({ statements }) =>
    statements.map((it) => `${it.name}:${it.type} ${formatOrientation(it.orientation)} @${it.box}`)
  );

Deno.test("Find says what it lacks, and is offered only where the map may write", () => {
  match(press(editingState(CHIP), "M").message, /^Find needs a photograph/);
  match(press(editingState("type t a @-1,0,0,1;", PHOTOS), "M").message, /^Find needs an example/);
  ok(!offeredTools({ editing: undefined, photos: PHOTOS }).some(({ tool }) => tool === FIND));
});

Deno.test("a search goes on in another tool, and Escape stops it before it leaves Find", () => {
  const looking = press(editingState(CHIP, PHOTOS), "M", "Enter");
  deepEqual(looking.finding.search, { type: undefined, isInView: false, module: "", photo: 0 });
  equal(press(looking, "C").finding.search, looking.finding.search);
  const stopped = press(looking, "Escape");
  deepEqual([stopped.finding.search, stopped.tool], [undefined, FIND]);

  const failed = takeReport(looking, {}, { kind: "failed", reason: "Too small" });
  deepEqual([failed.finding.search, failed.message], [undefined, "Too small"]);
  equal(hear(looking, [], { type: "inv" }).message, 'Found no more cells of the type "inv".');
});

Deno.test("Find more looks for the selected cell's type", () => {
  const state = editingState(CHIP, PHOTOS);
  const next = operate(select(state, state.index.find("cell", "n")), FIND_MORE);
  deepEqual([next.tool, next.finding.search.type], [FIND, "nor"]);
});

Deno.test("the least sure find comes first and gaps last, and nothing is written", () => {
  const state = reviewing();
  equal(open(state), "inv@4 nor@8 inv@0 gap@12");
  deepEqual(state.outbox, []);
  equal(spell(findInHand(press(state, "P", "N", "→"))), "inv@0");
  equal(spell(findInHand(click(state, at(-25, 9)))), "nor@8");
});

Deno.test("one key accepts, retypes or turns, and the rest is accepted as one edit", () => {
  const state = press(reviewing(), "2", "F", "A", "Ctrl+Enter");
  deepEqual(added(state), [
    ["nor1:nor rot0,flip @-30,4,-20,8"],
    ["nor2:nor rot0 @-30,8,-20,12", "inv2:inv rot0 @-30,0,-20,4"],
  ]);
  equal(open(state), "gap@12");
  deepEqual(added(press(reviewing(), "R", "A")), [["inv2:inv rot90 @-27,1,-23,11"]]);
  deepEqual(added(press(reviewing(), "2", "1", "4", "A")), [["inv2:inv rot0 @-30,4,-20,8"]]);
});

Deno.test("a result moves the map only while Find is in use", () => {
  deepEqual(reviewing().move.box, { minY: -35, minX: -1, maxY: -15, maxX: 13 });
  const stamping = hear(press(editingState(CHIP, PHOTOS), "M", "Enter", "C"), PLACES);
  equal(stamping.move, undefined);
  match(stamping.message, /^Found 3 cells.* Choose Find to review.$/);
});

Deno.test("a click with Shift moves the find, which snaps to a traced neighbour", () => {
  const moved = click(reviewing(), at(-5.2, 22.3, { hasShift: true }));
  deepEqual(added(press(moved, "A")), [["inv2:inv rot0 @-10,20,0,24"]]);
});

Deno.test("a find comes back if its edit is refused or undone", () => {
  const waiting = press(reviewing(), "A");
  equal(open(settle(waiting, "No")), "inv@4 nor@8 inv@0 gap@12");
  const done = settle(saved(waiting, `${CHIP} cell inv2:inv rot0 @-30,4,-20,8;`));
  equal(open(done), "nor@8 inv@0 gap@12");
  equal(open(saved(done, CHIP)), "inv@4 nor@8 inv@0 gap@12");
});

Deno.test("a find is dropped when a cell covers it or its type goes, but not for a neighbour", () => {
  equal(open(saved(reviewing(), `${CHIP} cell c:inv @-30,3.5,-20,8.5;`)), "nor@8 inv@0 gap@12");
  equal(open(saved(reviewing(), INV)), "inv@4 inv@0 gap@12");
});

Deno.test("a find that is given a wider type takes the place of its neighbours", () => {
  const state = reviewing(), wider = retype(state, findInHand(state), "dff");
  equal(open(wider), "dff@0 gap@12");
  equal(open(hear(wider, PLACES)), "dff@0 gap@12");
  equal(open(press(wider, "1")), "inv@4 nor@8 inv@0 gap@12");
});

Deno.test("a rejected find stays away, unless another type is found there or it is taken back", () => {
  const state = press(reviewing(), "X");
  equal(spell(findInHand(state)), "nor@8");
  equal(open(hear(hear(state, []), [place(4.2, 0.4, "inv")])), "");
  equal(open(hear(state, [place(4, 0.4, "nor")])), "nor@4");

  equal(open(discardFinds(state)), "");
  equal(open(hear(discardFinds(state), PLACES)), "nor@8 inv@0 gap@12");

  const back = press(state, "Ctrl+Z");
  deepEqual([spell(findInHand(back)), back.outbox], ["inv@4", []]);
  deepEqual(requestsOf(press(state, "A", "Ctrl+Z")).map((it) => it.kind), ["add", "undo"]);
});

Deno.test("a search for one type or in one region keeps the other finds", () => {
  const some = [place(0), place(12, 0.8, "nor")];
  equal(open(hear(reviewing(), some, { type: "nor" })), "inv@4 nor@12 inv@0");
  equal(open(hear(reviewing(), [], { region: boxAt(0, 8) })), "nor@8 gap@12");
  equal(open(hear(reviewing(), [], { module: "alu" })), "inv@4 nor@8 inv@0 gap@12");
});

Deno.test("a gap cannot be accepted, and starts the type tool on its box", () => {
  const state = reviewing([place(12)]);
  deepEqual(press(state, "A", "Ctrl+Enter").outbox, []);
  const drawing = press(state, "D");
  deepEqual([drawing.tool, strokesOf(drawing)], [TYPE, ["-30,12 -20,16"]]);
});
