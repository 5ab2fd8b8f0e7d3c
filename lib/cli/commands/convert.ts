import { UsageError } from "../../io/failure.ts";
import { readInputs } from "../../io/inputs.ts";
import type { Chip } from "../../query/chip.ts";
import { importOnDemand } from "../../on_demand.ts";
import { readFiles, readNetlist } from "../../read.ts";
import { checkChip } from "../../workspace/check.ts";
import { openWorkspace, type Workspace } from "../../workspace/workspace.ts";
import { defineCommand } from "../flags/command.ts";
import { flagsOf, type RequestOf } from "../flags/flag.ts";
import {
  AGAINST,
  LINT,
  orStandardInput,
  PHOTOS,
  READING,
  REPORTING,
  validateAgainst,
} from "../flags/shared.ts";
import { OUTPUT_FIELDS } from "../outputs/flags.ts";
import { passes, report } from "../outputs/report.ts";
import { validateTargets } from "../outputs/target_flags.ts";

export const CONVERT_FIELDS = {
  ...OUTPUT_FIELDS,
  photos: PHOTOS,
  against: AGAINST,
  lint: LINT,
  ...REPORTING,
  ...READING,
};

export type ConvertRequest = RequestOf<typeof CONVERT_FIELDS>;

export default defineCommand({
  usage: "[FLAGS] [--] [FILES...]",
  description: "Reads the files in order as one netlist, checks it, and writes the outputs that " +
    "are asked for. A folder stands for its nlconv.json, or else for every .nl file in it. With " +
    'no file, or "-", standard input is read, and an output goes to standard output.',
  examples: [
    ["my-chip", "Only check"],
    ["--html <in.nl >netlist.html", "Convert in a pipe"],
    ["--html netlist.html --png all.png -- *.nl", "Read once, write several outputs"],
    ["--schematic ff.svg --around c:ff1 my-chip", "Draw a schematic"],
  ],
  fields: CONVERT_FIELDS,
  validate: validateConversion,
  run: convert,
});

/** `printers` are the flags that use standard output, apart from those of outputs. */
export function validateConversion(request: ConvertRequest, printers: string[] = []): void {
  const { targets, against, inputs } = request;
  validateTargets(targets, flagsOf(CONVERT_FIELDS), printers);
  for (const { output } of targets) {
    if (output.kind === "text" && output.comparesRevisions && against.length === 0) {
      throw new UsageError(`--${output.flag} needs --against`);
    }
  }
  validateAgainst(against, inputs);
}

/** `use` gets the chip once it has passed the checks, before any output is written. */
export async function convert(
  request: ConvertRequest,
  use?: (chip: Chip, workspace: Workspace) => void | Promise<void>,
): Promise<number> {
  const writing = request.targets.length > 0 ? await import("../outputs/write.ts") : undefined;
  writing?.refuseNetlistTargets(request);
  request = { ...request, inputs: orStandardInput(request.inputs, "--help") };
  const baseline = request.against.length > 0
    ? await (await importOnDemand<typeof import("../../workspace/baseline.ts")>(
      "lib/workspace/baseline.ts",
    )).readBaseline(request.against, request)
    : undefined;
  const workspace = await openWorkspace(request);
  const writer = await writing?.OutputWriter.prepare(request, workspace, baseline);

  // A plain check hands its netlist to nothing, and so saves the time of sorting and freezing it.
  const read = writer || use || request.lint ? readNetlist : readFiles;
  let checked = await checkChip(
    workspace,
    request,
    (it) => read(readInputs(it.paths), it.settings),
  );
  if (writer) checked = await writer.withExports(checked);
  report(checked, request, writer ? "write" : use ? "ask" : "check");
  if (!passes(checked, request)) return 1;
  await use?.(checked.chip!, workspace);
  await writer?.write(checked);
  return 0;
}
