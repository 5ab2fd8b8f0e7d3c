import { formatPoints } from "../../lib/geometry/plane.ts";
import { type Pin, positionAt } from "../../lib/mod.ts";
import { deepEqual, equal, ok, throws } from "../support/assert.ts";
import { fixture, named, read } from "../support/netlists.ts";

const EVERY = fixture("every_statement.nl");
const netlist = read(EVERY);
const names = (things: readonly { name: string }[]) => things.map((it) => it.name);
const pinNames = (pins: readonly Pin[]) => pins.map((pin) => `${pin.cell.name}.${pin.port.name}`);

Deno.test("TYPE", () => {
  const { colour, ports, box, description, docUrl, cells } = named(netlist.types, "gate");
  deepEqual([colour, description, docUrl], ["red", "Two\nlines.", undefined]);
  deepEqual(box, { minY: -4, minX: 0, maxY: 0, maxX: 8 });
  deepEqual(ports.map((port) => [port.name, port.direction, port.polylines.map(formatPoints)]), [
    ["a", "in", ["-1,0"]],
    ["b", "in", ["-3,0"]],
    ["y", "out", ["-1,8,-3,8"]],
  ]);
  deepEqual(names(cells), ["g1", "g2"]);
  const pull = named(netlist.types, "pull");
  deepEqual(pull.ports.map((port) => port.direction), ["in", "out0", "out1", "inout", "tri", "nc"]);
  deepEqual([pull.colour, pull.docUrl], ["black", "https://example.org/types#pull"]);
});

Deno.test("in a type, @ starts the box after a new port, and points after a known one", () => {
  const [boxed, unboxed] = read("type a p q @-1,0,0,1; type b p q p@-1,0 p @-2,0;").types;
  deepEqual([names(boxed.ports), boxed.box?.maxX], [["p", "q"], 1]);
  deepEqual([unboxed.box, unboxed.ports[0].polylines.map(formatPoints)], [undefined, [
    "-1,0",
    "-2,0",
  ]]);
});

Deno.test("SIGNAL and CATEGORY", () => {
  deepEqual(netlist.signals.map((it) => [it.name, it.colour, it.description]), [
    ["fast", "magenta", "A ~{clock}"],
    ["volts", "black", ""],
  ]);
  deepEqual(netlist.categories.map((it) => it.colour), ["blue", undefined]);
});

Deno.test("CELL", () => {
  const g1 = named(netlist.cells, "g1"), g2 = named(netlist.cells, "g2");
  equal(g1.type, named(netlist.types, "gate"));
  equal(g1.category, named(netlist.categories, "logic"));
  deepEqual(g1.attributes.map(({ key, value }) => [key, value]), [["sv:DELAY", "2"], [
    "note",
    "1",
  ]]);
  deepEqual([g2.orientation, g2.flags], [{ rotation: 90, flipped: true }, ["spare", "comp"]]);
  deepEqual(g2.pins.map((pin) => pin.hasOwnPoints), [false, true, false]);
  deepEqual(g2.pins[1].polylines, [[{ y: -21, x: 20 }]]);
  deepEqual(positionAt(g1.span.source, g1.span.start), { line: 25, column: 6 });
  const rest = named(netlist.cells, "rest");
  deepEqual([formatPoints(rest.corners), rest.box?.minY], ["-40,40,-44,44", -44]);
});

Deno.test("WIRE", () => {
  const wire = named(netlist.wires, "~{w}[0]");
  deepEqual([pinNames(wire.sources), pinNames(wire.drains)], [["edge.~{in}[0]"], ["g1.a", "g2.a"]]);
  deepEqual(wire.polylines.map(formatPoints), ["-11,4,-11,10", "-11,6,-30,9,-30,30"]);
  deepEqual([wire.signal?.name, wire.description, wire.unchecked], ["fast", "Slanted.", false]);
  equal(wire.drains[0].wire, wire);
  ok(named(netlist.wires, "both").unchecked);
});

Deno.test("ALIAS, also of an alias", () => {
  deepEqual(named(netlist.cells, "g1").aliases, ["first", "~{größe}"]);
  deepEqual(read("wire w; alias wire b -> w; alias wire a -> b;").wires[0].aliases, ["a", "b"]);
});

Deno.test("LABEL", () => {
  const [plain, full] = netlist.labels.map(({ span: _, ...label }) => label);
  deepEqual(plain, {
    text: "Plain",
    colour: "black",
    size: 1,
    orientation: { rotation: 0, flipped: false },
    position: { y: -70, x: 70 },
    alignment: "center",
  });
  deepEqual([full.colour, full.size, full.alignment, full.orientation.rotation], [
    "navy",
    2,
    "top-left",
    270,
  ]);
});

