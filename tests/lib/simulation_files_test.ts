// What a simulation reads and writes: settings, hex files, tables and waveforms.

import { readChip, Simulation } from "../../lib/mod.ts";
import { parseCondition, parseInputSetting } from "../../lib/simulate/assignments.ts";
import { parseHexFile } from "../../lib/simulate/hex_file.ts";
import { ChunkWriter } from "../../lib/simulate/recorder.ts";
import { TableRecorder } from "../../lib/simulate/table.ts";
import { VcdRecorder } from "../../lib/simulate/vcd.ts";
import { deepEqual, equal, match, throws } from "../support/assert.ts";

Deno.test("values are hexadecimal, and edges decimal", () => {
  deepEqual(["~r=1@128", "cpu/d = 0x1F", "d[0]=Z@2"].map(parseInputSetting), [
    { name: "~r", value: 1n, edge: 128 },
    { name: "cpu/d", value: 31n, edge: 0 },
    { name: "d[0]", value: "z", edge: 2 },
  ]);
  deepEqual(parseCondition("a=10, b=0"), [["a", 16n], ["b", 0n]]);
  for (const text of ["a", "=1", "a=", "a=g", "a=-1", "a=1@", "a=1@f", "a=1@2@3"]) {
    throws(() => parseInputSetting(text), /Expected/, text);
  }
  for (const text of ["a=1,", "a=z", "a=1@2"]) throws(() => parseCondition(text), /Expected/, text);
});

/** The bytes of a memory of four words. */
const hex = (text, width = 8, addressBits = 2) => [
  ...parseHexFile(text, { read: Array(width), address: Array(addressBits) }),
];

Deno.test("a hex file is read as $readmemh reads it", () => {
  deepEqual(hex("1 /* 2\n3 */ A_b// 4\r\n@3 x7"), [1, 0xab, 0, 7]);
  deepEqual(hex("@1 abc @0 0001", 12), [1, 0, 0xbc, 0xa, 0, 0, 0, 0]);
  deepEqual(hex(""), [0, 0, 0, 0]);
});

Deno.test("Intel HEX is read by its addresses, up to its end", () => {
  deepEqual(hex(":020001001234B7\r\n:00000001FF\r\n\x1a"), [0, 0x12, 0x34, 0]);
  const high = ":020000040001F9\n:0100020055A8\n:020000020001FB\n:010000006699\n:00000001FF";
  const bytes = hex(high, 8, 17);
  deepEqual([bytes[0x10002], bytes[0x10]], [0x55, 0x66]);
});

Deno.test("a mistake in a hex file has its place", () => {
  const cases = [
    ["1 2 3 4 5", 8, /address 4 .* 4 words/],
    ["@4 0", 3, /address 4/],
    ["0 100", 2, /8 bits/],
    ["0x12", 0, /without "0x"/],
    ["1, 2", 0, /Expected a hexadecimal word/],
    ["1 /* 2", 2, /no closing/],
    ["1 /*/ 2", 2, /no closing/],
    [":020001001234B8", 0, /checksum/],
    [":030001001234B6", 0, /3 bytes/],
    [":020003001234B5", 0, /address 4 .* 4 bytes/],
    [":020001001234B7\n", 15, /cut short/],
    [":020001001234B7\nend", 16, /Expected a record/],
    [":00000006FA", 0, /type 6/],
  ];
  for (const [text, start, message] of cases) throws(() => hex(text), { start, message }, text);
});

const INVERTER = `type pins a:out y; type inv a y:out; logic inv: y = !a;
  cell port:pins; cell u:inv; wire a port.a -> u.a; wire y u.y -> port.y;`;
const BOARD = `type pins clk:out d0:out d4:out y; type box a y:out; cell port:pins; cell b[0]:box;
  wire clk port.clk -> b[0].a; wire y b[0].y -> port.y; wire d[0] port.d0; wire d[4] port.d4;`;

function recorded(Recorder, edges) {
  const { chip } = readChip({ inputs: BOARD, modules: { box: { inputs: INVERTER } } });
  const simulation = new Simulation(chip, { clock: "clk" }), probes = simulation.probes("*");
  simulation.setAt(2, "d", 0x11);
  let text = "";
  const out = new ChunkWriter((chunk) => text += new TextDecoder().decode(chunk));
  const recorder = new Recorder(probes, out), findChanges = simulation.watch(probes);
  while (simulation.edge < edges) {
    simulation.step();
    recorder.record(simulation.edge, findChanges().sort());
  }
  recorder.finish(edges + 1);
  return text;
}

Deno.test("a table has a column for each bus, and loses nothing between chunks", () => {
  const rows = recorded(TableRecorder, 20_000).split("\n").map((it) => it.replaceAll("\t", " "));
  deepEqual(rows.slice(0, 3), ["edge clk d y b[0]/a b[0]/y", "0 0 00 1 0 1", "1 1 00 0 1 0"]);
  const row = (edge) => `${edge} ${edge % 2} 11 ${1 - edge % 2} ${edge % 2} ${1 - edge % 2}`;
  deepEqual(rows.slice(3), [...Array.from({ length: 19_999 }, (_, i) => row(i + 2)), ""]);
});

Deno.test("a waveform has scopes and vectors, and dumps a net of several names once", () => {
  const [head, body] = recorded(VcdRecorder, 2).replaceAll("\n", " ").split(
    "$enddefinitions $end ",
  );
  match(head, /1 % clk \$end \$var wire 5 & d \[4:0\] \$end \$var wire 1 ' y \$end/);
  match(
    head,
    /\$scope module b\(0\) \$end \$var wire 1 % a \$end \$var wire 1 ' y \$end \$upscope/,
  );
  equal(body, "#0 $dumpvars 0% b00000 & 1' $end #1 1% 0' #2 0% b10001 & 1' #3 ");
});
