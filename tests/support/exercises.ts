// Sends a file through all that reads it. Each function throws if something fails or gives a
// malformed result, and says whether the file was valid.

import { adopt } from "../../lib/compare/adopt.ts";
import { compareCircuits } from "../../lib/compare/compare.ts";
import { comparisonRecords } from "../../lib/compare/record.ts";
import { formatComparison } from "../../lib/compare/report.ts";
import { isError } from "../../lib/diagnostics/log.ts";
import { importTracing } from "../../lib/import/deroute.ts";
import { readTracing } from "../../lib/import/deroute_file.ts";
import { ImportError } from "../../lib/import/refusal.ts";
import { lintModulePorts } from "../../lib/lint/module_ports.ts";
import {
  type Chip,
  type Diagnostic,
  diagnosticRecord,
  diffNetlists,
  explain,
  flatten,
  formatDiagnostic,
  formatDiff,
  formatExplanation,
  lint,
  readChip,
  readNetlist,
  Simulation,
  SimulationError,
} from "../../lib/mod.ts";
import { parseProjectFile } from "../../lib/project/project_file.ts";
import { asChip } from "../../lib/query/chip.ts";
import { HexFileError, parseHexFile } from "../../lib/simulate/hex_file.ts";
import { openChip, openSimulation, ProjectError } from "../../lib/workspace/mod.ts";
import {
  renderHtml,
  renderJs,
  renderSite,
  renderSv,
  renderSvCells,
  renderSvg,
  renderYosysJson,
} from "../../render/mod.ts";
import { packComparison } from "../../render/site/pack_comparison.ts";
import { deepEqual, ok } from "./assert.ts";
import { readComputer } from "./computer.ts";
import { utf8 } from "./encodings.ts";
import { DEMO_TEXT, read } from "./netlists.ts";

export type Content = string | Uint8Array;

const DEMO = read(DEMO_TEXT), COMPUTER = readComputer();

export function bytesOf(content: Content) {
  return typeof content === "string" ? utf8(content) : content;
}

export function exercise(content: Content, original = DEMO) {
  const { netlist, diagnostics } = readNetlist([{ name: "fuzz.nl", content }]);
  ok(
    !netlist === diagnostics.some((it) => it.severity === "error"),
    "a netlist comes exactly when no error does",
  );
  const exports = netlist
    ? [renderSv, renderSvCells, renderYosysJson].map((render) => render(netlist))
    : [];
  const findings = netlist ? lint(netlist).diagnostics : [];
  checkDiagnostics([...diagnostics, ...findings, ...exports.flatMap((it) => it.diagnostics)]);
  if (!netlist) return false;
  renderHtml(netlist);
  new Function(renderJs(netlist))();
  ok(!/"[^"<>]*(NaN|Infinity)[^"<>]*"/.test(renderSvg(netlist)), "the SVG's numbers are finite");
  JSON.parse(exports[2].text ?? "{}");
  for (const thing of [...netlist.cells, ...netlist.wires]) formatExplanation(explain(thing));
  exerciseChip(
    asChip(netlist),
    asChip(original),
    (adopted) =>
      readNetlist([{ name: "fuzz.nl", content }, { name: "adopted.nl", content: adopted }]),
  );
  formatDiff(diffNetlists(original, netlist));
  const again = readNetlist([{ name: "fuzz.nl", content }]).netlist!;
  ok(diffNetlists(netlist, again).length === 0, "a netlist does not differ from itself");
  return true;
}

/** `readWith` reads the chip again, with a file of what it has adopted from the original. */
function exerciseChip(
  chip: Chip,
  original: Chip,
  readWith: (adopted: string) => { diagnostics: readonly Diagnostic[] },
) {
  checkDiagnostics([...renderSv(chip, { flat: true }).diagnostics, ...lintModulePorts(chip)]);
  const circuit = flatten(chip);
  unlessRefused(() => {
    const [clock] = new Simulation(circuit).inputs;
    exerciseRun(new Simulation(circuit, { clock: clock?.name }));
  });

  const comparison = compareCircuits([circuit, flatten(original)]);
  formatComparison(comparisonRecords(comparison), {
    titles: { a: "A", b: "B" },
    listsAll: true,
    showsDictionary: true,
    shellWord: String,
  });
  JSON.stringify(packComparison(comparison));
  const adopted = comparison.isRelated && adopt(comparison, "B").text;
  const errors = adopted ? readWith(adopted).diagnostics.filter(isError) : [];
  deepEqual(errors.map((it) => formatDiagnostic(it)), [], "what is adopted has no errors");
}

