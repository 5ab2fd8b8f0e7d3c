import { strictEqual } from "node:assert/strict";
import { followPorts } from "../../lib/geometry/follow_ports.ts";
import { formatPoints, pointsFrom, shifted } from "../../lib/geometry/plane.ts";

const linesOf = (text: string) =>
  text.split(" ").map((it) => pointsFrom(it.split(",").map(Number)));

/** Each row has a wire, a port that moves up by 1 and right by 2, the other ports, and the result. */
const CASES = {
  "an L slides": ["0,0,0,9,5,9", "0,0", "5,9", "1,2,1,9,5,9"],
  "a straight wire gets a step": ["0,0,0,10", "0,0", "0,10", "1,2,1,6,0,6,0,10"],
  "a hand-traced slant is level": ["0,0,0.03,9,5,9", "0,0", "5,9", "1,2,1.03,9,5,9"],
  "a diagonal stretches": ["0,0,5,5,5,9", "0,0", "5,9", "1,2,5,5,5,9"],
  "an end keeps its place on a port that is a line": [
    "0,0,0,9,5,9",
    "-1,0,1,0",
    "5,9",
    "1,2,1,9,5,9",
  ],
  "an end that overshoots its port still does": ["0,-1,0,9,5,9", "0,0", "5,9", "1,1,1,9,5,9"],
  "so does the last end of a line": ["5,9,0,9,0,-1", "0,0", "5,9", "5,9,1,9,1,1"],
  "a port in mid-segment gets a detour": [
    "0,0,0,20",
    "0,8",
    "0,0 0,20",
    "0,0,0,5,1,5,1,15,0,15,0,20",
  ],
  "a crossed line gets a detour": [
    "0,0,0,20",
    "-3,8,3,8",
    "0,0 0,20",
    "0,0,0,5,1,5,1,15,0,15,0,20",
  ],
  "a port at a corner takes it along": [
    "-5,0,0,0,0,8,5,8,5,20",
    "0,8",
    "-5,0 5,20",
    "-5,0,1,0,1,10,5,10,5,20",
  ],
  "a branch stays on a segment that moves": [
    "0,0,0,9,5,9 0,5,-4,5",
    "0,0",
    "5,9 -4,5",
    "1,2,1,9,5,9 1,5,-4,5",
  ],
  "a branch slides along its trunk": ["0,0,0,9 0,5,-4,5", "-4,5", "0,0 0,9", "0,0,0,9 0,7,-3,7"],
  "a trunk grows to meet its branch": [
    "0,0,0,6,5,6 0,5,-4,5",
    "-4,5",
    "0,0 5,6",
    "0,0,0,7,0,6,5,6 0,7,-3,7",
  ],
  "a drawn corner in a straight run stays": ["0,0,0,5,0,9,5,9", "0,0", "5,9", "1,2,1,5,1,9,5,9"],
  "a port that the wire misses moves nothing": ["0,0,0,9", "3,3", "0,9", "0,0,0,9"],
};

for (const [name, [wire, moving, staying, expected]] of Object.entries(CASES)) {
  Deno.test(`following ports, and back: ${name}`, () => {
    const follow = (lines: string, port, by) =>
      followPorts(linesOf(lines), [
        { polylines: [port], move: (point) => shifted(point, by) },
        ...linesOf(staying).map((it) => ({ polylines: [it] })),
      ], 0.1).map(formatPoints).join(" ");
    const [port] = linesOf(moving), by = { y: 1, x: 2 };
    strictEqual(follow(wire, port, by), expected);
    strictEqual(follow(expected, port.map((it) => shifted(it, by)), { y: -1, x: -2 }), wire);
  });
}

Deno.test("two ports in one place can part", () => {
  const polylines = linesOf("0,0");
  const ports = [{ polylines }, { polylines, move: () => ({ y: 0, x: -3 }) }];
  strictEqual(formatPoints(followPorts(linesOf("0,0,5,0"), ports, 0.1)[0]), "0,-3,0,0,5,0");
});
