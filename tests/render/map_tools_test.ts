// The tools' actions are pure, so these tests need no browser.

import { NO_PHOTO } from "../../render/site/app/state/address.ts";
import { chooseTool, isDrawing } from "../../render/site/app/state/drafting.ts";
import { describe, rename, settle } from "../../render/site/app/state/editing.ts";
import { openAddress } from "../../render/site/app/state/navigation.ts";
import {
  leaveMap,
  movePointer,
  pressMap,
  releasePress,
} from "../../render/site/app/state/pointer.ts";
import { initialState, loadChip } from "../../render/site/app/state/state.ts";
import { ALIGN } from "../../render/site/app/tools/align.tsx";
import { CELL } from "../../render/site/app/tools/cell.tsx";
import { bindingsOf } from "../../render/site/app/tools/keys.ts";
import { SELECT } from "../../render/site/app/tools/select.ts";
import { editSketch, SKETCH, toggleSketch } from "../../render/site/app/tools/sketch.tsx";
import { ensureOfferedTool, offeredTools } from "../../render/site/app/tools/table.ts";
import { WIRE } from "../../render/site/app/tools/wire.tsx";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { at, click, marksOf, press, requestsOf, spell, strokesOf } from "../support/map_state.ts";
import { read } from "../support/netlists.ts";

const CHIP = packChip(
  read(`type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;
    cell a:inv rot0 @-14,10,-10,16; cell b:inv rot0 @-14,30,-10,36; wire w @-50,0,-50,9;`),
  undefined,
);
const PHOTOS = [{ name: "Top", url: "top.png" }, { name: "Etched", url: "etched.png", place: {} }];
const FILES = { type: "a.nl", cell: "a.nl", wire: "a.nl" };

const READING = ensureOfferedTool(loadChip(initialState("", PHOTOS), CHIP));
const EDITING = ensureOfferedTool({
  ...READING,
  editing: { files: ["a.nl"], destinations: FILES },
});

Deno.test("a map starts with the first tool that it offers, and leaves one that it loses", () => {
  deepEqual([READING.tool, EDITING.tool], [SKETCH, SELECT]);
  const labels = offeredTools(EDITING).map(({ label }) => label);
  deepEqual(labels, ["Select", "Type", "Cell", "Find", "Wire", "Edit type", "Align"]);
  const wiring = press(EDITING, "W");
  equal(ensureOfferedTool(wiring), wiring);
  equal(ensureOfferedTool({ ...wiring, editing: undefined }).tool, SKETCH);
});

Deno.test("no key has two meanings, whichever tool is in use", () => {
  for (const state of [READING, EDITING]) {
    for (const { tool } of offeredTools(state)) {
      const keys = bindingsOf({ ...state, tool }).flatMap(({ keys }) => keys);
      deepEqual(keys, [...new Set(keys)]);
    }
  }
});

Deno.test("Escape gives up the draft, then the tool, and then the selection", () => {
  const cleared = press(click(press(EDITING, "W"), at(-30, 0)), "Escape");
  deepEqual([cleared.tool, strokesOf(cleared)], [WIRE, []]);
  const left = press(openAddress(cleared, "view=a"), "Escape");
  deepEqual([left.tool, left.selection.length], [SELECT, 1]);
  deepEqual(press(left, "Escape").selection, []);
});

Deno.test("a drag moves the selected cell, unless Escape ends it or a save moves the cell", () => {
  const selected = click(EDITING, at(-12, 13));
  equal(marksOf(selected).handles.length, 4);
  equal(pressMap(selected, at(-40, 40)), undefined);
  const dragged = movePointer(pressMap(selected, at(-12, 13)), at(-32, 63, { isPressed: true }));
  equal(marksOf(dragged).ghosts.length, 1);
  deepEqual(requestsOf(releasePress(dragged)), [{
    kind: "carry-cells",
    cells: ["a"],
    by: { y: -20, x: 50 },
  }]);
  const saved = (cell) => loadChip(dragged, packChip(read(`type t; cell ${cell};`), undefined));
  deepEqual(requestsOf(releasePress(saved("z:t @-14,10,-10,16")))[0].cells, ["z"]);
  for (const ended of [press(dragged, "Escape"), saved("a:t @-14,11,-10,17")]) {
    deepEqual([requestsOf(releasePress(ended)), ended.selection.length], [[], 1]);
  }
});

