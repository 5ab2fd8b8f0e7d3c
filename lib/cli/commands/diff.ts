import { UsageError } from "../../io/failure.ts";
import { STANDARD_STREAM } from "../../io/terminal.ts";
import { defineCommand } from "../flags/command.ts";
import { convert, CONVERT_FIELDS, type ConvertRequest, validateConversion } from "./convert.ts";

export default defineCommand({
  usage: "diff OLD NEW [FLAGS]\n       nlconv diff [FILE] --against OLD [FLAGS] [--] [FILES...]",
  description: "Says what has changed between two revisions of a netlist: what was added, " +
    "removed, renamed, moved or connected anew. OLD is a file, a folder or git:REV.",
  examples: [
    ["diff git:main my-chip", "Compare with a commit"],
    ["diff old-chip my-chip", "Compare two folders"],
    ["diff changes.md --against old-chip my-chip", "Write the report to a file"],
  ],
  fields: CONVERT_FIELDS,
  mainFlags: ["against", "diff-json", "site", "cond", "define"],
  validate: (request) => validateConversion(withOperands(request)),
  run: (request) => convert(withOperands(request)),
});

/** Without `--against`, the first name is the old netlist, and the report is printed. */
function withOperands(request: ConvertRequest): ConvertRequest {
  if (request.against.length > 0) return request;
  const report = request.targets.find(({ output }) => output.flag === "diff")!;
  const operands = report.path === STANDARD_STREAM ? [] : [report.path];
  const [old, ...inputs] = operands.concat(request.inputs);
  if (inputs.length === 0) {
    throw new UsageError("--diff needs --against, or two netlists, as in nlconv diff OLD NEW");
  }
  const targets = request.targets.map((it) =>
    it === report ? { ...it, path: STANDARD_STREAM } : it
  );
  return { ...request, against: [old], inputs, targets };
}
