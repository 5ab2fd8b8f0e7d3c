import { applyFixes } from "../../edit/fix.ts";
import { changesBetween, type FileChange } from "../../io/save.ts";
import { formatPlace } from "../../source/source.ts";
import { postorder } from "../../util/graph.ts";
import { afterChanges, oneForEachFile } from "../../workspace/changes.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { defineCommand } from "../flags/command.ts";
import { toggle } from "../flags/flag.ts";
import { requireFiles } from "../flags/shared.ts";
import { type InputsOf, type Plan, rewrite, REWRITE_FIELDS } from "../outputs/rewrite.ts";

export default defineCommand({
  usage: "fix [FLAGS] [--] FILES...",
  description: "Mends slips of typing in the netlist's own files, where there is no doubt about " +
    "what was meant. With --lint, it also makes the text follow the drawing.",
  examples: [
    ["fix my-chip", "Mend slips of typing"],
    ["fix --lint --dry-run my-chip", "Show what following the drawing would change"],
  ],
  fields: { fix: toggle({ name: "fix" }), ...REWRITE_FIELDS },
  limit: "changes the netlist's own files",
  validate: ({ inputs }) => requireFiles(inputs, "--fix changes files"),
  run: (request) => rewrite(request, (top, inputsOf) => planFixes(top, inputsOf, request.lint)),
});

/** A file that several netlists read is mended for each in turn. */
function planFixes(top: Workspace, inputsOf: InputsOf, lint: boolean): Plan {
  const changes: FileChange[] = [], steps: string[] = [];
  for (const workspace of postorder([top], ({ modules }) => modules.map((it) => it.workspace))) {
    const inputs = afterChanges(inputsOf(workspace), changes), { settings } = workspace;
    const { inputs: edited, applied } = applyFixes(inputs, {
      ...settings,
      allow: settings.allowed,
      lint,
    });
    changes.push(...changesBetween(inputs, edited));
    for (const { diagnostic: { span, code }, fix } of applied) {
      steps.push(`${formatPlace(span)}: fix: ${fix.title} [${code}]`);
    }
  }
  return { changes: oneForEachFile(changes), steps };
}
