import { UsageError } from "../../io/failure.ts";
import { importOnDemand } from "../../on_demand.ts";
import { defineCommand } from "../flags/command.ts";
import { toggle, unlisted } from "../flags/flag.ts";
import { LINT, READING } from "../flags/shared.ts";

export default defineCommand({
  usage: "lsp [FLAGS]",
  description: "Speaks the Language Server Protocol on standard input and output. An editor " +
    "starts it, and gets errors, findings, completion, hover, definitions and renames.",
  examples: [["lsp --cond rev-b", "Read every project with a tag"]],
  fields: {
    lsp: toggle({ name: "lsp" }),
    stdio: toggle({ name: "stdio", help: "Changes nothing. Some editors pass it", needs: ["lsp"] }),
    ...READING,
    lint: unlisted(LINT),
  },
  limit: "only answers an editor",
  validate({ inputs: [first] }): void {
    if (first === undefined) return;
    throw new UsageError(`--lsp takes no files, since the editor names them: leave out "${first}"`);
  },
  async run(settings): Promise<number> {
    const stdio = await importOnDemand<typeof import("../../lsp/stdio.ts")>("lib/lsp/stdio.ts");
    return await stdio.serveEditor(settings);
  },
});
