// The rule that turns likenesses into doubts, on scores that are made up.

import { judge } from "../../lib/find/doubts.ts";
import { examplesIn } from "../../lib/find/examples.ts";
import { compose, formatOrientation, ORIENTATIONS } from "../../lib/geometry/plane.ts";
import { deepEqual } from "../support/assert.ts";
import { read } from "../support/netlists.ts";

const TYPES = ["a", "b"].map((it) => `type ${it} p @-10,0,0,4 p@-4.5,1;`).join("");

/** Each cell is written as traced, with the layout and the orientation that it truly has. */
function doubtsOn(cells: string[], more = "", points = "") {
  const truths = cells.map((it) => it.split(" is ")[1].split(" "));
  const netlist = read(
    TYPES +
      cells.map((it, i) => `cell u${i}:${it.split(" is ")[0]} @-10,0,0,4 ${points};`).join("") +
      more,
  );
  const examples = examplesIn(netlist);
  const truthOf = ({ name }) => {
    const [layout, turn = "rot0"] = truths[name.slice(1)];
    return { layout, turn: ORIENTATIONS.find((it) => formatOrientation(it) === turn)! };
  };
  const likenesses = examples.map((cell) => ({
    cell,
    readings: examples.filter((it) => it !== cell).flatMap((other) =>
      ORIENTATIONS.filter(({ rotation }) => rotation % 180 === 0).map((pose) => ({
        ...other,
        example: other.name,
        orientation: compose(other.orientation, pose),
        score: truthOf(other).layout === truthOf(cell).layout &&
            compose(truthOf(other).turn, pose) === truthOf(cell).turn
          ? 0.6
          : 0.2,
      }))
    ).sort((a, b) => b.score - a.score),
  }));
  return judge(likenesses, netlist).doubts.map(({ cell, rival, isHarmless }) =>
    `${cell.name} ${rival.type.name} ${formatOrientation(rival.orientation)}${
      isHarmless ? " harmless" : ""
    }`
  );
}

const times = (count: number, cell: string) => Array(count).fill(cell);

Deno.test("two cells with one mistake do not vouch for each other", () => {
  const cells = [
    ...times(2, "a rot0 is B"),
    ...times(6, "a rot0 is A"),
    ...times(6, "b rot0 is B"),
  ];
  deepEqual(doubtsOn(cells), ["u0 b rot0", "u1 b rot0"]);
});

Deno.test("nor do they where they are most of their type", () => {
  const cells = [...times(2, "a rot0 is B"), "a rot0 is A", ...times(6, "b rot0 is B")];
  deepEqual(doubtsOn(cells), ["u0 b rot0", "u1 b rot0"]);
});

Deno.test("a rare layout is no mistake, and a lone cell of a misspelt type is one", () => {
  const cells = [...times(8, "a rot0 is A"), ...times(2, "a rot0 is C")];
  deepEqual(doubtsOn(cells), []);
  deepEqual(doubtsOn(["b rot0 is A", ...cells]), ["u0 a rot0"]);
  // One example of a twin type must not outweigh the few of the cell's own layout.
  deepEqual(doubtsOn(["b rot0 is C", ...cells]), []);
});

Deno.test("of two cells that disagree, only one is blamed, and the wires say which", () => {
  const cells = ["a rot0 is A", "a rot0,flip is A"];
  deepEqual(doubtsOn(cells, "wire w -> u1.p @-4.5,1,9,1;"), ["u1 a rot0"]);
  deepEqual(doubtsOn(cells, "wire w -> u0.p @-4.5,3,9,3;"), ["u0 a rot0,flip"]);
});

Deno.test("a turn that barely moves the ports is harmless, unless the wires ask for it", () => {
  const cells = ["a rot180,flip is A", ...times(3, "a rot0 is A")];
  deepEqual(doubtsOn(cells, "wire w -> u0.p @-5.5,1,9,1;"), ["u0 a rot0 harmless"]);
  deepEqual(doubtsOn(cells, "wire w -> u0.p @-4.5,1,9,1;"), ["u0 a rot0"]);
});

Deno.test("a cell is not blamed for the loss of its only fellow", () => {
  deepEqual(doubtsOn(["b rot0 is B", "a rot0 is B", "a rot0 is A", "a rot0 is A"]), ["u1 b rot0"]);
});

Deno.test("points of its own do not hide that a cell is mirrored", () => {
  deepEqual(doubtsOn(["a rot0,flip is A", ...times(3, "a rot0 is A")], "", "p@-4.5,1"), [
    "u0 a rot0",
  ]);
});
