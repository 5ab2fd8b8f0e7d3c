import { Buffer } from "node:buffer";
import { zipSync } from "npm:fflate@0.8.4";
import { cornersOfPhoto } from "../../lib/geometry/photo_place.ts";
import { flatten, tidy } from "../../lib/geometry/plane.ts";
import { importTracing } from "../../lib/import/deroute.ts";
import { readTracing } from "../../lib/import/deroute_file.ts";
import { lint, readNetlist } from "../../lib/mod.ts";
import { shapeOf, storedCorners } from "../../lib/photo/image.ts";
import { pinsOf } from "../../lib/query/pins.ts";
import { deepEqual, equal, match, ok, rejects } from "../support/assert.ts";
import { entity, gate, layer, SAMPLE, segment, tracingXml, via, xmlz } from "../support/deroute.ts";
import { utf8 } from "../support/encodings.ts";
import { named } from "../support/netlists.ts";
import { quartered } from "../support/photos.ts";
import { nlconv, scratch } from "../support/programs.ts";

async function imported(content: string | Uint8Array, options = {}) {
  const tracing = await readTracing(typeof content === "string" ? utf8(content) : content);
  const { files, summary } = importTracing(tracing, { title: "t", ...options });
  const text = [...files].filter(([name]) => name.endsWith(".nl")).map(([, it]) => it).join("");
  const netlist = readNetlist(text).netlist!;
  const nets = netlist.wires.map((wire) =>
    pinsOf(wire).map((it) => `${it.cell.name}.${it.port.name}`).join(" ")
  );
  return { netlist, files, text, summary: summary.join("\n"), nets: nets.filter(Boolean).sort() };
}

Deno.test("a tracing becomes a clean netlist", async () => {
  const { netlist, nets, summary, files } = await imported(xmlz(SAMPLE));
  deepEqual(nets, ["1_2.x port.out", "g1.x g10.a second.a", "ground.y 1_2.a", "port.clk_in g1.a"]);
  deepEqual(netlist.wires.map((it) => [it.name, it.polylines.length]), [["clk_in", 1], ["g1", 2], [
    "low",
    1,
  ], ["out", 1]]);
  deepEqual(lint(netlist).diagnostics, []);
  deepEqual(files.get("cells.nl")!.match(/(?<=^cell )\w+/gm), [
    "port",
    "ground",
    "1_2",
    "g1",
    "g10",
    "second",
  ]);

  const [flipped, driver] = ["g10", "1_2"].map((name) => named(netlist.cells, name));
  deepEqual([flipped.orientation, flipped.pins.some((it) => it.hasOwnPoints)], [{
    rotation: 0,
    flipped: true,
  }, false]);
  deepEqual([driver.pins[1].port.direction, driver.type.colour, driver.description], [
    "tri",
    "lime",
    'It is "1/2" in Deroute.',
  ]);
  match(named(netlist.types, "ports").description, /clk_in is "clk in"/);
  ok(netlist.labels.some(({ text }) => text === "a ~~b <i>"));
  match(
    summary,
    /4 types, 6 cells, 4 wires and 3 labels.\nLeft out: 1 region without a label and 1 entity of type "Tile"/,
  );
  // It fills the map.
  equal(Math.max(...netlist.wires.flatMap((it) => it.polylines.flat().map(({ x }) => x))), 256);
});

const BLACK_LIST =
  "<TraverseBlackList><EntityType>WireInterconnect</EntityType></TraverseBlackList>";
/** What lies between two stubs, from `g1.x` to 20,3 and from 30,0 to `g2.a`, and whether it joins them. */
const JOINS = {
  "ends that are near": [segment(20.6, 3, 30, 0.6), true],
  "ends that are too far apart": [segment(20.5, 3.5, 30, 0), false],
  "an end in the middle of a segment": [segment(20, 3, 30, 1.5), false],
  "a crossing": [segment(20, 3, 35, 1), false],
  "a via near the corner of its square": [
    segment(20, 3, 29, 1.5) + via("Connect", "", 29.5, 2.1),
    true,
  ],
  "a via that a slanted segment just misses": [
    segment(20, 3, 29.2, 9) + via("Connect", "", 29.4, 3),
    false,
  ],
  "a via that refuses wires": [
    segment(20, 3, 30, 1.5) + via("Connect", "", 30, 1.5, BLACK_LIST),
    false,
  ],
} as const;

