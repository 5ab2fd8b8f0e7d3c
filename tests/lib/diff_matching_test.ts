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

Deno.test("so are two that look alike, whether their wires keep their names or not", () => {
  const chip = (a: string, b: string, places: string[], wires: string) =>
    `cell ${a}:inv ${places[0]}; cell ${b}:inv ${places[1]}; ${wires}`;
  const swapped = (old: string, now: string) =>
    fates(chip("a", "b", [HERE, THERE], old), chip("x", "y", [THERE, HERE], now));
  const drawn = (a: string, b: string) => `wire u ${a}.y @5,5,5,6; wire v ${b}.y @7,7,7,8;`;
  deepEqual(swapped(drawn("a", "b"), drawn("x", "y")), ["a>x", "b>y"]);
  deepEqual(swapped("wire u a.y -> b.a;", "wire v x.y -> y.a;"), ["a>x", "b>y"]);
});

Deno.test("an alias outweighs a slight likeness, and leaves the last two for each other", () => {
  const old = `cell a:inv; cell b:inv; ${fed("a.a b.a")} wire u a.y;`;
  const now = `cell x:inv; cell y:inv; cell z:nand; ${fed("x.a y.a")} wire v y.y -> z.a;`;
  deepEqual(fates(old, now), [">z", "a>y", "b>x"]);
  deepEqual(fates(old, `${now} alias cell a -> x;`), [">z", "a>x", "b>y"]);
  deepEqual(
    fates("cell a:inv; cell b:inv;", "cell x:inv; cell y:inv; alias cell a -> y;"),
    ["a>y", "b>x"],
  );
});

Deno.test("a cell with another type keeps its name while its wires exchange theirs", () => {
  const chip = (type: string, u: string, v: string) =>
    `type nor a b y:out; cell i:inv; cell g:${type};
    wire ${u} i.y -> i.a g.a; wire ${v} g.y -> g.b;`;
  const [old, now] = [chip("nand", "u", "v"), chip("nor", "v", "u")];
  deepEqual([fates(old, now), fates(old, now, "wire")], [[], ["u>v", "v>u"]]);
});

Deno.test("a cell that has exact doubles is not taken for another that has got its name", () => {
  const chip = ([a, b, c, d]: string, u: string, v: string) =>
    `cell ${a}:inv; cell ${b}:inv; cell ${c}:nand; cell ${d}:nand;
    ${times(12, (i) => `cell f${i}:ff;`)}
    wire ${u} -> ${a}.a ${b}.a ${times(12, (i) => `f${i}.c`)};
    wire ${v} -> ${c}.a ${d}.a ${times(12, (i) => `f${i}.r`)};`;
  const found = fates(chip("abcd", "u", "v"), chip("wxaz", "v", "u"));
  deepEqual(found.filter((it) => it.startsWith("a>")), ["a>?w,x"]);
});

Deno.test("two cells that only look alike, and are on different wires, are not one", () => {
  const old = "cell a:inv; wire u -> a.a @5,5,5,6; wire v @7,7,7,8;";
  deepEqual(fates(old, "cell b:inv; wire u @5,5,5,6; wire v -> b.a @7,7,7,8;"), [">b", "a>"]);
});

Deno.test("a name stands against a place that would reconnect more pins", () => {
  const old = `cell a:nand ${HERE}; ${fed("a.a", "a.b")}`;
  deepEqual(fates(old, `cell a:nand ${THERE}; cell c:ff ${HERE}; ${fed("a.a", "", "a.b")}`), [
    ">c",
  ]);
});
