import { applyChange } from "../../lib/edit/apply_change.ts";
import { analyse } from "../../lib/mod.ts";
import { equal, throws } from "../support/assert.ts";

function changed(content: string, change) {
  const before = analyse([{ name: "chip.nl", content }]);
  return applyChange(change, before).inputs[0].content;
}

const A = { type: "t", port: "a" };

Deno.test("a moved port takes the wires of its cells along, however they are turned", () => {
  const chip = (port, one, other) =>
    `type t a @-4,0,0,6 a@${port},0 a@0,3;
    cell u:t rot0 @-14,10,-10,16; cell v:t rot90,flip @-26,10,-20,14; cell own:t @0,0,4,6 a@2,0;
    wire w -> u.a @${one},5,${one},10; wire x -> v.a @-30,${other},-26,${other};
    wire second -> own.a @2,-5,2,0;`;
  const change = { kind: "move-port", ...A, line: 0, points: [{ y: -1, x: 0 }] };
  equal(changed(chip(-2, -12, 12), change), chip("-1.00", "-11.00", "13.00"));
});

Deno.test("when one line of a port changes, only the wires that it leaves move", () => {
  const chip = (end, x) =>
    `type t a @-4,0,0,6 a@-1,0,-1,${end} a@-3,0,-3,6;
    cell u:t rot0 @-4,0,0,6; wire w -> u.a @-1,${x},5,${x} @-1,1,5,1 @-3,5.5,-9,5.5;`;
  const points = [{ y: -1, x: 0 }, { y: -1, x: 4 }];
  equal(changed(chip(6, 5), { kind: "move-port", ...A, line: 0, points }), chip("4.00", "4.00"));
});

Deno.test("a changed box resizes the cells, and leaves their ports on the die", () => {
  const chip = (right, bottom) =>
    `type t a @-4,0,0,${right} a@-2,0; cell v:t rot90 @${bottom},10,-20,14;`;
  const corners = [{ y: -4, x: 0 }, { y: 0, x: 8 }];
  equal(changed(chip(6, -26), { kind: "resize-type", type: "t", corners }), chip("8.00", "-28.00"));
});

Deno.test("a changed direction moves the pins across the arrow, and back", () => {
  const chip = (port, w, x) =>
    `type t ${port} b; cell u:t; cell v:t;\nwire w\n\t${w};\nwire x ${x};`;
  const reading = chip("a", "-> u.a", "-> v.b v.a"), driving = chip("a:out", "u.a", "v.a -> v.b");
  equal(changed(reading, { kind: "set-direction", ...A, direction: "out" }), driving);
  equal(changed(driving, { kind: "set-direction", ...A, direction: "in" }), reading);
});

Deno.test("a port is renamed in wires and logic, and in the types that share the logic", () => {
  const chip = (a) =>
    `type t ${a} y:out; type s ${a} y:out; type r a; logic t s: y = !${a};
    cell u:t; cell v:s; cell q:r; wire w -> u.${a} v.${a} q.a;`;
  equal(changed(chip("a"), { kind: "rename-port", ...A, to: "in" }), chip("in"));
});

Deno.test("a change that cannot be followed says why", () => {
  const remove = { kind: "delete-port", ...A };
  const drive = { kind: "set-direction", ...A, direction: "out" };
  const add = { kind: "add-port", ...A, direction: "in", points: [] };
  for (
    const [text, change, reason] of [
      ["type t a y:out; logic t: y = a;", remove, /1:30: The LOGIC of "t" uses the port "a"/],
      ["type t a; memory t: read q, address a;", remove, /The MEMORY of "t" uses the port "a"/],
      ["type t a y:out; cell u:t; wire w u.y -> u.a;", drive, /"w" is driven by both/],
      ["type t b y:out; logic t: a = b, y = a;", add, /The name "a" is taken/],
      ["type t b;", { ...add, points: [{ y: 0, x: 0 }] }, /has no box/],
      ["type t b;", remove, /has no port "a"/],
      ["type:x t a; type:-x t a;", remove, /under several conditions/],
      ["type t a; type s a; cell:x u:t; cell:-x u:s; wire w -> u.a;", remove, /another type/],
      ["type t; cell u:t;", { kind: "set-category", cells: ["u"], category: "a b" }, /a space/],
    ]
  ) throws(() => changed(text, change), reason);
});
