import { addressOf, openAddress } from "../../render/site/app/state/navigation.ts";
import { clickMap } from "../../render/site/app/state/pointer.ts";
import { toggleCone } from "../../render/site/app/state/exploring.ts";
import { goTo } from "../../render/site/app/state/selection.ts";
import { initialState, loadChip, selected, showLayer } from "../../render/site/app/state/state.ts";
import { Store } from "../../render/site/app/state/store.ts";
import { ensureOfferedTool } from "../../render/site/app/tools/table.ts";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { read } from "../support/netlists.ts";

const CHIP = `type t a y:out;
  cell u1:t rot0 @-20,10,-10,30; cell u2:t; alias cell first -> u1;
  wire ~w u1.y -> u2.a @-15,20,-15,60;`;
const PHOTOS = [{ name: "Top", url: "top.png" }, { name: "Etched", url: "etched.png" }];

const load = (state, text) => loadChip(state, packChip(read(text), undefined));
const START = load(ensureOfferedTool(initialState("", PHOTOS)), CHIP);
const open = (query) => openAddress(START, query);
const KEYS = { hasShift: false, isPressed: false };
const at = (y, x, more = {}) => ({ point: { y, x }, left: 0, top: 0, zoom: 4, ...KEYS, ...more });
const jump = (y, x, zoom) => ({ kind: "jump", camera: { centre: { y, x }, zoom } });
const fit = (minY, minX, maxY, maxX) => ({ kind: "fit", box: { minY, minX, maxY, maxX } });

Deno.test("a watcher hears of its own fields, and of what other watchers change", () => {
  const store = new Store({ a: 0, b: 0, c: 0 }), heard = [];
  const stop = store.watch(["b"], ({ b }) => heard.push(b));
  store.watch(["a"], ({ a }) => store.set({ b: 2 * a }));
  store.set({ c: 1 });
  store.dispatch((state, a) => ({ ...state, a }), 3);
  stop();
  store.set({ b: 7 });
  deepEqual([heard, store.state], [[0, 6], { a: 3, b: 7, c: 1 }]);
});

Deno.test("each form of view gives its selection and its move", () => {
  const views = {
    "": [undefined, fit(-20, 10, -10, 60)],
    "view=c:first": ["u1", fit(-20, 10, -10, 30)],
    "view=w:~w": ["~{w}", fit(-15, 20, -15, 60)],
    "view=W": ["~{w}", fit(-15, 20, -15, 60)],
    "view=c:u2": ["u2", fit(-20, 10, -10, 60)],
    "view=c:u1&at=-1,2,3": ["u1", jump(-1, 2, 3)],
    "view=p:-12,12": ["u1", jump(-12, 12, 6)],
    "view=-30,40": [undefined, jump(-30, 40, 6)],
    "view=-30,40,99": [undefined, jump(-30, 40, 11)],
    "view=-10,20,-50,80": [undefined, fit(-50, 20, -10, 80)],
    "view=line[1]&line[0]=-1,1,-2,2&line[1]=-3,3,-4,4": [undefined, fit(-4, 3, -3, 4)],
    "view=mark[]&mark[0]=-1,1&mark[5]=-2,2": [undefined, fit(-2, 1, -1, 2)],
    "mark[0]=-1,1&line[0]=-3,3,-4,4": [undefined, fit(-4, 1, -1, 4)],
  };
  for (const [query, expected] of Object.entries(views)) {
    const { selection, move, message } = open(query);
    deepEqual([selection[0]?.name, move, message], [...expected, ""], query);
  }
  deepEqual(open("view=p:-15,25").choice.things.map((it) => it.name), ["~{w}", "u1"]);
});

Deno.test("an address that the map writes brings the same state back", () => {
  for (
    const query of [
      "?view=-1.5,2.25,3",
      "?view=w:~%7Bw%7D&at=-1,2,3&floorplan=0&labels=0&shot=-1",
      "?view=c:u1&at=-1,2,3&shot=1&mark[2]=-1,1,a%2C%20%26b&mark[3]=-2,2&line[0]=-1,1,-2,2",
    ]
  ) {
    const state = open(query);
    equal(addressOf({ ...state, camera: state.move.camera }), query);
  }
});

Deno.test("an address leaves out defaults, and lists layers in one order", () => {
  equal(addressOf(open("view=FIRST&shot=0&wires=1")), "?view=c:u1");
  const hidden = showLayer(showLayer(START, "labels", false), "cells", false);
  equal(addressOf(hidden), "?cells=0&labels=0");
  equal(addressOf(showLayer(hidden, "cells", true)), "?labels=0");
});

