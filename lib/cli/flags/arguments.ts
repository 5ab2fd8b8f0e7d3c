import { didYouMean, nearest } from "../../names/nearest.ts";
import { UsageError, withHint } from "../io/failure.ts";
import { STANDARD_STREAM } from "../io/terminal.ts";
import { isPicture, type Output } from "../outputs/output.ts";
import { OUTPUTS } from "../outputs/table.ts";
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
  };
  // Not `node:util`'s `parseArgs`: it knows neither optional values nor ones such as `-70,180`, and
  // loading it would add a twentieth to a check.
  const rest = args.toReversed();
  for (let arg; (arg = rest.pop()) !== undefined;) {
    if (arg === "--") command.inputs.push(...rest.splice(0).reverse());
    else if (/^-./s.test(arg)) readFlag(command, arg === "-h" ? "--help" : arg, rest);
    else command.inputs.push(arg);
  }
  if (!command.help && !command.version) checkCombination(command);
  return command;
}

/** `rest` has the arguments that follow, with the next one last. */
function readFlag(command: Command, arg: string, rest: string[]): void {
  const [, written, inline] = /^([^=]*)(?:=(.*))?$/s.exec(arg)!, next = rest.at(-1);
  const isWritten = ({ flag }: { flag: string }): boolean => `--${flag}` === written;
  const output = OUTPUTS.find(isWritten), option = OPTIONS.find(isWritten);
  if (!output && !option) throw unknownFlag(written);
  // `--site -h` asks about the flag, so its missing value is no mistake.
  if (next === "-h" || next === "--help") return;
  const takeValue = (): string | undefined =>
    inline ??
      (next === undefined || next.startsWith("--") || isFlag(next) ? undefined : rest.pop());
  if (output) addTarget(command, output, takeValue());
  else applyOption(command, option!, option!.value ? takeValue() : inline);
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

function checkCombination(command: Command): void {
  const { targets, inputs, serve } = command;
  const [first, second] = targets.filter(({ path }) => path === STANDARD_STREAM);
  if (second) {
    const flags = `--${first.output.flag} and --${second.output.flag}`;
    throw new UsageError(`${flags} both go to standard output: give one of them a file`);
  }
  const pictureFlag = (["size", "region", "background"] as const).find((flag) => flag in command);
  if (pictureFlag && !targets.some(({ output }) => isPicture(output))) {
    throw new UsageError(`--${pictureFlag} needs a PNG or SVG output, such as --png FILE`);
  }
  if (command.photos.size > 0 && !serve && !targets.some(({ output }) => output.flag === "site")) {
    throw new UsageError("--photo needs --site or --serve");
  }
  if (
    command.svPortable &&
    !targets.some(({ output }) => /^sv(-cells)?$/.test(output.flag))
  ) {
    throw new UsageError("--sv-portable needs --sv or --sv-cells");
  }
  if (command.port !== undefined && !serve) throw new UsageError("--port needs --serve");
  if (serve && targets.length > 0) {
    throw new UsageError(`--serve writes no files: run --${targets[0].output.flag} on its own`);
  }
  if (serve && (inputs.length === 0 || inputs.includes(STANDARD_STREAM))) {
    throw new UsageError("--serve watches files, and cannot read standard input: name the files");
  }
}
