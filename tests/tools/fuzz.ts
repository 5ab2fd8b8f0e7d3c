// Mutates the fixtures, and sends each result through the reader, the lint and the text outputs.
//   deno task fuzz [SECONDS] [SEED]

import { diagnosticRecord, formatDiagnostic, lint, readNetlist } from "../../lib/mod.ts";
import {
  renderHtml,
  renderJs,
  renderSv,
  renderSvCells,
  renderSvg,
  renderYosysJson,
} from "../../render/mod.ts";
import { ok } from "../support/assert.ts";
import { DEMO_TEXT, fixture } from "../support/netlists.ts";
import { Random } from "../support/random.ts";

const SCRAPS = [
  ...'; : , . @ - -> + ~ ~~ ~{ } [0] [1] [99999] " \\ # \n \r \0 \ufeff “ → // /* é 𝔸 <<<<<<< ======='
    .split(" "),
  ..." type cell wire alias label define signal doc attrib unchecked rot90 ,flip virtual :out :tri :inout :nc"
    .split(/(?= )/),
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
  for (
    const diagnostic of [
      ...diagnostics,
      ...findings,
      ...exports.flatMap((it) => it.diagnostics),
    ]
  ) {
    const { source, start, end } = diagnostic.span;
    ok(0 <= start && start <= end && end <= source.text.length, "a span lies in its source");
    ok(
      !/[^\P{Cc}\n]/u.test(formatDiagnostic(diagnostic)),
      "no control character reaches the terminal",
    );
    JSON.stringify(diagnosticRecord(diagnostic));
  }
  if (!netlist) return false;
  renderHtml(netlist);
  new Function(renderJs(netlist))();
  ok(!/"[^"<>]*(NaN|Infinity)[^"<>]*"/.test(renderSvg(netlist)), "the SVG's numbers are finite");
  JSON.parse(exports[2].text ?? "{}");
  return true;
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

export const SEEDS = [DEMO_TEXT, fixture("every_statement.nl"), fixture("awkward_names.nl")];

if (import.meta.main) {
  const [seconds = 60, seed = Date.now() % 1e9] = Deno.args.map(Number);
  const random = new Random(seed), deadline = Date.now() + 1000 * seconds;
  let runs = 0, valid = 0;
  for (; Date.now() < deadline; runs++) {
    const input = mutate(random.pick(SEEDS), random);
    try {
      if (exercise(input)) valid++;
    } catch (error) {
      const path = Deno.makeTempFileSync({ suffix: ".nl" });
      Deno.writeFileSync(path, typeof input === "string" ? new TextEncoder().encode(input) : input);
      console.error(`Seed ${seed}, run ${runs}: the input is in ${path}`);
      throw error;
    }
  }
  console.log(`Seed ${seed}: ${runs} inputs, ${valid} of them valid netlists, and no finding`);
}
