import { type Netlist, readNetlist } from "../../lib/mod.ts";
import { designOf } from "../../render/hdl/design.ts";
import { renderYosysJson } from "../../render/mod.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { samples } from "../support/hdl.ts";
import { DEMO_TEXT, read } from "../support/netlists.ts";
import { scratch, succeed, testWith, YOSYS } from "../support/programs.ts";

async function throughYosys(netlist: Netlist) {
  using folder = scratch({ "in.json": renderYosysJson(netlist).text! });
  await succeed(
    [YOSYS!, "-q", "-p", "read_json in.json; hierarchy -check; write_json out.json"],
    folder,
  );
  // Yosys 0.23 writes each byte above 127 as an escape of its own, with the sign extended.
  const bytes = folder.read("out.json").replace(
    /\\u(?:FFFF)?(?:FF|00)([89A-F][\dA-F])/gi,
    (_, hex) => String.fromCharCode(parseInt(hex, 16)),
  );
  const { modules } = JSON.parse(
    new TextDecoder().decode(Uint8Array.from(bytes, (char) => char.charCodeAt(0))),
  );
  return { modules, top: Object.values(modules).find((it) => it.attributes.top) };
}

testWith([YOSYS], "the connections that Yosys reads back are the netlist's", async () => {
  for (const netlist of await samples(25)) {
    const { top } = await throughYosys(netlist);
    const portCell = designOf(netlist).settings.portCell;
    // Yosys puts a backslash before a name that starts with a digit.
    const sourceOf = (name: string) => name.replace(/^\\|\$\d+$/g, "");
    const byBit = new Map<number, string[]>();
    const add = ([bit]: number[], pin: string) =>
      bit === undefined || byBit.set(bit, [...byBit.get(bit) ?? [], pin]);
    for (const [name, { bits }] of Object.entries(top.ports)) {
      add(bits, `${portCell!.name}_inst.${sourceOf(name)}`);
    }
    for (const [name, { connections }] of Object.entries(top.cells)) {
      for (const [port, bits] of Object.entries(connections)) {
        add(bits, `${sourceOf(name)}.${sourceOf(port)}`);
      }
    }
    const nets = Object.entries(top.netnames).filter(([, net]) => net.attributes.src);
    const actual = nets.map(([name, { bits }]) =>
      `${sourceOf(name)}: ${byBit.get(bits[0])?.sort() ?? ""}`
    );
    const expected = netlist.wires.flatMap((wire) => {
      const pins = [...wire.sources, ...wire.drains].map((pin) =>
        `${pin.cell.name}_inst.${pin.port.name}`
      ).sort();
      return [wire.name, ...wire.aliases].map((name) => `${name}: ${pins}`);
    });
    deepEqual(actual.sort(), expected.sort());
    equal(Object.keys(top.cells).length, netlist.cells.length - (portCell ? 1 : 0));
  }
});

testWith([YOSYS], "attributes and black boxes survive Yosys", async () => {
  const { modules, top } = await throughYosys(
    readNetlist([{ name: "demo.nl", content: `${DEMO_TEXT} wire w "010";` }]).netlist!,
  );
  const { type, attributes, port_directions } = top.cells.ff0_inst;
  deepEqual([type, attributes.category, attributes.box, attributes.description], [
    "dff",
    "register",
    "-96,96,-70,126",
    "Least significant bit.",
  ]);
  match(attributes.src, /^demo\.nl:\d+\.6-\d+\.9$/);
  deepEqual(port_directions, {
    d: "input",
    clk: "input",
    "~{r}": "input",
    q: "output",
    "~{q}": "output",
  });
  deepEqual([top.netnames.phi.attributes.signal, top.netnames.sysclk.bits], [
    "clock",
    top.netnames.phi.bits,
  ]);
  deepEqual([
    top.netnames.w.attributes.description,
    top.ports.clk.direction,
    top.ports.carry.direction,
  ], ["010 ", "input", "output"]);
  equal(parseInt(modules.dff.attributes.blackbox, 2), 1);
});

const OPEN_PINS = `type g a y:out; type outside i:out o:in; cell port:outside; cell u1:g; cell u2:g;
  wire in port.i -> u1.a; wire w2 u2.y -> port.o; alias wire result -> w2;`;

Deno.test("each open pin has a bit of its own", () => {
  const { cells } = JSON.parse(renderYosysJson(read(OPEN_PINS)).text!).modules.top;
  deepEqual([cells.u1_inst.connections, cells.u2_inst.connections], [
    { a: [2], y: [4] },
    { a: [5], y: [3] },
  ]);
});

testWith([YOSYS], "with %a, Yosys finds a net's cells from any of its names", async () => {
  using folder = scratch({ "in.json": renderYosysJson(read(OPEN_PINS)).text! });
  for (
    const [name, cell] of Object.entries({ in: "u1", i: "u1", w2: "u2", result: "u2", o: "u2" })
  ) {
    const script = `read_json in.json; select -write found w:${name} %a %x1 c:* %i`;
    await succeed([YOSYS!, "-q", "-p", script], folder);
    equal(folder.read("found"), `top/${cell}_inst\n`, name);
  }
});