for (const [name, [between, joins]] of Object.entries(JOINS)) {
  Deno.test(`${name}: ${joins ? "one net" : "two nets"}`, async () => {
    const { nets, netlist } = await imported(
      tracingXml(
        gate("t", 0, 0),
        gate("t", 40, 0),
        segment(9, 3, 20, 3),
        segment(30, 0, 30, 3),
        segment(30, 3, 41, 3),
        between,
      ),
    );
    deepEqual(nets, joins ? ["g1.x g2.a"] : ["g1.x", "g2.a"]);
    if (joins) deepEqual(lint(netlist).diagnostics, []);
  });
}

Deno.test("a cell that does not fit its type keeps its own box and points", async () => {
  const odd = entity("CellNot", "t odd", { X: 40, Y: 0, Width: 14, Height: 10 }) +
    via("Input", "a", 43, 3) + via("Output", "x", 47, 8);
  const { netlist, summary } = await imported(tracingXml(gate("t", 0, 0), gate("t", 20, 0), odd));
  deepEqual(named(netlist.cells, "odd").pins.map((it) => it.hasOwnPoints), [false, true]);
  match(summary, /1 cell with points of its own and 1 cell of another size/);
  deepEqual(lint(netlist).diagnostics, []);
});

Deno.test("a polygon holds only the ports inside it", async () => {
  const corners = [[0, 0], [20, 0], [0, 20]].map(([x, y]) =>
    `<PointF><X>${x}</X><Y>${y}</Y></PointF>`
  );
  const { netlist, summary } = await imported(tracingXml(
    entity("UnitCustom", "t c", {}, `<PathPoints>${corners.join("")}</PathPoints>`),
    via("Input", "inner", 3, 3) + via("Input", "outer", 17, 17),
  ));
  deepEqual(netlist.cells.map((it) => it.pins.map(({ port }) => port.name)), [["inner"], [
    "outer",
  ]]);
  match(summary, /1 polygon of a cell/);
});

