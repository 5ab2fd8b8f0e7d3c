/** Describes the form that JSON must have, so that the compiler holds the description to a type. */

import { listed } from "../util/messages.ts";

/** Says where a value departs from its shape. */
export class Malformed extends Error {}

export interface Shape<T> {
  /** Throws a {@linkcode Malformed}. The path leads to the value, for the message. */
  (value: unknown, path: Path): void;
  /** This is never set. It keeps a shape from passing for that of a wider or a narrower type. */
  readonly type?: (value: T) => T;
}

type Path = readonly (string | number)[];
type Fields<T> = { readonly [Key in keyof Required<T>]: Shape<T[Key]> };

/** A row for each kind of a union, with a shape for each of its other fields. */
export type Kinds<T extends { kind: string }> = {
  readonly [Member in T as Member["kind"]]: Fields<Omit<Member, "kind">>;
};

const MAX_DEPTH = 100;

export const text: Shape<string> = where("a string", (it) => typeof it === "string");
export const flag: Shape<boolean> = where("true or false", (it) => typeof it === "boolean");
export const number: Shape<number> = where("a number", Number.isFinite);
export const index: Shape<number> = where(
  "a whole number from 0",
  (it) => Number.isInteger(it) && Number(it) >= 0,
);

export function oneOf<const T>(values: readonly T[]): Shape<T> {
  const expected = listed(values.map((it) => JSON.stringify(it)), "or");
  return where(expected, (it) => values.includes(it as T));
}

export function optional<T>(shape: Shape<T>): Shape<T | undefined> {
  return (value, path) => value === undefined || shape(value, path);
}

export function list<T>(item: Shape<T>): Shape<readonly T[]> {
  return (value, path) => {
    if (!Array.isArray(value)) refuse(path, "a list");
    value.forEach((it, i) => item(it, [...path, i]));
  };
}

export function pair<T>(item: Shape<T>): Shape<readonly [T, T]> {
  return (value, path) => {
    if (!Array.isArray(value) || value.length !== 2) refuse(path, "a list of two");
    list(item)(value, path);
  };
}

/** Fields that it does not name are let through. */
export function object<T>(fields: Fields<T>): Shape<T> {
  return (value, path) => {
    if (typeof value !== "object" || !value || Array.isArray(value)) refuse(path, "an object");
    if (path.length > MAX_DEPTH) refuse(path.slice(0, 1), "nested less deeply");
    for (const [key, shape] of Object.entries(fields as Record<string, Shape<unknown>>)) {
      shape(Reflect.get(value, key), [...path, key]);
    }
  };
}

export function byKind<T extends { kind: string }>(kinds: Kinds<T>): Shape<T> {
  const tagged = object({ kind: oneOf(Object.keys(kinds)) });
  return (value, path) => {
    tagged(value, path);
    object((kinds as Record<string, Fields<object>>)[(value as T).kind])(value, path);
  };
}

function where<T>(expected: string, accepts: (value: unknown) => boolean): Shape<T> {
  return (value, path) => accepts(value) || refuse(path, expected);
}

function refuse(path: Path, expected: string): never {
  throw new Malformed(`${path.length > 0 ? `"${path.join(".")}"` : "it"} must be ${expected}`);
}
