// A program that uses the npm package, as a test copies it beside one. It must pass a strict check
// of types, and each line that expects an error shows that a declaration is more than `any`.

import {
  analyse,
  applyEdits,
  applyFixes,
  applyRenames,
  type Cause,
  type Chip,
  compareNetlists,
  type ComparisonRecord,
  diffNetlists,
  explain,
  type FlatCircuit,
  flatten,
  formatDiagnostic,
  formatDiff,
  formatExplanation,
  lint,
  type MemoryContents,
  type Netlist,
  printStatements,
  readChip,
  readNetlist,
  Simulation,
  SimulationError,
  type SimulationState,
} from "nlconv";
import { openChip, openSimulation, ProjectError } from "nlconv/project";
import {
  type Export,
  type OutputFile,
  renderHtml,
  renderJs,
  renderPng,
  renderSchematic,
  renderSite,
  renderSv,
} from "nlconv/render";

function check(what: string, holds: boolean): void {
  if (!holds) throw new Error(`Wrong: ${what}`);
}

const content =
  "type inv a y:out; logic inv: y = !a; cell u1:inv rot0 @-9,1,-1,9; wire w u1.y; wire x -> u1.a;";
const inputs = [{ name: "chip.nl", content }];
const netlist: Netlist = readNetlist(inputs).netlist!;
const findings = lint(netlist).diagnostics.map((it) => formatDiagnostic(it));
check("lint", findings.some((it) => it.includes("[no-source]")));
check("explain", formatExplanation(explain(netlist.wires[0])).startsWith("w = "));
check("diff", formatDiff(diffNetlists(netlist, readNetlist("").netlist!)).includes("u1"));
const [{ name: span }] = analyse(inputs).symbols.lookUp("wire", "w");
check("edit", `${applyEdits(inputs, [{ span, text: "v" }])[0].content}`.includes("wire v"));
check("fix", applyFixes([{ name: "a.nl", content: "wire a\nwire b;" }]).applied.length === 1);
const [renamed] = applyRenames(inputs, [{ kind: "cell", from: "u1", to: "u2" }]);
check("rename", `${renamed.content}`.includes("u2.y"));
check("print", printStatements([{ kind: "cell", name: "u2", type: "t" }]) === "cell u2:t;\n");
check("HTML and script", renderHtml(netlist).includes("u1") && renderJs(netlist).includes("u1"));
check("PNG", (await Array.fromAsync(renderPng(netlist, { size: 64 }))).length > 0);
check("schematic", (await renderSchematic(netlist.cells[0])).includes("u1"));

const chip: Chip = await openChip("src/computer"), circuit: FlatCircuit = flatten(chip);
check("modules", circuit.instances.length === 2);
check("a chip from text", readChip({ inputs }).chip?.modules.size === 0);
const computer: Simulation = await openSimulation("src/computer");
const start: SimulationState = computer.save(), rom: MemoryContents = computer.memory("rom");
check("a run", computer instanceof Simulation && computer.runUntil({ out: 13 }, 200));
computer.restore(start);
const causes: Cause[] = computer.stepWithCauses()(computer.probe("pc").wires[0]!);
check("going back", computer.edge === 1 && Array.isArray(causes) && rom.read(0) === 0x40n);
const records: ComparisonRecord[] = compareNetlists(chip, chip);
check("compare", records.filter((it) => it.kind === "pair").length === 53);
const flat: Export = renderSv(chip, { flat: true, load: { rom: new Uint8Array([1]) } });
check("the flat export", flat.text!.includes("module computer"));
const site: OutputFile[] = await renderSite(chip, {
  run: { plan: { sets: [], loads: [], watches: [] } },
});
check("a site that runs", site.some(({ path }) => path === "run.js"));
check("errors", await openChip("none").catch((error) => error) instanceof ProjectError);
const unknown = await openSimulation("src/computer", { clock: "none" }).catch((error) => error);
check("errors of a run", unknown instanceof SimulationError);

export function mistakes(): unknown[] {
  return [
    // @ts-expect-error: A name is text.
    netlist.cells[0].type.name.toFixed(),
    // @ts-expect-error: A flat wire has no such field.
    circuit.wires[0].colour,
    // @ts-expect-error: A value is a number.
    computer.get("out").length,
    // @ts-expect-error: Only some kinds of record have the field.
    records[0].a,
    // @ts-expect-error: A memory is loaded from bytes or from a file.
    openSimulation("src/computer", { load: { rom: 1 } }),
    // @ts-expect-error: A plan has lists.
    renderSite(chip, { run: { plan: {} } }),
  ];
}

console.log("Done");
