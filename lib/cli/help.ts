import { COMMANDS, CONVERT, type LoadedCommand } from "./commands.ts";
import { flagsOf } from "./flags/flag.ts";
import { OUTPUTS } from "./outputs/table.ts";

const WIDTH = 80;

/** What `--help` prints. It fits one screen. */
export function overview(): string {
  const outputs = OUTPUTS.filter(({ help }) => help).map(({ flag }) => `--${flag}`);
  return [
    "nlconv checks a chip's netlist, and converts it:",
    "  nlconv --html <in.nl >netlist.html",
    "  nlconv --png all.png --site public my-chip",
    wrap(`Outputs: ${outputs.join(" ")}`),
    "",
    "It also has commands. nlconv serve my-chip is the same as --serve my-chip.",
    columns(COMMANDS.map(({ name, summary }) => [name, summary])),
    "",
    `Flags and examples: nlconv help ${CONVERT.name}, nlconv help COMMAND. Also --version.`,
  ].join("\n");
}

export function commandHelp({ command }: LoadedCommand): string {
  const { usage, description, examples, fields, mainFlags } = command;
  const flags = flagsOf(fields)
    .filter(({ name, help }) => help && (mainFlags?.includes(name) ?? true))
    .map(({ name, value, help }) => [`--${name} ${value ?? ""}`, help!] as const);
  return [
    `Usage: nlconv ${usage}`,
    wrap(description),
    `Examples:\n${columns(examples.map(([line, meaning]) => [`nlconv ${line}`, meaning]))}`,
    `Flags:\n${columns(flags)}`,
    ...mainFlags ? [`It also takes the flags in nlconv help ${CONVERT.name}.`] : [],
    "Exit status: 0 on success, 1 for errors in the files, 2 for a wrong command.",
  ].join("\n\n");
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join("\n");
}

function wrap(text: string): string {
  return text.replace(new RegExp(`(.{1,${WIDTH}})(?: |$)`, "g"), "$1\n").trimEnd();
}
