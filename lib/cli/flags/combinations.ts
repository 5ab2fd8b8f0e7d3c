/** Refuses flags that make no sense together. */

import { listed } from "../../util/messages.ts";
import { UsageError } from "../io/failure.ts";
import { STANDARD_STREAM } from "../io/terminal.ts";
import { isPicture } from "../outputs/output.ts";
import { type Command, GIT_PREFIX, isTracing } from "./command.ts";

/** A flag that does nothing without one of some others. */
const NEEDS: Readonly<Record<string, readonly string[]>> = {
  "against": ["diff", "diff-json", "site", "serve", "edit"],
  "around": ["schematic"],
  "depth": ["explain", "schematic"],
  "diff": ["against"],
  "diff-json": ["against"],
  "dry-run": ["fix", "rename"],
  "keep-alias": ["rename"],
  "layer": ["init"],
  "photo": ["site", "serve", "edit"],
  "port": ["serve", "edit"],
  "schematic": ["around"],
  "sv-portable": ["sv", "sv-cells"],
};

/** A job that runs without the others and without outputs, and why. */
const JOBS: Readonly<Record<string, string>> = {
  lsp: "only answers an editor",
  init: "only makes a project",
  edit: "serves the map",
  serve: "writes no files",
  rename: "changes the netlist's own files",
  fix: "changes the netlist's own files",
};

/** A job that reads no netlist of its own, and the only other flags that it takes. */
const TAKES_ONLY: Readonly<Record<string, readonly string[]>> = {
  lsp: ["cond", "define", "allow", "lint"],
  init: ["layer", "diagnostics"],
};

/** A job that needs its inputs to be files, and why. */
const NEEDS_FILES: Readonly<Record<string, string>> = {
  serve: "watches files",
  edit: "changes files",
  rename: "changes files",
  fix: "changes files",
};

/** `given` has the name of each flag on the command line. */
export function checkCombination(command: Command, given: ReadonlySet<string>): void {
  const { targets, inputs } = command;
  const explain = given.has("explain") ? ["explain"] : [];
  const [first, second] = explain.concat(
    targets.flatMap(({ output, path }) => path === STANDARD_STREAM ? output.flag : []),
  );
  if (second) {
    const flags = `--${first} and --${second}`;
    throw new UsageError(`${flags} both go to standard output: give one of them a file`);
  }
  const pictureFlag = ["size", "region", "background"].find((flag) => given.has(flag));
  if (pictureFlag && !targets.some(({ output }) => isPicture(output))) {
    throw new UsageError(`--${pictureFlag} needs a PNG or SVG output, such as --png FILE`);
  }
  for (const flag of given) {
    if (!NEEDS[flag] || NEEDS[flag].some((other) => given.has(other))) continue;
    throw new UsageError(`--${flag} needs ${listed(NEEDS[flag].map((it) => `--${it}`), "or")}`);
  }
  const [job, otherJob] = Object.keys(JOBS).filter((flag) =>
    given.has(flag) && !(flag === "serve" && command.edit)
  );
  const other = otherJob ?? targets[0]?.output.flag ?? explain[0];
  if (job && other) throw new UsageError(`--${job} ${JOBS[job]}: run --${other} on its own`);
  const stray = TAKES_ONLY[job] &&
    [...given].find((flag) => ![job, ...TAKES_ONLY[job]].includes(flag));
  if (stray) throw new UsageError(`--${job} ${JOBS[job]}: leave out --${stray}`);
  const readsStream = inputs.length === 0 || inputs.includes(STANDARD_STREAM);
  if (NEEDS_FILES[job] && readsStream) {
    throw new UsageError(
      `--${job} ${NEEDS_FILES[job]}, and cannot read standard input: name the files`,
    );
  }
  const revision = command.against.find((old) => old.startsWith(GIT_PREFIX));
  if (revision && command.against.length > 1) {
    throw new UsageError(`--against ${revision} stands for all of the inputs: give it alone`);
  }
  if (readsStream && (revision || command.against.includes(STANDARD_STREAM))) {
    throw new UsageError(`--against ${revision ?? "-"} needs the new netlist in files: name them`);
  }
  checkTracing(command);
  if (command.lsp && inputs.length > 0) {
    throw new UsageError(
      `--lsp takes no files, since the editor names them: leave out "${inputs[0]}"`,
    );
  }
}

function checkTracing({ init, layer, inputs }: Command): void {
  const [tracing, other] = inputs.filter(isTracing);
  if (tracing?.toLowerCase().endsWith(".xmlz") && !init) {
    throw new UsageError(
      `"${tracing}" is a Deroute tracing. Import it first: nlconv --init DIR ${tracing}`,
    );
  }
  if (init && tracing && (other || inputs.length > 2)) {
    throw new UsageError("--init takes one tracing, and at most one photograph with it");
  }
  if (layer !== undefined && !tracing) {
    throw new UsageError("--layer needs a tracing, such as chip.xmlz");
  }
}