Deno.test("DEFINE: the last wins, a number is its text, and an override beats all", () => {
  const text = 'define a 1; define a "x" "y"; define n - 1.50; define none; define png-scale 3;';
  const { defines, settings } = read(text);
  deepEqual(["a", "n", "none", "toString"].map((name) => defines[name]?.value), [
    "xy",
    "-1.50",
    "",
    undefined,
  ]);
  deepEqual(settings, { pngScale: 3, wireScale: 1, lintTolerance: 0.1 });
  equal(read(text, { defines: { "png-scale": "2" } }).settings.pngScale, 2);
  equal(read("define js-wire-scale 3.5;").settings.lintTolerance, 0.35);
});

Deno.test("a type takes the default-doc-url in force, or else the first that follows", () => {
  const { types } = read(
    'type A; define default-doc-url "1%t"; type b; define default-doc-url "2"; type c;',
  );
  deepEqual(types.map((type) => type.docUrl), ["1-65_", "1b", "2"]);
});

Deno.test("conditions keep and drop types, cells, wires and connections", () => {
  const tested = read(EVERY, { conditions: ["test"] });
  ok(!names(netlist.types).includes("probe") && names(tested.types).includes("probe"));
  ok(names(netlist.cells).includes("rest") && !names(tested.cells).includes("rest"));
  deepEqual(pinNames(named(tested.wires, "~{w}[0]").drains), ["g1.a", "g2.a", "spy.in"]);
  deepEqual(names(read("wire:a x; wire:-a y; wire:+b z;", { conditions: ["a"] }).wires), ["x"]);
});

Deno.test("no word is reserved", () => {
  const { cells, wires } = read(`
type t
doc spare
cell y:out @-1,0,0,1;
cell cell:t rot0 @-1,0,0,1 spare@-1,1 spare; cell unchecked:t; cell __proto__:t; cell 1mhz:t;
wire wire unchecked.y->cell.cell 1mhz.doc __proto__.spare;`);
  deepEqual(names(cells), ["1mhz", "__proto__", "cell", "unchecked"]);
  deepEqual([cells[2].flags, cells[2].pins[1].hasOwnPoints], [["spare"], true]);
  deepEqual([wires[0].unchecked, wires[0].drains.length], [false, 3]);
});

Deno.test("strings and numbers", () => {
  equal(read(String.raw`signal s "a;#\"\\\q" "\n\t";`).signals[0].description, 'a;#"\\q\n\t');
  const numbers = "@-1.25,3.,0.1234567890123456789,007";
  for (const text of [numbers, numbers.replace(/[@,-]/g, " $& # c\n")]) {
    deepEqual(read(`wire w ${text};`).wires[0].polylines, [[{ y: -1.25, x: 3 }, {
      y: 0.1234567890123456789,
      x: 7,
    }]]);
  }
});

Deno.test("a port is placed in each of the eight orientations", () => {
  // The port is 1 above and 3 left of the centre.
  const places = {
    "rot0": "-49,47",
    "rot90": "-47,51",
    "rot180": "-51,53",
    "rot270": "-53,49",
    "rot0,flip": "-49,53",
    "rot90,flip": "-53,51",
    "rot180,flip": "-51,47",
    "rot270,flip": "-47,49",
  };
  for (const [orientation, place] of Object.entries(places)) {
    const { cells } = read(`type t p @-4,0,0,6 p@-1,0; cell c:t ${orientation} @-60,40,-40,60;`);
    deepEqual(cells[0].pins[0].polylines.map(formatPoints), [place], orientation);
  }
  deepEqual(
    read("type t p @-4,0,0,6 p@-1,0; cell c:t @-60,40,-40,60;").cells[0].pins[0].polylines,
    [],
  );
});

Deno.test("the netlist is frozen all the way down", () => {
  const seen = new Set<unknown>([read(EVERY, { defines: { extra: "1" } })]);
  for (const value of seen as Set<Record<string, unknown>>) {
    ok(Object.isFrozen(value), Deno.inspect(value, { depth: 0 }));
    for (const child of [...Object.values(value), value.polylines]) {
      if (typeof child === "object" && child) seen.add(child);
    }
  }
  ok(seen.size > 250);
  throws(() => Object.assign(netlist.wires[0], { polylines: [] }));
});
