/** How flags are declared. A command's request takes its type from them. */

import { UsageError } from "../../io/failure.ts";
import { withCommas } from "../../util/messages.ts";

export interface FlagSpec {
  /** Without the dashes. */
  readonly name: string;
  /** The value's name in the help, for a flag that takes one. */
  readonly value?: string;
  /** A flag without this is accepted, but is not listed. */
  readonly help?: string;
  /** The flag is refused unless one of these is given too. */
  readonly needs?: readonly string[];
  /** What to call those, where their list would be long. */
  readonly needsInWords?: string;
}

export interface Flag<T = unknown> extends FlagSpec {
  /** Gives the field's new value. `text` is missing if the command line has no value for the flag. */
  read(text: string | undefined, soFar: T): T;
}

/** One field of a request, and the flags that set it. */
export interface Field<T = unknown> {
  readonly initial: T;
  readonly flags: readonly Flag<T>[];
}

export type Fields = Readonly<Record<string, Field>>;

/** The values of some fields, and the arguments that belong to no flag. */
export type RequestOf<F extends Fields> =
  & { readonly [Key in keyof F]: F[Key]["initial"] }
  & { readonly inputs: readonly string[] };

type ValueSpec = FlagSpec & { readonly value: string };

/** A flag that takes no value. */
export function toggle(spec: FlagSpec): Field<boolean> {
  const read = (text: string | undefined): boolean => {
    if (text !== undefined) throw new UsageError(`--${spec.name} takes no value`);
    return true;
  };
  return { initial: false, flags: [{ ...spec, read }] };
}

/** A flag whose last value counts. */
export function single<T>(spec: ValueSpec, parse: (text: string) => T): Field<T | undefined> {
  return gathered<T | undefined>(spec, undefined, parse);
}

/** A flag whose values all count. */
export function repeated<T>(spec: ValueSpec, parse: (text: string) => T): Field<readonly T[]> {
  return gathered<readonly T[]>(spec, [], (text, soFar) => [...soFar, parse(text)]);
}

/** A flag that adds each of its values to those before. */
export function gathered<T>(
  spec: ValueSpec,
  initial: T,
  add: (text: string, soFar: T) => T,
): Field<T> {
  const read = (text: string | undefined, soFar: T): T => {
    if (text !== undefined) return add(text, soFar);
    throw new UsageError(`--${spec.name} needs a value: --${spec.name} ${spec.value}`);
  };
  return { initial, flags: [{ ...spec, read }] };
}

export function wholeNumber(spec: FlagSpec, min: number, max: number): Field<number | undefined> {
  return single({ value: "N", ...spec }, (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    refuse(`--${spec.name} takes a whole number from ${min} to ${withCommas(max)}`, text);
  });
}

/** The same field, left out of the help. */
export function unlisted<T>(field: Field<T>): Field<T> {
  return { ...field, flags: field.flags.map((flag) => ({ ...flag, help: undefined })) };
}

export function flagsOf(fields: Fields): Flag[] {
  return Object.values(fields).flatMap(({ flags }) => flags);
}

export function splitPair(rule: string, pair: string): [name: string, value: string] {
  const equals = pair.indexOf("=");
  if (equals < 1) refuse(rule, pair);
  return [pair.slice(0, equals), pair.slice(equals + 1)];
}

export function refuse(rule: string, given: string): never {
  throw new UsageError(`${rule}, not "${given}"`);
}