Deno.test("mistakes are marked and listed, and clashing names are kept apart", async () => {
  const { text, summary, netlist, nets } = await imported(tracingXml(
    gate("t a b", 0, 0),
    gate("u a_b", 0, 20),
    gate("t port", 0, 40).replace("ViasOutput", "ViasInput"),
    gate("t 12", 0, 60),
    segment(9, 3, 9, 23) + via("Input", "", 30, 30),
  ));
  deepEqual(netlist.cells.map((it) => it.name), ["_12", "a_b", "a_b_2", "port", "port_2"]);
  deepEqual([nets, netlist.defines["hdl-port"]?.value], [["a_b.x a_b_2.x"], "port_2"]);
  match(text, /# MISTAKE: Wire "a_b" is driven by "a_b.x" and "a_b_2.x"\nwire a_b unchecked/);
  match(summary, /2 mistakes.*\n +"port.x" is drawn as "in"/);
});

const block = (label: string) =>
  entity("UnitCustom", label, { X: -5, Y: -5, Width: 60, Height: 30 });
const TWO_GATES = gate("t p", 0, 0) + gate("t q", 30, 0) + segment(9, 3, 31, 3);

Deno.test("gates beneath a block keep their ports, and the block keeps its own", async () => {
  for (const parts of [[block("b b"), TWO_GATES], [TWO_GATES, block("b b")]]) {
    deepEqual((await imported(tracingXml(...parts))).nets, ["p.x q.a"]);
  }
  const { netlist, nets } = await imported(
    tracingXml(layer("top", block("b b"), via("Output", "o", 35, 8)), layer("inside", TWO_GATES)),
  );
  deepEqual([nets, named(netlist.cells, "b").pins.map((it) => it.port.name)], [["p.x q.a"], ["o"]]);
});

Deno.test("one label on two nets is a mistake, on a cell and on the design", async () => {
  const { text, summary } = await imported(tracingXml(
    TWO_GATES + via("Input", "a", 31, 8) + segment(31, 8, 20, 8),
    via("Input", "k", 20, 8) + via("Input", "k", 20, 3),
  ));
  match(text, /# MISTAKE: Cell "q" has the port "a" on 2 nets, now as "a" and "a_2"\ncell q/);
  match(summary, /Cell "port" has the port "k" on 2 nets/);
});

Deno.test("an inout beside one output is no mistake, but beside two it is", async () => {
  const one = TWO_GATES + via("Inout", "pad", 20, 3);
  ok(!(await imported(tracingXml(one))).text.includes("MISTAKE"));
  match(
    (await imported(tracingXml(one, gate("u r", 0, 20), segment(9, 3, 9, 23)))).text,
    /MISTAKE/,
  );
});

Deno.test("a range of bits is counted as left out", async () => {
  const ports = ["[31:0]WL", "d[7:0]", "e[3]", "f[1:1]"].map((it, i) => via("Input", it, i, 50));
  match((await imported(tracingXml(TWO_GATES, ...ports))).summary, /Left out: 2 ranges of bits/);
});

Deno.test("a cell is not laid on its side because a port would fit there", async () => {
  const tall = (X: number, Height: number, x: number, y: number) =>
    entity("CellLogic", "t", { X, Y: 0, Width: 10, Height }) + via("Input", "a", X + x, y);
  const { netlist } = await imported(
    tracingXml(tall(0, 30, 8, 15), tall(20, 30, 8, 15), tall(40, 32, 5, 19)),
  );
  equal(named(netlist.cells, "g3").orientation!.rotation % 180, 0);
});

const declaring = (encoding: string) =>
  Buffer.from(
    tracingXml(segment(0, 0, 9, 0, "\xd2\xe0\xea\xf2")).replace("?>", ` encoding="${encoding}"?>`),
    "latin1",
  );

Deno.test("the declared encoding is used", async () => {
  for (const bytes of [declaring("windows-1251"), zipSync({ "a.xml": declaring("cp1251") })]) {
    equal((await imported(bytes)).netlist.wires[0].name, "Такт");
  }
  const misdeclared = tracingXml(TWO_GATES).replace("?>", ' encoding="utf-16"?>');
  deepEqual((await imported(misdeclared)).nets, ["p.x q.a"]);
});

Deno.test("the stored pixels lie under the tracing, whatever EXIF says", async () => {
  for (let orientation = 1; orientation <= 8; orientation++) {
    const photo = { path: "a.jpg", width: 512, height: 256, orientation };
    const { files } = await imported(xmlz(SAMPLE, 4), { photo });
    const [{ corner: [y, x], ...rest }] = JSON.parse(files.get("nlconv.json")!).photos;
    const corners = cornersOfPhoto({ ...rest, corner: { y, x } }, shapeOf(photo));
    deepEqual(flatten(storedCorners(photo, corners)).map(tidy), [-10, 0, -10, 256, -138, 0]);
  }
});

const MODULES = tracingXml(
  layer("bit", gate("t g1", 0, 0), segment(9, 3, 15, 3)),
  layer("top", gate("bit g1", 30, 0), gate("bit g2", 50, 0), segment(39, 3, 51, 3)),
);

Deno.test("one layer can be taken", async () => {
  deepEqual((await imported(MODULES, { layer: "top" })).nets, ["g1.x g2.a"]);
  await rejects(
    imported(MODULES, { layer: "Top" }),
    /no layer "Top". Its layers are "bit" and "top"/,
  );
});

function withWrongByte(zip: Uint8Array) {
  const bytes = Buffer.from(zip);
  bytes[bytes.indexOf("<LambdaX>10") + 9] = "2".charCodeAt(0);
  return bytes;
}

function claiming(size: number, zip: Uint8Array) {
  const bytes = Buffer.from(zip);
  bytes.writeUInt32LE(size, bytes.lastIndexOf("PK\x01\x02") + 24);
  return bytes;
}

const REFUSED: Record<string, [string | Uint8Array, RegExp]> = {
  "several modules": [MODULES, /several modules, "bit" and "top"/],
  "a library": [xmlz("<ArrayOfCell/>"), /library of cells/],
  "other XML": ["<svg/>", /root is <svg>/],
  "text in another encoding": [declaring("utf-8"), /text is not utf-8/],
  "an unknown encoding": [declaring("runes"), /encoding "runes" is unknown/],
  "no XML": ["\x89PNG", /not well-formed/],
  "an empty file": ["", /not well-formed/],
  "XML that is cut short": [SAMPLE.slice(0, 900), /not well-formed XML, at \d+:\d+/],
  "an empty tracing": [tracingXml(), /no cells and no wires/],
  "a ZIP that is cut short": [xmlz(SAMPLE).slice(0, 300), /ZIP is damaged/],
  "a ZIP with a wrong byte": [
    withWrongByte(zipSync({ "a.xml": utf8(SAMPLE) }, { level: 0 })),
    /ZIP is damaged/,
  ],
  "a ZIP of other things": [zipSync({ "a.txt": utf8("") }), /holds none/],
  "a ZIP of a huge file": [claiming(2 ** 31, xmlz(SAMPLE)), /limit is 128 MiB/],
  "a ZIP that hides its size": [claiming(10, xmlz(SAMPLE)), /ZIP is damaged/],
  "deep nesting": [tracingXml("<Entity><Children>".repeat(10_000)), /nested more than 100 deep/],
  "an outside entity": [
    '<!DOCTYPE a [<!ENTITY x SYSTEM "secret.txt">]><ArrayOfEntity>&x;</ArrayOfEntity>',
    /DOCTYPE/,
  ],
  "a wrong number": [
    tracingXml(entity("CellNot", "t", { X: "NaN" })),
    /<LambdaX> at line 3 is no usable number/,
  ],
  "a heap of segments": [tracingXml(segment(0, 0, 1, 1).repeat(5000)), /lie on each other/],
};

for (const [name, [content, reason]] of Object.entries(REFUSED)) {
  Deno.test(`${name} is refused`, () => rejects(imported(content), reason));
}

Deno.test("--init lays the tracing on its photograph, and writes nothing if it refuses", async () => {
  using folder = scratch({
    "chip.xmlz": xmlz(SAMPLE, 4),
    "two.xml": MODULES,
    "die.png": await quartered(512, 256).png().toBuffer(),
  });
  const { stderr } = await nlconv(["--init", "chip", "chip.xmlz", "die.png"], folder);
  match(stderr, /^Imported 4 types[^]*nlconv edit chip\n$/);
  // The photograph is 128 lambdas wide, and the tracing starts 5 above it.
  deepEqual(JSON.parse(folder.read("chip/nlconv.json")).photos, [{
    path: "die.png",
    corner: [-10, 0],
    width: 256,
    rotation: 0,
  }]);
  match(folder.read("chip/cells.nl"), /^cell g1:not rot0 @-50.00,20.00,-30.00,40.00;/m);
  equal((await nlconv(["--lint", "--strict", "chip"], folder)).code, 0);

  const refused = await nlconv(["--init", "new/two", "two.xml", "die.png"], folder);
  match(
    refused.stderr,
    /^nlconv: Cannot import "two.xml": it holds several modules.*--layer NAME\n$/,
  );
  deepEqual([refused.code, folder.list()], [1, ["chip", "chip.xmlz", "die.png", "two.xml"]]);
});
