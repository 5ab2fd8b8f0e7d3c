/**
 * The table of commands. A row gives both spellings, `nlconv NAME` and `nlconv --NAME`, and a line
 * of the help. A command is loaded only when it is asked for, so a check pays for no other.
 */

import { importOnDemand } from "../on_demand.ts";
import type { Command } from "./flags/command.ts";

export interface CommandRow {
  readonly name: string;
  readonly summary: string;
  readonly load: () => Promise<{ readonly default: Command }>;
}

/** What runs where no command is named. */
export const CONVERT: CommandRow = {
  name: "convert",
  summary: "Check a netlist, and write outputs",
  load: () => import("./commands/convert.ts"),
};

export const COMMANDS: readonly CommandRow[] = [
  {
    name: "lint",
    summary: "Check, and look for tracing mistakes",
    // A written import needs no permission, so this works in a pipe with none.
    load: () => import("./commands/lint.ts"),
  },
  {
    name: "serve",
    summary: "Show the map, and update it at each save",
    load: () => importOnDemand("lib/cli/commands/serve.ts"),
  },
  {
    name: "edit",
    summary: "Trace on the map, which writes the files",
    load: () => importOnDemand("lib/cli/commands/edit.ts"),
  },
  {
    name: "init",
    summary: "Make a project of a photograph or a Deroute tracing",
    load: () => importOnDemand("lib/cli/commands/init.ts"),
  },
  {
    name: "find",
    summary: "Find cells in the photograph, or check the traced ones",
    load: () => importOnDemand("lib/cli/commands/find.ts"),
  },
  {
    name: "fix",
    summary: "Mend slips of typing, and mistakes that the lint finds",
    load: () => importOnDemand("lib/cli/commands/fix.ts"),
  },
  {
    name: "rename",
    summary: "Rename things in every file",
    load: () => importOnDemand("lib/cli/commands/rename.ts"),
  },
  {
    name: "explain",
    summary: "Say what drives a wire, as formulas",
    load: () => importOnDemand("lib/cli/commands/explain.ts"),
  },
  {
    name: "simulate",
    summary: "Run the chip, and write a table or a waveform",
    load: () => importOnDemand("lib/cli/commands/simulate.ts"),
  },
  {
    name: "diff",
    summary: "Say what has changed between two revisions",
    load: () => importOnDemand("lib/cli/commands/diff.ts"),
  },
  {
    name: "compare",
    summary: "Find where two tracings of one chip disagree",
    load: () => importOnDemand("lib/cli/commands/compare.ts"),
  },
  {
    name: "lsp",
    summary: "Be an editor's language server",
    load: () => importOnDemand("lib/cli/commands/lsp.ts"),
  },
];

export interface LoadedCommand extends CommandRow {
  readonly command: Command;
}

export async function loadCommand(row: CommandRow): Promise<LoadedCommand> {
  return { ...row, command: (await row.load()).default };
}
