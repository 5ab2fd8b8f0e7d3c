import { applyChange } from "../../lib/edit/apply_change.ts";
import { analyse } from "../../lib/mod.ts";
import { equal, throws } from "../support/assert.ts";

const TYPE = "type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;\n";
const CHIP = `cell a:inv rot0 @-4,0,0,6;
cell b:inv rot0 @-4,10,0,16;
cell c:inv rot0 @-14,30,-10,36;
wire ab a.y -> b.in @-2,6,-2,8, # note
  -2,10;
wire bc b.y -> c.in @-2,16,-2,20,-12,20,-12,30;
wire stub -> a.in @-2,0,-2,-5,3,-5;
`;

function changed(change, chip = CHIP) {
  const [{ content }] = applyChange(change, analyse(TYPE + chip)).inputs;
  return (content as string).slice(TYPE.length).replaceAll(".00", "");
}

Deno.test("a wire between carried cells keeps its shape, and the others stretch", () => {
  equal(
    changed({ kind: "carry-cells", cells: ["a", "b", "a"], by: { y: 1, x: 2 } }),
    `cell a:inv rot0 @-3,2,1,8;
cell b:inv rot0 @-3,12,1,18;
cell c:inv rot0 @-14,30,-10,36;
wire ab a.y -> b.in @-1,8,-1,10, # note
  -1,12;
wire bc b.y -> c.in @-1,18,-1,20,-12,20,-12,30;
wire stub -> a.in @-1,2,-1,-5,3,-5;
`,
  );
});

Deno.test("cells turn about their common centre", () => {
  equal(
    changed({ kind: "carry-cells", cells: ["a", "b"], turn: { rotation: 90, flipped: false } }),
    `cell a:inv rot90 @0,6,6,10;
cell b:inv rot90 @-10,6,-4,10;
cell c:inv rot0 @-14,30,-10,36;
wire ab a.y -> b.in @0,8,-2,8, # note
  -4,8;
wire bc b.y -> c.in @-10,8,-10,20,-12,20,-12,30;
wire stub -> a.in @6,8,6,-5,3,-5;
`,
  );
});

Deno.test("a cell that is unknown or has no box is named", () => {
  throws(() => changed({ kind: "carry-cells", cells: ["a", "z"] }), /Unknown cell "z"/);
  throws(() => changed({ kind: "carry-cells", cells: ["a"] }, "cell a:inv;"), /"a" has no box/);
});

Deno.test("things that are deleted together leave the same text as one at a time", () => {
  const changes = ["cell a", "wire ab", "cell b", "cell c", "wire stub"].map((it) => it.split(" "))
    .map(([of, name]) => ({ kind: "delete", of, name }));
  equal(
    changed({ kind: "all", changes }),
    changes.reduce((chip, change) => changed(change, chip), CHIP),
  );
  throws(() => changed({ kind: "all", changes: [changes[0], changes[0]] }), /Unknown cell "a"/);
});
