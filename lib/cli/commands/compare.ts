import { compareCircuits } from "../../compare/compare.ts";
import { SIDE_NAMES } from "../../compare/comparison.ts";
import { comparisonRecords } from "../../compare/record.ts";
import { formatComparison } from "../../compare/report.ts";
import { findSettled } from "../../compare/settled.ts";
import { UsageError } from "../../io/failure.ts";
import { shellWord, STANDARD_STREAM, writeUnlessClosed } from "../../io/terminal.ts";
import { type Both, both, type Side } from "../../match/graph.ts";
import { absoluteUrl } from "../../names/links.ts";
import { localMapUrl } from "../../names/local_server.ts";
import { importOnDemand } from "../../on_demand.ts";
import type { Chip } from "../../query/chip.ts";
import { flatten } from "../../query/flatten.ts";
import { counted, listed } from "../../util/messages.ts";
import { adoptionPath, type OpenedSide } from "../../workspace/adoption.ts";
import { readSoundChip } from "../../workspace/sound_chip.ts";
import { openWorkspace } from "../../workspace/workspace.ts";
import { defineCommand } from "../flags/command.ts";
import { otherField, sameField } from "../flags/comparing.ts";
import { flagsOf, type RequestOf, toggle } from "../flags/flag.ts";
import { formatField, PHOTOS, READING, REPORTING, requireFiles } from "../flags/shared.ts";
import { ADOPT, adoptInto } from "../outputs/adoption.ts";
import { OUTPUT_FIELDS } from "../outputs/flags.ts";
import { type AnyOutput, targetsField, validateTargets } from "../outputs/target_flags.ts";

const SITE: AnyOutput = {
  kind: "folder",
  flag: "site",
  help: "Also write A's map, with both schematics of each disagreement",
  example: "site",
};

const FIELDS = {
  compare: toggle({ name: "compare" }),
  others: otherField(
    "A file or folder of B (repeatable). Then all that is named without a flag is A",
  ),
  same: sameField(),
  adopt: ADOPT,
  targets: targetsField([SITE]),
  photos: PHOTOS,
  emptyMemories: OUTPUT_FIELDS.emptyMemories,
  isJson: formatField("Write a report (the default), or JSON Lines"),
  listsAll: toggle({ name: "list-all", help: "Cut no list of the report short" }),
  showsDictionary: toggle({ name: "dictionary", help: "List the types and ports that correspond" }),
  strict: toggle({ name: "strict", help: "Fail if the two disagree, or are unrelated" }),
  jsonDiagnostics: REPORTING.jsonDiagnostics,
  ...READING,
};

type Request = RequestOf<typeof FIELDS>;

export default defineCommand({
  usage: "compare A B [FLAGS]\n       nlconv compare FILES... --other B [FLAGS]",
  description: "Pairs the cells of two independent tracings of a chip, or of a chip and a part " +
    "of it, and says where they disagree. They need share no names, types or coordinates. A and " +
    "B are each a file, a folder, a project or a quoted pattern.",
  examples: [
    ["compare my-chip their-chip", "List the disagreements"],
    ["compare chip.nl logic.nl --other their-chip", "Read A from two files"],
    ["compare my-chip their-chip --same g12=alu", "Settle a pair by hand"],
    ["compare my-chip their-chip --adopt", "Give my-chip their names and logic"],
    ["compare my-chip their-chip --site review", "Review them on the map"],
  ],
  fields: FIELDS,
  limit: "reads two netlists",
  validate(request): void {
    validateTargets(request.targets, flagsOf(FIELDS));
    const inputs = inputsOf(request).flat();
    if (request.adopt) requireFiles(inputs, "--adopt adds a file to a netlist");
    if (inputs.filter((it) => it === STANDARD_STREAM).length > 1) {
      throw new UsageError("Only one of A and B can be read from standard input");
    }
  },
  run: compare,
});

async function compare(request: Request): Promise<number> {
  const sides = [await readSide(request, 0), await readSide(request, 1)] as const;
  const adopted = request.adopt && adoptionPath(request.adopt.path, sides[0].workspace);
  const circuits = both((side) => flatten(sides[side].chip));
  const settled = findSettled(circuits, request.same);
  if ("problem" in settled) throw new UsageError(`--same ${settled.problem}`);
  const siteWriters = await Promise.all(
    request.targets.map(async (target) =>
      (await importOnDemand<typeof import("../outputs/compared_site.ts")>(
        "lib/cli/outputs/compared_site.ts",
      )).prepareComparedSite(target, { ...request, lint: false }, sides[0].workspace)
    ),
  );
  const comparison = compareCircuits(circuits, settled);
  for (const write of siteWriters) await write(sides[0].chip, comparison);

  const [a, b] = sides.map(({ chip }) => absoluteUrl(chip.top.defines["map-url"]?.value));
  const records = comparisonRecords(comparison, { a: a ?? localMapUrl(), b });
  const titles = { a: sides[0].title, b: sides[1].title };
  const text = request.isJson
    ? records.map((record) => `${JSON.stringify(record)}\n`).join("")
    : formatComparison(records, { ...request, titles, shellWord });
  writeUnlessClosed(Deno.stdout, text);
  if (adopted) await adoptInto(adopted, comparison, sides);
  const agree = comparison.isRelated && comparison.disagreements.length === 0;
  return request.strict && !agree ? 1 : 0;
}

async function readSide(
  request: Request,
  side: Side,
): Promise<OpenedSide & { title: string; chip: Chip }> {
  const inputs = inputsOf(request)[side], title = listed(inputs, "and");
  const own = { ...request, inputs }, workspace = await openWorkspace(own);
  const refusal = `Cannot compare, since ${SIDE_NAMES[side]} (${title}) has errors`;
  return { title, request: own, workspace, chip: await readSoundChip(workspace, refusal) };
}

function inputsOf({ inputs, others, adopt }: Request): Both<readonly string[]> {
  if (others.length > 0 && inputs.length > 0) return [inputs, others];
  if (others.length === 0 && inputs.length === 2) return [[inputs[0]], [inputs[1]]];
  if (inputs.length < 2 && adopt?.path) {
    throw new UsageError(`--adopt has taken "${adopt.path}" as its file. Write it after A and B`);
  }
  if (inputs.length < 2) throw new UsageError("Name two netlists, as in nlconv compare A B");
  throw new UsageError(
    `Cannot tell A from B among ${counted(inputs.length, "input")}. ` +
      "Put a pattern in quotes, or write --other before each file of B",
  );
}