/** The inputs rise one by one. A run from a saved state must go as it did the first time. */
function exerciseRun(simulation: Simulation) {
  const start = simulation.save();
  const run = () => {
    for (const { name } of simulation.inputs.slice(1)) {
      simulation.set(name, 1);
      simulation.step(3);
    }
    const causesOf = simulation.stepWithCauses();
    for (const wire of simulation.circuit.wires) causesOf(wire);
    return simulation.probes("*").map(({ label }) => label).concat(simulation.levels().join(""));
  };
  const first = run();
  simulation.restore(start);
  deepEqual(run(), first, "a run repeats itself");
}

/** A loop that never settles may be refused, for example. */
function unlessRefused(work: () => void) {
  try {
    work();
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
  }
}

/** The files are those of the computer in the fixtures, whose top is `parts.nl` and `board.nl`. */
export async function exerciseFolder(files: Record<string, Content>) {
  const projects = Object.keys(files).filter((name) => name.endsWith(".json"));
  if (projects.some((name) => leavesFolder(files[name]))) return false;
  const folder = Deno.makeTempDirSync();
  try {
    for (const [name, content] of Object.entries(files)) {
      Deno.writeFileSync(`${folder}/${name}`, bytesOf(content));
    }
    const chip = await openChip(folder);
    for (const { top } of [chip, ...chip.modules.values()]) checkDiagnostics(lint(top).diagnostics);
    await renderSite(chip);
    exerciseChip(chip, COMPUTER, (adopted) =>
      readChip({
        inputs: ["parts.nl", "board.nl"].map((name) => ({ name, content: files[name] }))
          .concat({ name: "adopted.nl", content: adopted }),
      }));
    (await openSimulation(folder)).step(40);
    return true;
  } catch (error) {
    if (error instanceof ProjectError) checkDiagnostics(error.diagnostics);
    else if (!(error instanceof SimulationError)) throw error;
    return false;
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

/** A changed path could name any folder of the computer that runs the fuzzer. */
function leavesFolder(content: Content) {
  const { files = [], modules, simulation } =
    parseProjectFile({ name: "nlconv.json", content }).settings;
  const paths = [...files, ...[...modules, ...simulation?.load ?? []].map(({ path }) => path)];
  return paths.some(({ value }) => /[/\\]|\.\./.test(value));
}

export function exerciseHex(content: Content) {
  const text = new TextDecoder().decode(bytesOf(content));
  const fits = COMPUTER.top.types.flatMap(({ memory }) => memory ?? []).map((memory) => {
    try {
      return parseHexFile(text, memory).length === 2 ** memory.address.length;
    } catch (error) {
      if (!(error instanceof HexFileError)) throw error;
      ok(0 <= error.start && error.start <= error.end && error.end <= text.length, error.message);
      return false;
    }
  });
  return fits.includes(true);
}

function checkDiagnostics(diagnostics: readonly Diagnostic[]) {
  for (const diagnostic of diagnostics) {
    const { source, start, end } = diagnostic.span;
    ok(0 <= start && start <= end && end <= source.text.length, "a span lies in its source");
    ok(
      !/[^\P{Cc}\n]/u.test(formatDiagnostic(diagnostic)),
      "no control character reaches the terminal",
    );
    JSON.stringify(diagnosticRecord(diagnostic));
  }
}

export function exerciseProject(content: Content) {
  const { diagnostics } = parseProjectFile({ name: "nlconv.json", content });
  checkDiagnostics(diagnostics);
  return diagnostics.length === 0;
}

export async function exerciseTracing(content: Content) {
  try {
    const tracing = await readTracing(bytesOf(content));
    const photo = tracing.entities.length % 2
      ? undefined
      : { path: "a.jpg", width: 400, height: 300 };
    const [[, project], ...sources] = importTracing(tracing, { title: "fuzz", photo }).files;
    ok(exerciseProject(project), "the project file is valid");
    return exercise(sources.map(([, text]) => text).join(""));
  } catch (error) {
    if (!(error instanceof ImportError)) throw error;
    ok(!error.message.includes("would have an error"), error.message);
    return false;
  }
}
