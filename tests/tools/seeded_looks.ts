// Gives traced cells a wrong type or orientation, and counts those that `find --check` reports.
// Each cell gets each kind of mistake once. A round spoils one cell in ROUNDS, all at the same time.
//   deno run -A tests/tools/seeded_looks.ts PROJECT [ROUNDS]

import { judge } from "../../lib/find/doubts.ts";
import { sidesOf } from "../../lib/find/picture.ts";
import { orientationOf } from "../../lib/find/wired_turn.ts";
import { compose, ORIENTATIONS } from "../../lib/geometry/plane.ts";
import type { Cell, Netlist } from "../../lib/model.ts";
import { likenesses } from "../../lib/photo/find_cells.ts";
import { readSoundChip } from "../../lib/workspace/sound_chip.ts";
import { openPhotographs } from "../../lib/workspace/photos.ts";
import { openWorkspace } from "../../lib/workspace/workspace.ts";
import { Random } from "../support/random.ts";

const MISTAKES = {
  "a type of the same width": (cell, netlist, random) => retyped(cell, netlist, random, true),
  "a type of another width": (cell, netlist, random) => retyped(cell, netlist, random, false),
  "mirrored": (cell) => turned(cell, { rotation: 0, flipped: true }),
  "upside down": (cell) => turned(cell, { rotation: 180, flipped: true }),
};

/** The box stays as it is. */
function retyped(cell: Cell, { types }: Netlist, random: Random, isAsWide: boolean) {
  const [width] = sidesOf(cell.box!, orientationOf(cell));
  const others = types.filter(({ name, box }) =>
    box && name !== cell.type.name &&
    Math.abs(sidesOf(box, ORIENTATIONS[0])[0] / width - 1) < 0.1 === isAsWide
  );
  return others.length > 0 ? { ...cell, type: random.pick(others), pins: [] } : undefined;
}

/** The wires stay as they are. */
function turned(cell: Cell, by) {
  const wrong = { ...cell, orientation: compose(by, orientationOf(cell)) };
  wrong.pins = cell.pins.map((pin) => ({ ...pin, cell: wrong }));
  return wrong;
}

export async function seedMistakes(project: string, rounds = 10, kinds = Object.keys(MISTAKES)) {
  const settings = { conditions: [], defines: {}, allowed: new Set<string>() };
  const workspace = await openWorkspace({ inputs: [project], ...settings });
  const { top: netlist } = await readSoundChip(workspace, "The netlist has errors");
  const [photograph] = await openPhotographs(workspace.projects, {
    onNotice() {},
    onProgress() {},
  });
  const traced = netlist.cells.filter(({ box }) => box), random = new Random(1);
  const doubtsOf = async (cells: Cell[]) =>
    judge(await likenesses({ netlist: { cells }, photograph }), { cells }).doubts;
  const alarmsIn = (doubts) => doubts.filter((it) => !it.isHarmless).map((it) => it.cell.name);

  const doubts = await doubtsOf(traced), untouched = alarmsIn(doubts), results = [];
  for (const kind of kinds) {
    const result = { kind, seeded: 0, found: 0, bystanders: 0 };
    for (let round = 0; round < rounds; round++) {
      const cells = traced.map((cell, i) =>
        i % rounds === round && MISTAKES[kind](cell, netlist, random) || cell
      );
      const seeded = cells.filter((cell, i) => cell !== traced[i]).map(({ name }) => name);
      const alarms = alarmsIn(await doubtsOf(cells));
      result.seeded += seeded.length;
      result.found += seeded.filter((name) => alarms.includes(name)).length;
      result.bystanders += alarms.filter((it) => ![...seeded, ...untouched].includes(it)).length;
    }
    results.push(result);
  }
  return { untouched, harmless: doubts.length - untouched.length, results };
}

export function printSeeded({ untouched, harmless, results }) {
  console.log(`Untouched: ${untouched.length} warnings (${untouched}), ${harmless} harmless turns`);
  for (const { kind, seeded, found, bystanders } of results) {
    const share = (100 * found / seeded).toFixed(0);
    console.log(`${kind}: ${found} of ${seeded} (${share}%), and ${bystanders} right cells blamed`);
  }
}

if (import.meta.main) printSeeded(await seedMistakes(Deno.args[0], Number(Deno.args[1] ?? 10)));
