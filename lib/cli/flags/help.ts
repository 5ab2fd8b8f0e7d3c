import { OUTPUTS } from "../outputs/table.ts";
import { OPTIONS } from "./options.ts";

const INTRODUCTION =
  `nlconv checks chip netlists, and turns them into pages, pictures, maps and HDL.

Examples:
  nlconv --lint *.nl                                     Check, and look for tracing mistakes
  nlconv --serve *.nl                                    Browse the chip while you edit it
  nlconv --html netlist.html --png all.png -- *.nl       Read once, write several outputs
  nlconv --png fig.png --region c:u1 --size 1200 *.nl    Draw one cell

Usage: nlconv [FLAGS] [--] [FILES...]
The files are read in order as one netlist; with no file, or "-", standard input is read.
A folder stands for its nlconv.json, or else for every .nl file in it.`;

const FLAG_COLUMN = 26;

export function helpText(): string {
  const line = (usage: string, help: string): string => `  ${usage}`.padEnd(FLAG_COLUMN) + help;
  const outputs = OUTPUTS.flatMap(({ flag, kind, help }) =>
    help ? line(`--${flag} ${kind === "folder" ? "DIR" : "[FILE]"}`, help) : []
  );
  const sections = [...Map.groupBy(OPTIONS, ({ section }) => section)].map(([section, options]) =>
    [`${section}:`, ...options.map((it) => line(`--${it.flag} ${it.value ?? ""}`, it.help))].join(
      "\n",
    )
  );
  return [
    INTRODUCTION,
    ['Outputs (with no FILE, or "-", written to standard output):', ...outputs].join("\n"),
    ...sections,
    "Exit status: 0 on success, 1 for errors in the netlist or its files, 2 for a wrong command.",
  ].join("\n\n");
}
