/** Decides which names form vectors. */

import type { Log } from "../../lib/diagnostics/log.ts";
import { LIMITS } from "../../lib/limits.ts";
import { splitIndex } from "../../lib/names/buses.ts";
import type { Span } from "../../lib/source/source.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { quote, withCommas } from "../../lib/util/messages.ts";
import { type Claim, flatName, type Identifiers, withBarSuffixes } from "./names.ts";

interface Member {
  readonly name: string;
  readonly span: Span;
}

/** One thing that is declared: a vector, perhaps with gaps, or a scalar as its only bit. */
export interface Bundle<T> {
  /** The canonical name, a vector's without an index. */
  readonly name: string;
  /** It is missing for a scalar. */
  readonly width: number | undefined;
  readonly bits: readonly Bit<T>[];
}

export interface Bit<T> {
  readonly index: number;
  readonly member: T;
}

/** `x[i]` form `x[max:0]` if `x[0]` is among them, and all of them `canBeBit`. */
export function bundle<T extends Member>(
  members: readonly T[],
  canBeBit: (member: T) => boolean,
  log: Log,
): Bundle<T>[] {
  const scalar = (member: T): Bundle<T> => ({
    name: member.name,
    width: undefined,
    bits: [{ index: 0, member }],
  });
  const bundles: Bundle<T>[] = [];
  const candidates = new Map<string, Bit<T>[]>();
  for (const member of members) {
    const { stem, digits } = splitIndex(member.name);
    // `x[01]` is not the same name as `x[1]`, so it cannot be the same bit.
    if (digits === undefined || /^0./.test(digits)) bundles.push(scalar(member));
    else getOrCreate(candidates, stem, () => []).push({ index: Number(digits), member });
  }

  for (const [name, bits] of candidates) {
    const last = bits.sort((a, b) => a.index - b.index).at(-1)!;
    const isVector = bits[0].index === 0 && bits.every(({ member }) => canBeBit(member));
    if (isVector && last.index < LIMITS.vectorBits) {
      bundles.push({ name, width: last.index + 1, bits });
      continue;
    }
    for (const { member } of bits) bundles.push(scalar(member));
    if (!isVector) continue;
    const message = `${quote(last.member.name)} would need a vector of over ${
      withCommas(LIMITS.vectorBits)
    } bits`;
    log.report("hdl-wide-vector", last.member.span, message, [
      `Each ${quote(`${name}[…]`)} is written as a scalar`,
    ]);
  }
  return bundles;
}

export function claimBundle(
  identifiers: Identifiers,
  kind: string,
  { name, width, bits }: Bundle<Member>,
): Claim {
  const owner = {
    kind: width === undefined ? kind : `${kind} vector`,
    name,
    span: bits[0].member.span,
  };
  return identifiers.claim(
    owner,
    width === undefined ? flatName(name) : withBarSuffixes(name),
    name,
  );
}
