import { OUTPUTS } from "../outputs/table.ts";
import { OPTIONS } from "./options.ts";

const INTRODUCTION =
  `nlconv helps to trace a chip's netlist, to check it, to understand it and to convert it.

Examples:
  nlconv --lint my-chip                                  Check, and look for tracing mistakes
  nlconv --html netlist.html --png all.png -- *.nl       Read once, write several outputs
  nlconv --init my-chip die.jpg                          Make a project of a photograph,
  nlconv --edit my-chip                                  and trace on it
  nlconv --explain w:clk my-chip                         Say what drives a wire
  nlconv --against git:main --diff - my-chip             Say what has changed

Usage: nlconv [FLAGS] [--] [FILES...]
The files are read in order as one netlist. A folder stands for its nlconv.json, or else for every
.nl file in it. With no file, or "-", standard input is read, and an output goes to standard output.`;

const TASKS: Readonly<Record<string, string>> = {
  "Checking": "lint strict allow all-warnings diagnostics cond define",
  "Converting": "html js png svg tiles region size background jobs",
  "Browsing and tracing": "site serve edit init layer photo port",
  "Understanding a signal": "explain schematic around depth",
  "Simulating": "sv sv-cells sv-portable json",
  "Comparing revisions": "against diff diff-json",
  "Changing the files": "fix rename keep-alias dry-run lsp",
  "About": "help version",
};

const FLAG_COLUMN = 26;

export function helpText(): string {
  const flags = [
    ...OUTPUTS.map(({ flag, kind, help }) => ({
      flag,
      help,
      value: kind === "folder" ? "DIR" : "[FILE]",
    })),
    ...OPTIONS,
  ];
  const lineOf = (name: string): string => {
    const { value = "", help } = flags.find(({ flag }) => flag === name)!;
    return `  --${name} ${value}`.padEnd(FLAG_COLUMN) + help;
  };
  return [
    INTRODUCTION,
    ...Object.entries(TASKS).map(([task, names]) =>
      [`${task}:`, ...names.split(" ").map(lineOf)].join("\n")
    ),
    "Exit status: 0 on success, 1 for errors in the netlist or its files, 2 for a wrong command.",
  ].join("\n\n");
}
