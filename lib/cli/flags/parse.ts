/**
 * Reads a command's arguments into its request. `node:util`'s `parseArgs` is not used: it knows
 * neither optional values nor ones such as `-70,180`, and loading it adds a twentieth to a check.
 */

import { UsageError } from "../../io/failure.ts";
import { listed } from "../../util/messages.ts";
import { type Fields, type Flag, flagsOf, type FlagSpec, type RequestOf } from "./flag.ts";

/** A flag that the command does not have. Only the dispatcher can tell whose it is. */
export class ForeignFlag extends UsageError {
  constructor(readonly written: string) {
    super(`Unknown flag "${written}"`);
  }
}

export function parseRequest<F extends Fields>(fields: F, args: readonly string[]): RequestOf<F> {
  const values = new Map(Object.entries(fields).map(([key, { initial }]) => [key, initial]));
  const flags = new Map<string, { key: string; flag: Flag }>(
    Object.entries(fields).flatMap(([key, field]) =>
      field.flags.map((flag) => [`--${flag.name}`, { key, flag }] as const)
    ),
  );
  const inputs: string[] = [], given = new Set<FlagSpec>();
  for (let at = 0; at < args.length; at++) {
    const arg = args[at];
    if (arg === "--") {
      inputs.push(...args.slice(at + 1));
      break;
    }
    if (!/^-./s.test(arg)) {
      inputs.push(arg);
      continue;
    }
    const [written, inline] = splitFlag(arg), next = args[at + 1];
    const { key, flag } = flags.get(written) ?? {};
    if (!key || !flag) throw new ForeignFlag(written);
    const takesNext = flag.value !== undefined && inline === undefined && next !== undefined &&
      !next.startsWith("--") && !looksLikeFlag(next, flagsOf(fields));
    values.set(key, flag.read(takesNext ? args[++at] : inline, values.get(key)));
    given.add(flag);
  }
  checkNeeds(given);
  return { ...Object.fromEntries(values), inputs } as RequestOf<F>;
}

/** The names of the flags among some arguments. No value starts with `--`, so no table is needed. */
export function flagNamesIn(args: readonly string[]): string[] {
  const end = args.indexOf("--");
  return args.slice(0, end < 0 ? undefined : end)
    .map((arg) => arg === "-h" ? "--help" : splitFlag(arg)[0])
    .filter((written) => written.startsWith("--"))
    .map((written) => written.slice("--".length));
}

/** Whether an argument is one of these flags, even with a dash too few. */
export function looksLikeFlag(arg: string, flags: readonly FlagSpec[]): boolean {
  const name = /^--?([^=]+)/.exec(arg)?.[1];
  return arg === "-h" || name === "help" || flags.some((flag) => flag.name === name);
}

export function unmetNeed({ name, needs = [], needsInWords }: FlagSpec): UsageError {
  const needed = needsInWords ?? listed(needs.map((it) => `--${it}`), "or");
  return new UsageError(`--${name} needs ${needed}`);
}

function splitFlag(arg: string): [written: string, value: string | undefined] {
  const [, written, value] = /^([^=]*)(?:=(.*))?$/s.exec(arg)!;
  return [written, value];
}

function checkNeeds(given: ReadonlySet<FlagSpec>): void {
  const names = new Set(Array.from(given, ({ name }) => name));
  for (const flag of given) {
    if (flag.needs && !flag.needs.some((name) => names.has(name))) throw unmetNeed(flag);
  }
}