Deno.test("several selected things have no handles, and are deleted as one step", () => {
  const state = openAddress(EDITING, "view=c:a&view=w:w");
  equal(marksOf(state).handles, undefined);
  deepEqual(requestsOf(press(state, "Delete")), [{
    kind: "all",
    changes: [{ kind: "delete", of: "cell", name: "a" }, { kind: "delete", of: "wire", name: "w" }],
  }]);
});

Deno.test("a wire ends on a port, and its draft comes back if the server refuses it", () => {
  const begun = click(press(EDITING, "W"), at(-12, 16));
  deepEqual([strokesOf(press(begun, "Ctrl+Z")), requestsOf(press(begun, "Ctrl+Z", "Ctrl+Z"))], [
    [],
    [{ kind: "undo" }],
  ]);
  const sent = click(begun, at(-12, 30)), [{ statements: [wire] }] = requestsOf(sent);
  deepEqual([wire.sources, wire.drains], [[{ cell: "a", port: "y" }], [{ cell: "b", port: "in" }]]);
  deepEqual(strokesOf(sent), []);
  const refused = settle(press(sent, "S"), "No.");
  deepEqual([refused.tool, strokesOf(refused)], [WIRE, ["-12,16 -12,30"]]);
});

Deno.test("a draft outlasts a change of tool, until it is given up", () => {
  for (const key of ["T", "W"]) {
    const begun = click(press(EDITING, key), at(-40, 0), at(-44, 8));
    for (const keys of [[key], ["C", "S", key]]) {
      deepEqual(strokesOf(press(begun, ...keys)), strokesOf(begun));
    }
    deepEqual(strokesOf(press(begun, "Escape", "S", key)), []);
  }
});

Deno.test("a refused draft comes back without costing the one that was begun since", () => {
  const sent = click(press(EDITING, "W"), at(-12, 16), at(-12, 30));
  const refused = settle(click(sent, at(-40, 0)), "No.");
  deepEqual([refused.message, strokesOf(refused)], ["No.", ["-12,16 -12,30"]]);
  deepEqual(strokesOf(press(refused, "Escape", "W")), ["-40,0"]);
});

Deno.test("edits that wait behind a rename take the new name, unless it is refused", () => {
  const cell = { of: "cell", name: "a" };
  const renaming = rename(click(EDITING, at(-12, 13)), cell, "z");
  const waiting = press(describe(renaming, cell, "Text"), "R");
  const names = (state) => requestsOf(state).map((it) => it.name ?? it.cells[0]);
  deepEqual([names(settle(waiting)), names(settle(waiting, "No."))], [["z", "z"], ["a", "a"]]);
});

Deno.test("a refused description is shown, if its field has gone", () => {
  const sent = describe(click(EDITING, at(-12, 13)), { of: "cell", name: "a" }, "Long text");
  equal(settle(sent, "No.").message, "No.");
  match(settle(click(sent, at(-12, 33)), "No.").message, /^No\. .*: Long text$/);
});

Deno.test("a box of no size is refused, whether it is drawn or dragged", () => {
  const drawn = click(press(EDITING, "T"), at(-40, 0), at(-40, 8));
  const held = pressMap(click(EDITING, at(-12, 13)), at(-14, 10));
  const dragged = releasePress(movePointer(held, at(-20, 16, { isPressed: true })));
  for (const { message } of [drawn, dragged]) match(message, /both a width and a height/);
  deepEqual([strokesOf(drawn), requestsOf(dragged)], [["-40,0"], []]);
});