Deno.test("a wrong parameter is named, and the others still count", () => {
  const state = open("view=c:frist&shot=2&cells=0&line[0]=1&at=x");
  match(state.message, /line\[0\] takes.*at takes.*Did you mean "first".*shot=2/);
  deepEqual([state.selection, state.photo, state.hiddenLayers], [[], 0, ["cells"]]);
});

Deno.test("a click selects, offers a choice or deselects, and only a change is a step", () => {
  const chosen = clickMap(open("mark[0]=-1,1"), at(-12, 12));
  deepEqual([addressOf(chosen), chosen.historyStep], ["?view=c:u1", 1]);
  equal(clickMap(chosen, at(-13, 13)).historyStep, 1);
  const asked = clickMap(chosen, at(-15, 25));
  deepEqual([asked.choice.things.length, asked.selection[0].name, asked.historyStep], [2, "u1", 1]);
  const cleared = clickMap(asked, at(-99, 99));
  deepEqual([cleared.selection, cleared.choice, cleared.historyStep], [[], undefined, 2]);
});

Deno.test("a cone is brought into sight, and closes with its button or when it is left", () => {
  const state = toggleCone(open("view=u1"), "out");
  deepEqual(state.move, { ...fit(-20, 10, -10, 60), kind: "reveal" });
  equal(toggleCone(state, "in").cone.flow, "in");
  equal(toggleCone(state, "out").cone, undefined);
  equal(goTo(state, state.index.find("cell", "u2")).cone, state.cone);
  equal(goTo(toggleCone(state, "in"), state.index.find("cell", "u2")).cone, undefined);
});

Deno.test("the address holds the tree and the schematic, and names what it cannot find", () => {
  const query = "fan-out=c:u1&levels=3&follow=a&schematic=w:~%7Bw%7D&depth=4&grow-in=~%7Bw%7D";
  equal(addressOf(open(query)), `?${query}`);
  equal(addressOf(load(open(query), CHIP)), `?${query}`);
  match(open("schematic=c:nobody&fan-in=c:u1&levels=x").message, /schematic=c:nobody.*levels=x/);
});

Deno.test("a save keeps the selection and its cone, unless the thing has gone", () => {
  const state = toggleCone(open("view=u1"), "out");
  const saved = load(state, CHIP.replace("-10,30;", '-10,30 "Saved.";'));
  deepEqual([selected(saved)[0].description, saved.cone.flow], ["Saved.", "out"]);
  equal(saved.move, state.move);
  const { selection, cone } = load(state, "wire u1;");
  deepEqual([selection, cone], [[], undefined]);
});

Deno.test("a repeated view selects several things, which the address and a save keep", () => {
  const state = open("view=c:first&view=W&view=c:u1&view=t:t");
  equal(addressOf(state), "?view=c:u1&view=w:~%7Bw%7D&view=t:t");
  deepEqual([state.move, state.message], [fit(-20, 10, -10, 60), ""]);
  equal(addressOf(load(state, "type t a; cell u1:t;")), "?view=c:u1&view=t:t");
  equal(toggleCone(state, "out").cone, undefined);
  equal(addressOf(clickMap(state, at(-12, 12))), "?view=c:u1");

  const partly = open("view=c:u2&view=w:&view=c:cpu/u1&view=s:x");
  equal(addressOf(partly), "?view=c:u2");
  match(partly.message, /view=w:, but.*Nothing is called "cpu\/u1".*No signal class is called "x"/);
});

Deno.test("the selection and the schematic follow a rename, and say when their thing is gone", () => {
  const chip = (name) => `type t; cell ${name}:t rot0 @-2,1,-1,3;\ncell undrawn_${name}:t;`;
  const before = load(initialState("", []), chip("a"));
  for (const stem of ["", "undrawn_"]) {
    const opened = openAddress(before, `view=c:${stem}a&schematic=c:${stem}a`);
    const { selection, schematic, message } = load(opened, chip("b"));
    deepEqual([selection[0].name, schematic.root.name, message], [`${stem}b`, `${stem}b`, ""]);
    const gone = load(opened, "type t;\n\ncell other:t rot0 @-9,1,-8,3;");
    deepEqual([gone.selection, gone.message], [[], `The netlist no longer has "${stem}a".`]);
  }
});
