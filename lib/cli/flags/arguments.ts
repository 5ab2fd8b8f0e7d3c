import { parseArgs } from "node:util";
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
  // Each flag is scanned as a switch and takes its own value, which may be optional or start with
  // a minus sign. Left as it is, `-70,180,-60,190` would be split into one-letter flags.
  const whole = args.map((arg) => arg === "-h" ? "--help" : arg.replace(/^-(?=[^-])/, "--?"));
  const { tokens } = parseArgs({ args: whole, strict: false, tokens: true });
  let taken = -1;
  for (const token of tokens) {
    if (token.index === taken || token.kind === "option-terminator") continue;
    if (token.kind === "positional") {
      command.inputs.push(args[token.index]);
      continue;
    }
    // `--site -h` asks about the flag, so its missing value is no mistake.
    if (FLAGS.includes(token.name) && whole[token.index + 1] === "--help") continue;
    const takeValue = (): string | undefined => {
      const next = args[token.index + 1];
      if (token.inlineValue || next === undefined || next.startsWith("--") || isFlag(next)) {
        return token.value;
      }
      taken = token.index + 1;
      return next;
    };
    const output = OUTPUTS.find(({ flag }) => flag === token.name);
    const option = OPTIONS.find(({ flag }) => flag === token.name);
    if (output) addTarget(command, output, takeValue());
    else if (option) applyOption(command, option, option.value ? takeValue() : token.value);
    else throw unknownFlag(args[token.index].split("=")[0]);
  }
  if (!command.help && !command.version) checkCombination(command);
  return command;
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
