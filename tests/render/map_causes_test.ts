// Why?, inputs and memories on the map, with no browser.

import { readMemoryFile } from "../../render/site/app/io/memory_file.ts";
import { askWhy, foldChain } from "../../render/site/app/state/asking_why.ts";
import { addressOf, openAddress } from "../../render/site/app/state/navigation.ts";
import { changeRun, goToEdge, showProgress } from "../../render/site/app/state/running.ts";
import { setInput } from "../../render/site/app/state/setting.ts";
import { initialState, loadChip } from "../../render/site/app/state/state.ts";
import { ensureOfferedTool } from "../../render/site/app/tools/table.ts";
import { packChip } from "../../render/site/pack.ts";
import { findCauses } from "../../render/site/run/causes.ts";
import { findLastWrite } from "../../render/site/run/looking_back.ts";
import { readWords } from "../../render/site/run/memories.ts";
import { RunningChip } from "../../render/site/run/running_chip.ts";
import { deepEqual, equal, match, throws } from "../support/assert.ts";
import { at, click } from "../support/map_state.ts";
import { named, read } from "../support/netlists.ts";

/** `q` takes `d` by a divided clock, `late` follows it, and `we` writes it into a memory. */
const TEXT = `
  type inv a y:out; logic inv: y = !a;
  type toggle clk q:out; logic toggle: q = !q on clk;
  type dff clk d q:out; logic dff: q = d on clk;
  type ram a we d q:out; memory ram: read q, address a, write d if we;
  cell i:inv; cell t:toggle; cell j:inv; cell k:inv; cell f:dff; cell m:ram;
  cell w:inv; cell x:inv; cell y:inv; cell z:inv;
  wire clk -> i.a @-20,0,-20,10; wire c1 i.y -> t.clk; wire c2 t.q -> j.a;
  wire c3 j.y -> k.a; wire slow k.y -> f.clk;
  wire d -> f.d @-10,0,-10,10; wire q f.q -> w.a m.d @-30,0,-30,10;
  wire q1 w.y -> x.a; wire q2 x.y -> y.a; wire q3 y.y -> z.a; wire late z.y ->;
  wire a -> m.a; wire we -> m.we; wire word m.q ->;
`;

const set = (name, value, edge) => ({ name, value, edge });
const opened = () =>
  ensureOfferedTool(
    loadChip({ ...initialState("", []), canRun: true }, packChip(read(TEXT), undefined)),
  );

function chipOf(state, clock = { name: "clk" }) {
  const plan = { clock: clock || undefined, sets: [], loads: [], watches: [] };
  return new RunningChip(state.instance.flat, plan, state.run);
}

const chipWith = (...sets) => chipOf(changeRun(opened(), { sets }));

/** The state once the worker has carried out what it says. */
function settled(state, clock?) {
  const chip = chipOf(state, clock);
  chip.timeline.seek(state.run.edge);
  return showProgress(state, {
    frame: chip.frame(),
    facts: chip.facts,
    conflicts: [],
    isDone: true,
  });
}

const outline = (chain, clock) =>
  foldChain(chain, clock).map((it) => it.steps ? `${it.kind}:${it.steps.length}` : it.wire);

Deno.test("a chain names the data that was taken, and folds buffers and the clock tree", () => {
  const chip = chipWith(set("d", 1, 99)), chain = findCauses(chip, set("late", 1, 102));
  deepEqual(outline(chain, "clk"), ["late", "copies:3", "q", "slow", "clock:3", "clk"]);
  deepEqual(chain[4].taken, [{ wire: "d", value: 1, isFresh: false }]);
  equal(chain[4].cell, "f");
  equal(chip.timeline.edge, 0);
  deepEqual(findCauses(chip, set("late", 1, 106)), []);
  throws(() => findCauses(chip, set("lat", 1, 102)), /Did you mean "late"/);
});

Deno.test("wires that have not been ticking are no clock tree", () => {
  const chain = findCauses(chipWith(set("d", 1, 0)), set("q", 1, 2));
  deepEqual(outline(chain, "clk"), ["q", "slow", "c3", "c2", "c1", "clk"]);
});

Deno.test("a word's last write is found, one stretch after another", () => {
  const write = [set("d", 1, 0), set("a", 1, 0), set("we", 1, 10), set("we", 0, 11)];
  const chip = chipWith(...write, set("a", 0, 20), set("a", 1, 9000));
  deepEqual(findCauses(chip, set("word", 1, 9000))[0].word, { address: 1, input: "q" });
  const search = (last) => findLastWrite(chip, { memory: "m", address: 1, last });
  deepEqual(search(9000), { found: undefined, searchedTo: 8192 });
  deepEqual(search(8192), { found: 10, searchedTo: 0 });
  for (const [edge, words] of [[10, ["0", "1"]], [9, ["0", "0"]]]) {
    chip.timeline.seek(edge);
    deepEqual(readWords(chip, { memory: "m", start: 0, count: 128 }).words, words);
  }
});

Deno.test("the address holds the change that is asked about", () => {
  const why = set("late", 1, 102), address = addressOf(askWhy(opened(), why));
  match(address, /view=w:late.*edge=102&why=late=1@102/);
  deepEqual(openAddress(opened(), address).run.why, why);
  match(openAddress(opened(), "?why=late=2@5").message, /why takes WIRE=0@EDGE or WIRE=1@EDGE/);
});

Deno.test("a click on the selected input turns it over, from the present edge on", () => {
  const start = settled(goToEdge(opened(), 7)), onInput = at(-10, 5);
  const selected = click(start, onInput), high = settled(click(selected, onInput));
  deepEqual(selected.run.sets, []);
  deepEqual(high.run.sets, [set("d", 1, 7)]);
  deepEqual(click(high, onInput).run.sets, [set("d", 0, 7)]);
  deepEqual(click(settled(goToEdge(high, 3)), onInput).run.sets, [set("d", 1, 3), set("d", 1, 7)]);
  deepEqual(click(selected, { ...onInput, isRepeat: true }).run.sets, []);
  for (const other of [at(-20, 5), at(-30, 5)]) deepEqual(click(start, other, other).run.sets, []);
});

Deno.test("without a clock, each setting is an edge", () => {
  const start = settled(changeRun(opened()), null), clk = named(start.instance.flat.wires, "clk");
  const { run } = setInput(setInput(start, clk, 1), clk, 0);
  deepEqual([run.edge, run.sets], [2, [set("clk", 1, 1), set("clk", 0, 2)]]);
});

Deno.test("a file is read for a memory, or refused with the reason", async () => {
  const cell = named(opened().instance.flat.cells, "m");
  const load = (name, content) =>
    readMemoryFile(new File([content], name), cell).then(Array.from, (it) => it.message);
  deepEqual(await load("a.bin", Uint8Array.of(1)), [1]);
  deepEqual(await load("a.HEX", "@1 1"), [0, 1]);
  equal(await load("a.bin", "abc"), 'Cannot load "a.bin". 3 bytes do not fit "m", which holds 2.');
  match(
    await load("a.bin", Uint8Array.of(0, 2)),
    /address 1 does not fit "m", whose words have 1 bit/,
  );
  match(await load("a.hex", "0\n\n7"), /^Cannot load "a.hex". Line 3: This word does not fit/);
});
