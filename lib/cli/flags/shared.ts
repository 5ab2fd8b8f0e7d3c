/** The flags that several commands take. */

import { whyNotAllowed } from "../../diagnostics/allow.ts";
import { UsageError, withHint } from "../../io/failure.ts";
import { STANDARD_STREAM } from "../../io/terminal.ts";
import { LIMITS } from "../../limits.ts";
import { isPhotoUrl, isValidPhotoUrl } from "../../photo/url.ts";
import { didYouMean } from "../../names/nearest.ts";
import { GIT_PREFIX } from "../../project/name.ts";
import {
  type Field,
  gathered,
  refuse,
  repeated,
  type RequestOf,
  single,
  splitPair,
  toggle,
  wholeNumber,
} from "./flag.ts";

/** With the inputs, these make a `WorkspaceRequest`. */
export const READING = {
  conditions: repeated({
    name: "cond",
    value: "TAG",
    help: "Keep what is marked :TAG, drop what is marked :-TAG (repeatable)",
  }, (tag) => tag),
  defines: gathered<Readonly<Record<string, string>>>(
    { name: "define", value: "NAME=VALUE", help: "Override a DEFINE of the netlist (repeatable)" },
    {},
    (pair, soFar) => {
      const [name, value] = splitPair("--define takes NAME=VALUE", pair);
      return { ...soFar, [name]: value };
    },
  ),
  allowed: gathered<ReadonlySet<string>>(
    { name: "allow", value: "CODE", help: "Silence a warning (repeatable)" },
    new Set(),
    (code, soFar) => {
      const problem = whyNotAllowed(code);
      if (!problem) return new Set([...soFar, code]);
      throw new UsageError(withHint(`--allow: ${problem.message}`, didYouMean(problem.meant)));
    },
  ),
};

export const REPORTING = {
  strict: toggle({ name: "strict", help: "Fail on any warning, and write nothing" }),
  allWarnings: toggle({ name: "all-warnings", help: "Show every warning, not only the first few" }),
  jsonDiagnostics: formatField(
    "Write errors and warnings as text (the default) or as JSON Lines",
    "diagnostics",
  ),
};

export type Reporting = Omit<RequestOf<typeof REPORTING>, "inputs">;

/** Whether something is to be written as JSON Lines. Plain `--format` is for a command's answer. */
export function formatField(help: string, name = "format"): Field<boolean | undefined> {
  return single({ name, value: "text|json", help }, (format) => {
    if (format === "text" || format === "json") return format === "json";
    refuse(`--${name} is "text" or "json"`, format);
  });
}

export const LINT = toggle({
  name: "lint",
  help: "Also compare the connections with the drawing, and with the LOGIC",
});

export const JOBS = wholeNumber(
  { name: "jobs", help: "The number of drawing threads (default: one for each core, up to 8)" },
  1,
  LIMITS.jobs,
);

export const AGAINST = repeated({
  name: "against",
  value: "OLD",
  help: "The earlier netlist: a file or a folder (repeatable), or git:REV",
  needs: ["diff", "diff-json", "site", "serve", "edit"],
}, (old) => /^(git:)?$/.test(old) ? refuse("--against takes a path or git:REV", old) : old);

/** Each name, and its path or URL. */
export const PHOTOS = gathered<ReadonlyMap<string, string>>(
  {
    name: "photo",
    value: "NAME=PATH",
    help: "Add a die photograph: an image, a tile folder or a URL (repeatable)",
    needs: ["site", "serve", "edit"],
  },
  new Map(),
  (pair, soFar) => {
    const [name, path] = splitPair("--photo takes NAME=PATH", pair);
    if (soFar.has(name)) throw new UsageError(`--photo "${name}" is given twice`);
    if (isPhotoUrl(path) && !isValidPhotoUrl(path)) {
      refuse("--photo takes an image's URL, or a template with {z}, {y} and {x}", path);
    }
    return new Map([...soFar, [name, path]]);
  },
);

export const DRY_RUN = toggle({
  name: "dry-run",
  help: "Print the changes as a diff, and write nothing",
});

/** Without a name, standard input is read, unless it is a terminal. `help` is where to look then. */
export function orStandardInput(inputs: readonly string[], help: string): readonly string[] {
  if (inputs.length > 0) return inputs;
  if (!Deno.stdin.isTerminal()) return [STANDARD_STREAM];
  throw new UsageError(`Name a netlist's files or its folder. See nlconv ${help}`);
}

function readsStandardInput(inputs: readonly string[]): boolean {
  return inputs.length === 0 || inputs.includes(STANDARD_STREAM);
}

/** `reason` says why, as in `--serve watches files`. */
export function requireFiles(inputs: readonly string[], reason: string): void {
  if (!readsStandardInput(inputs)) return;
  throw new UsageError(`${reason}, and cannot read standard input: name the files`);
}

export function validateAgainst(against: readonly string[], inputs: readonly string[]): void {
  const revision = against.find((old) => old.startsWith(GIT_PREFIX));
  if (revision && against.length > 1) {
    throw new UsageError(`--against ${revision} stands for all of the inputs: give it alone`);
  }
  if (readsStandardInput(inputs) && (revision || against.includes(STANDARD_STREAM))) {
    throw new UsageError(`--against ${revision ?? "-"} needs the new netlist in files: name them`);
  }
}