Deno.test("a type needs its names, and then hands over to stamping", () => {
  const drawn = click(press(EDITING, "T"), at(-40, 0), at(-44, 8), at(-42, 8));
  const named = (name, ...ports) => {
    const [port] = drawn.draft.ports;
    return press({
      ...drawn,
      draft: { ...drawn.draft, name, ports: ports.map((name) => ({ ...port, name })) },
    }, "Enter");
  };
  match(named("inv", "y").message, /inv/);
  match(named("buf", "y", "y").message, /"y"/);
  const done = named("buf", "y"), [{ statements: [type, cell] }] = requestsOf(done);
  deepEqual([type.ports, cell.type], [[{ name: "y", direction: "out" }], "buf"]);
  deepEqual([done.tool, done.draft.type], [CELL, "buf"]);
});

Deno.test("R turns the ghost while stamping, and otherwise the selected cell", () => {
  const selected = click(EDITING, at(-12, 13));
  equal(requestsOf(press(selected, "R"))[0].kind, "carry-cells");
  const stamping = movePointer(press(selected, "C", "R"), at(-80, 80));
  deepEqual([stamping.selection, requestsOf(stamping), marksOf(stamping).ports.length], [
    [],
    [],
    2,
  ]);
  deepEqual(requestsOf(click(stamping, at(-80, 80)))[0].statements[0].box, [-83, 78, -77, 82]);
});

Deno.test("aligning shows the photographs in turn, and says what it lacks", () => {
  const refused = chooseTool(EDITING, ALIGN);
  deepEqual([refused.tool, refused.message.startsWith("First choose")], [SELECT, true]);
  const half = click(chooseTool({ ...EDITING, photo: 1 }, ALIGN), at(-1, 1));
  deepEqual([half, press(half, "Backspace"), press(half, "Escape")].map((it) => it.photo), [
    0,
    1,
    1,
  ]);
  const done = press(click(half, at(-2, 2), at(-3, 3), at(-4, 4)), "Enter");
  deepEqual(requestsOf(done)[0].matches.map(spell), ["-1,1 -2,2", "-3,3 -4,4"]);
  equal(done.tool, SELECT);
});

Deno.test("the first photograph is aligned with the drawing, if there is one", () => {
  const photos = [PHOTOS[1]], half = click(chooseTool({ ...EDITING, photos }, ALIGN), at(-1, 1));
  equal(half.photo, NO_PHOTO);
  equal(ALIGN.hint(half, half.draft), "Now click the same feature in the drawing.");
  const done = press(click(half, at(-2, 2), at(-3, 3), at(-4, 4)), "Enter");
  deepEqual([done.photo, requestsOf(done)[0].photo], [0, 0]);
  const empty = loadChip({ ...EDITING, photos }, packChip(read(""), undefined));
  match(chooseTool(empty, ALIGN).message, /nothing is drawn yet/);
});

Deno.test("clicks sketch while the tracing tool is on, and each can be undone", () => {
  const toggle = (state, mode) => toggleSketch(state, state.draft, mode);
  const drawn = click(
    toggle(READING, "line"),
    at(-12, 12),
    at(-13, 20),
    at(-13, 20, { hasShift: true }),
  );
  deepEqual([strokesOf(drawn), drawn.selection], [["-12,12 -12,20 -13,20"], []]);
  const hovering = movePointer(drawn, at(-40, 21));
  equal(spell(marksOf(hovering).preview.points), "-13,20 -40,20");
  equal(marksOf(leaveMap(hovering)).preview, undefined);
  const branched = click(editSketch(drawn, { startsLine: true }), at(-1, 1));
  deepEqual(strokesOf(branched), [...strokesOf(drawn), "-1,1"]);
  deepEqual(strokesOf(press(branched, "Backspace", "Ctrl+Z")), ["-12,12 -12,20"]);
  deepEqual(strokesOf(click(toggle(drawn, "box"), at(-1, 1), at(-2, 2), at(-3, 3))), ["-3,3"]);

  const paused = click(press(drawn, "Escape"), at(-12, 13));
  deepEqual([isDrawing(paused), paused.selection[0].name, strokesOf(paused)], [
    false,
    "a",
    strokesOf(drawn),
  ]);
});
