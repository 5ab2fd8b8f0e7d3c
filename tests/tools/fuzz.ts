// Mutates netlists, project files and tracings, and sends each result through all that reads it.
//   deno task fuzz [SECONDS] [SEED]

import { importTracing } from "../../lib/import/deroute.ts";
import { readTracing } from "../../lib/import/deroute_file.ts";
import { ImportError } from "../../lib/import/refusal.ts";
import {
  type Diagnostic,
  diagnosticRecord,
  diffNetlists,
  explain,
  formatDiagnostic,
  formatDiff,
  formatExplanation,
  lint,
  type Netlist,
  readNetlist,
  Simulation,
  SimulationError,
} from "../../lib/mod.ts";
import { parseProjectFile } from "../../lib/project/project_file.ts";
import {
  renderHtml,
  renderJs,
  renderSv,
  renderSvCells,
  renderSvg,
  renderYosysJson,
} from "../../render/mod.ts";
import { ok } from "../support/assert.ts";
import { SAMPLE, xmlz } from "../support/deroute.ts";
import { utf8 } from "../support/encodings.ts";
import { DEMO_TEXT, fixture, read } from "../support/netlists.ts";
import { Random } from "../support/random.ts";

const SCRAPS = [
  ...'; : , . @ - -> + ~ ~~ ~{ } [0] [1] [99999] " \\ # \n \r \0 \ufeff “ → // /* é 𝔸 <<<<<<< ======='
    .split(" "),
  ..." type cell wire alias label define signal doc attrib unchecked rot90 ,flip virtual :out :tri :inout :nc"
    .split(/(?= )/),
  ..." logic if on = ! & | ^ ? ( ) 1 < > &amp; &#0; E9 { [ null".split(/(?= )/),
  ..." memory read address write weak :out0 :out1".split(/(?= )/),
  ..."0 1e3 .5 100000 0.0000001 __proto__ constructor </script> # nlconv: allow".split(/(?= )/),
];

/** Throws if an output fails or is malformed. True if the input was a valid netlist. */
export function exercise(content: string | Uint8Array) {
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
  simulate(netlist);
  formatDiff(diffNetlists(DEMO, netlist));
  const again = readNetlist([{ name: "fuzz.nl", content }]).netlist!;
  ok(diffNetlists(netlist, again).length === 0, "a netlist does not differ from itself");
  return true;
}

/** The first input is the clock, and the others rise one by one. A loop that never settles may be refused. */
function simulate(netlist: Netlist) {
  try {
    const inputs = new Simulation(netlist).inputs.map(({ name }) => name);
    const simulation = new Simulation(netlist, { clock: inputs[0] });
    for (const name of inputs.slice(1)) {
      simulation.set(name, 1);
      simulation.step(3);
    }
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
  }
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

function exerciseProject(content: string | Uint8Array) {
  const { diagnostics } = parseProjectFile({ name: "nlconv.json", content });
  checkDiagnostics(diagnostics);
  return diagnostics.length === 0;
}

async function exerciseTracing(content: string | Uint8Array) {
  try {
    const tracing = await readTracing(typeof content === "string" ? utf8(content) : content);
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

export function mutate(text: string, random: Random): string | Uint8Array {
  const parts = text.split(/([\w~{}[\]]+)/), words = parts.filter((_, i) => i % 2);
  for (let count = 1 + random.below(3); count > 0; count--) {
    const at = random.below(parts.length), isNumber = /^\d+$/.test(parts[at]);
    random.pick([
      () => parts[at] = "",
      () => parts[at] = random.pick(words),
      () => parts[at] += random.pick(SCRAPS),
      () => parts.splice(at, random.below(40), ""),
      () => parts.splice(random.below(parts.length), 0, ...parts.slice(at, at + random.below(40))),
      // These two mostly leave a valid netlist, and so reach the outputs.
      () => parts[at] = isNumber ? String(random.below(10 ** random.below(6))) : parts[at],
      () => {
        const [old, scrap] = [parts[at], random.pick(SCRAPS)];
        parts.forEach((part, i) =>
          parts[i] = part === old && !isNumber ? old + scrap.trim() : part
        );
      },
    ])();
  }
  if (random.chance(0.9)) return parts.join("");
  const bytes = new TextEncoder().encode(parts.join(""));
  bytes[random.below(bytes.length)] = random.below(256);
  return bytes;
}

const DEMO = read(DEMO_TEXT);
const NETLISTS = [
  DEMO_TEXT,
  ...["every_statement.nl", "awkward_names.nl", "memories.nl"].map(fixture),
];
const PROJECT =
  `{"files": ["a.nl", "**/*.nl"], "conditions": ["a"], "allow": ["open-input"], // A remark
  "defines": {"png-scale": 2, "a": "b"},
  "photos": [{"path": "a.jpg", "name": "A", "corner": [-1, 2], "width": 30, "rotation": 4}],
  "modules": {"core": "core.nl"},
  "simulation": {"clock": "clk", "set": ["a=1@2"], "load": {"rom": "a.hex"}, "watch": ["*"]}}`;

/** Mostly in the labels and numbers, or else few would get past the XML parser. */
function mutateTracing(random: Random) {
  if (random.chance(0.1)) return mutate(SAMPLE, random);
  const xml = SAMPLE.replace(/(?<=<(Label|Type|Lambda\w+)>)[^<]*/g, (text, tag) => {
    if (!random.chance(0.03)) return text;
    if (tag === "Type") {
      return random.pick(SAMPLE.match(/(?<=<Type>)\w+/g)!.concat("ViasInout", "ViasPower"));
    }
    if (tag !== "Label") {
      return String(
        random.chance(0.9)
          ? random.below(100)
          : (random.below(1e3) - 500) * 10 ** (random.below(14) - 8),
      );
    }
    return random.pick([text, "", "not ", "a"]) + random.pick(SCRAPS).replace(/[<&\0]/g, "");
  });
  if (random.chance(0.7)) return xml;
  const zip = xmlz(xml, 10 ** (random.below(9) - 4));
  if (random.chance(0.5)) zip[random.below(zip.length)] = random.below(256);
  return zip;
}

/** For each kind of file, how to make one and how to try it. */
export const TARGETS = {
  ".nl": [(random: Random) => mutate(random.pick(NETLISTS), random), exercise],
  ".json": [(random: Random) => mutate(PROJECT, random), exerciseProject],
  ".xmlz": [mutateTracing, exerciseTracing],
} as const;

if (import.meta.main) {
  const [seconds = 60, seed = Date.now() % 1e9] = Deno.args.map(Number);
  const random = new Random(seed), deadline = Date.now() + 1000 * seconds;
  const valid = Object.fromEntries(Object.keys(TARGETS).map((suffix) => [suffix, 0]));
  let runs = 0;
  for (; Date.now() < deadline; runs++) {
    for (const [suffix, [make, tryIt]] of Object.entries(TARGETS)) {
      const input = make(random);
      try {
        if (await tryIt(input)) valid[suffix]++;
      } catch (error) {
        const path = Deno.makeTempFileSync({ suffix });
        Deno.writeFileSync(path, typeof input === "string" ? utf8(input) : input);
        console.error(`Seed ${seed}, run ${runs}: the input is in ${path}`);
        throw error;
      }
    }
  }
  console.log(`Seed ${seed}: ${runs} inputs of each kind, and no finding. Valid ones:`, valid);
}
