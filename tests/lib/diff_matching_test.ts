// Each case needs one rule of the diff's matching, and fails without it.

import { diffNetlists } from "../../lib/mod.ts";
import { deepEqual } from "../support/assert.ts";
import { times } from "../support/extremes.ts";
import { read } from "../support/netlists.ts";

const TYPES = `type inv a y:out; type nand a b y:out; type ff d c r y:out;
  type src p:out q:out r:out s:out;`;

/** What became of the cells, or the wires, that have not simply kept their names. */
function fates(old: string, now: string, kind = "cell") {
  return diffNetlists(read(TYPES + old), read(TYPES + now))
    .filter((it) => it.kind === kind && /added|removed|renamed/.test(it.change))
    .map((it) => `${it.old ?? ""}>${it.new ?? ""}${it.ambiguous ? `?${it.ambiguous}` : ""}`).sort();
}

/** A source whose four wires have these drains. */
const fed = (...drains: string[]) =>
  "cell s:src @9,9,10,10;" +
  [..."pqrs"].map((it, i) => `wire ${it} s.${it} ${drains[i] ? `-> ${drains[i]}` : ""};`).join("");
const HERE = "@0,0,1,1", THERE = "@2,2,3,3";

Deno.test("a cell may lose half of its connections, but only fewer if it has also moved", () => {
  const old = (place: string) => `cell a:nand ${place}; ${fed("a.a", "a.b")}`;
  const now = (place: string) => `cell b:nand ${place}; ${fed("b.a", "", "b.b")}`;
  deepEqual(fates(old(""), now("")), ["a>b"]);
  deepEqual(fates(old(HERE), now(THERE)), [">b", "a>"]);
});

Deno.test("a cell that has lost most of its connections is another", () => {
  deepEqual(
    fates(`cell a:ff; ${fed("a.d", "a.c", "a.r")}`, `cell b:ff; ${fed("b.d", "", "", "b.c b.r")}`),
    [">b", "a>"],
  );
});

Deno.test("a cell that has moved is followed by most of its connections", () => {
  const old = `cell a:ff ${HERE}; ${fed("a.d", "a.c", "a.r")}`;
  deepEqual(fates(old, `cell b:ff ${THERE}; ${fed("b.d", "b.c", "", "b.r")}`), ["a>b"]);
});

Deno.test("a cell of another type must keep all of its wires", () => {
  const old = `cell a:nand; ${fed("a.a", "a.b")}`, type = "type nor a b c y:out;";
  deepEqual(fates(type + old, `${type} cell b:nor; ${fed("b.a", "b.b")}`), ["a>b"]);
  deepEqual(fates(type + old, `${type} cell b:nor; ${fed("b.a", "b.b", "b.c")}`), [">b", "a>"]);
});

Deno.test("one pin on a small wire follows a cell that has not moved, and one on the clock does not", () => {
  const chip = (cell: string, others: number, rest: string) =>
    times(others, (i) => `cell o${i}:inv;`) + rest +
    fed(`${cell}.c ${times(others, (i) => `o${i}.a`)}`);
  const follow = (others: number, from = "", to = "") =>
    fates(
      chip("a", others, `cell a:ff ${from}; wire u a.y -> a.d a.r;`),
      chip("b", others, `cell b:ff ${to}; wire v -> b.d; wire w -> b.r;`),
    );
  deepEqual(follow(1), ["a>b"]);
  deepEqual(follow(20), [">b", "a>"]);
  deepEqual(follow(1, HERE, THERE), [">b", "a>"]);
});

Deno.test("a spare cell is followed by its type, unless it is drawn elsewhere", () => {
  deepEqual(fates("cell a:inv;", "cell b:inv;"), ["a>b"]);
  deepEqual(fates(`cell a:inv ${HERE};`, `cell b:inv ${THERE};`), [">b", "a>"]);
});

Deno.test("a place tells two cells on the same wires apart, unless their wiring does", () => {
  const chip = (a: string, b: string, more = "") =>
    `cell ${a}:inv ${HERE}; cell ${b}:inv ${THERE}; ${fed(`${a}.a ${b}.a`)} ${more}`;
  deepEqual(fates(chip("a", "b"), chip("y", "x")), ["a>y", "b>x"]);
  deepEqual(fates(chip("a", "b", "wire u a.y;"), chip("x", "y", "wire v y.y;")), ["a>y", "b>x"]);
});

Deno.test("two renamed cells that have changed places are known by their wires", () => {
  const chip = (a: string, b: string, places: string[]) =>
    `cell ${a}:inv ${places[0]}; cell ${b}:inv ${places[1]}; ${fed(`${a}.a`, `${b}.a`)}`;
  deepEqual(fates(chip("a", "b", [HERE, THERE]), chip("x", "y", [THERE, HERE])), ["a>x", "b>y"]);
});

Deno.test("of two cells that nearly fit, neither is chosen", () => {
  const now = `cell x:ff; cell y:ff; ${fed("x.d y.d", "x.c y.c", "", "x.r y.r")}`;
  deepEqual(fates(`cell a:ff; ${fed("a.d", "a.c", "a.r")}`, now), [">x?a", ">y?a", "a>?x,y"]);
});

Deno.test("of very many equal cells, two stand for all", () => {
  const chip = (prefix: string) => times(30, (i) => `cell ${prefix}${i + 10}:inv;`);
  deepEqual(fates(chip("a"), chip("b")).at(-1), "a39>?b10,b11");
});
