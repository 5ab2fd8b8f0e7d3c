import { didYouMean, nearest } from "../../names/nearest.ts";
import { UsageError, withHint } from "../io/failure.ts";
import { STANDARD_STREAM } from "../io/terminal.ts";
import type { Output } from "../outputs/output.ts";
import { OUTPUTS } from "../outputs/table.ts";
import { checkCombination } from "./combinations.ts";
import type { Command } from "./command.ts";
import { type Option, OPTIONS } from "./options.ts";

const FLAGS = [...OUTPUTS, ...OPTIONS].map(({ flag }) => flag);

export function parseCommand(args: readonly string[]): Command {
  const command: Command = {
    inputs: [],
    targets: [],
    conditions: [],
    defines: Object.create(null),
    allowed: new Set(),
    photos: new Map(),
    renames: [],
    against: [],
    explained: [],
  };
  // Not `node:util`'s `parseArgs`: it knows neither optional values nor ones such as `-70,180`, and
  // loading it would add a twentieth to a check.
  const rest = args.toReversed(), given = new Set<string>();
  for (let arg; (arg = rest.pop()) !== undefined;) {
    if (arg === "--") command.inputs.push(...rest.splice(0).reverse());
    else if (/^-./s.test(arg)) given.add(readFlag(command, arg === "-h" ? "--help" : arg, rest));
    else command.inputs.push(arg);
  }
  if (!command.help && !command.version) checkCombination(command, given);
  return command;
}

/** `rest` has the arguments that follow, with the next one last. Gives the flag's name. */
function readFlag(command: Command, arg: string, rest: string[]): string {
  const [, written, inline] = /^([^=]*)(?:=(.*))?$/s.exec(arg)!, next = rest.at(-1);
  const isWritten = ({ flag }: { flag: string }): boolean => `--${flag}` === written;
  const output = OUTPUTS.find(isWritten), option = OPTIONS.find(isWritten);
  if (!output && !option) throw unknownFlag(written);
  // `--site -h` asks about the flag, so its missing value is no mistake.
  if (next === "-h" || next === "--help") return "help";
  const takeValue = (): string | undefined =>
    inline ??
      (next === undefined || next.startsWith("--") || isFlag(next) ? undefined : rest.pop());
  if (output) addTarget(command, output, takeValue());
  else applyOption(command, option!, option!.value ? takeValue() : inline);
  return written.slice(2);
}

/** Whether an argument is one of our flags, even with a dash too few. */
function isFlag(arg: string): boolean {
  return arg === "-h" || FLAGS.includes(/^--?([^=]+)/.exec(arg)?.[1] ?? "");
}

function addTarget({ targets }: Command, output: Output, path = STANDARD_STREAM): void {
  if (output.kind === "folder" && (path === STANDARD_STREAM || path === "")) {
    throw new UsageError(
      `--${output.flag} needs a folder, as in --${output.flag} ${output.example}`,
    );
  }
  if (path === "") throw new UsageError(`--${output.flag} has an empty file name`);
  if (isFlag(path)) {
    throw new UsageError(`"${path}" is a flag. For a file of that name, write "./${path}"`);
  }
  targets.push({ output, path: path === "/dev/stdout" ? STANDARD_STREAM : path });
}

function applyOption(command: Command, option: Option, value: string | undefined): void {
  if (option.value && value === undefined) {
    throw new UsageError(`--${option.flag} needs a value: --${option.flag} ${option.value}`);
  }
  if (!option.value && value !== undefined) throw new UsageError(`--${option.flag} takes no value`);
  option.apply(command, value ?? "");
}

function unknownFlag(written: string): UsageError {
  const bare = written.replace(/^-+/, "");
  const meant = FLAGS.find((flag) => flag === bare) ?? nearest(bare, FLAGS) ??
    FLAGS.find((flag) => bare.length > 2 && flag.startsWith(bare));
  const hint = meant ? didYouMean(`--${meant}`) : "See nlconv --help";
  return new UsageError(withHint(`Unknown flag "${written}"`, hint));
}
