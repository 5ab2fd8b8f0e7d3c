import { applyFixes } from "../../edit/fix.ts";
import { formatPlace } from "../../source/source.ts";
import { defineCommand } from "../flags/command.ts";
import { toggle } from "../flags/flag.ts";
import { requireFiles } from "../flags/shared.ts";
import { rewrite, REWRITE_FIELDS } from "../outputs/rewrite.ts";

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
  run: (request) =>
    rewrite(request, (inputs, { settings }) => {
      const options = { ...settings, allow: settings.allowed, lint: request.lint };
      const { inputs: edited, applied } = applyFixes(inputs, options);
      const steps = applied.map(({ diagnostic: { span, code }, fix }) =>
        `${formatPlace(span)}: fix: ${fix.title} [${code}]`
      );
      return { edited, projectChanges: [], steps };
    }),
});
