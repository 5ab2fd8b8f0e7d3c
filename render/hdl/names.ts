/** Turns netlist names into identifiers. Two names never become one. */

import type { Log } from "../../lib/diagnostics/log.ts";
import { splitIndex } from "../../lib/names/buses.ts";
import { parseBars } from "../../lib/names/overbars.ts";
import type { Span } from "../../lib/source/source.ts";
import { quote } from "../../lib/util/messages.ts";
import { KEYWORDS } from "./keywords.ts";

/** `~{a}b` is `a_nb`. */
export function withBarSuffixes(name: string): string {
  if (!name.includes("~")) return name;
  return parseBars(name).map(({ text, barred }) => barred ? `${text}_n` : text).join("") || name;
}

/** The name of something that is no vector's bit: `n[0]` with the suffix `_inst` is `n_inst0`. */
export function flatName(name: string, suffix = ""): string {
  const { stem, digits } = splitIndex(name), base = withBarSuffixes(stem) + suffix;
  return digits === undefined ? base : base + (/\d$/.test(base) ? "_" : "") + digits;
}

/** An identifier is escaped in SystemVerilog source, unless it is a plain identifier. */
export function spell(identifier: string): string {
  return /^[a-z_][\w$]*$/i.test(identifier) && !KEYWORDS.has(identifier)
    ? identifier
    : `\\${identifier} `;
}

/** An identifier that is given once all rivals for it are known. Until then it is the one asked for. */
export interface Claim {
  identifier: string;
  /** What to use if another thing asks for the same. */
  readonly exact: string;
  readonly owner: Owner;
}

export interface Owner {
  readonly kind: string;
  readonly name: string;
  readonly span: Span;
}

/** The identifiers of one scope. Escaping makes no new name, so all here are unescaped. */
export class Identifiers {
  readonly #claims: Claim[] = [];
  readonly #taken = new Set<string>();
  readonly #nextNumbers = new Map<string, number>();

  constructor(readonly isRefused: (claim: Claim) => boolean = () => false) {}

  /** Earlier claims win where even the exact names are equal. */
  claim(owner: Owner, wanted: string, exact: string): Claim {
    const claim = { identifier: wanted, exact, owner };
    this.#claims.push(claim);
    return claim;
  }

  /** Gives each claim its identifier, and warns of each that is not the one asked for. */
  settle(log: Log): void {
    const firsts = new Map<string, Claim>(), rivals = new Map<Claim, Claim | undefined>();
    for (const claim of this.#claims) {
      const first = firsts.get(claim.identifier);
      if (first) rivals.set(first, rivals.get(first)).set(claim, first);
      else if (this.#taken.has(claim.identifier)) rivals.set(claim, undefined);
      else firsts.set(claim.identifier, claim);
    }
    for (const [identifier, claim] of firsts) if (!rivals.has(claim)) this.#taken.add(identifier);

    const wanted = new Map([...rivals.keys()].map((claim) => [claim, claim.identifier]));
    for (const claim of rivals.keys()) claim.identifier = this.take(claim.exact);
    const hasRival = new Set(rivals.values());
    for (const [claim, first] of rivals) {
      if (!hasRival.has(claim)) warn(claim, first, wanted.get(claim)!, log);
    }

    // These come last, so that every other name is the same as where nothing is refused.
    for (const claim of this.#claims.filter(this.isRefused)) {
      const refused = claim.identifier;
      while (this.isRefused(claim)) claim.identifier = this.take(`${claim.identifier}_`);
      const message = `The ${describe(claim)} would be "${refused}", which Verilator refuses`;
      log.report("hdl-name-clash", claim.owner.span, message, [outcome(claim)]);
    }
  }

  /**
   * Takes this identifier if it is free, and otherwise adds a number. No netlist name holds a `$`.
   */
  take(identifier: string): string {
    let free = identifier;
    while (this.#taken.has(free)) {
      const number = this.#nextNumbers.get(identifier) ?? 2;
      this.#nextNumbers.set(identifier, number + 1);
      free = `${identifier}$${number}`;
    }
    this.#taken.add(free);
    return free;
  }
}

function describe({ owner }: Claim): string {
  return `${owner.kind} ${quote(owner.name)}`;
}

function outcome(claim: Claim): string {
  return `The ${describe(claim)} is written as ${spell(claim.identifier).trim()}`;
}

function warn(claim: Claim, first: Claim | undefined, wanted: string, log: Log): void {
  const message = first
    ? `The ${describe(first)} and the ${describe(claim)} would both be "${wanted}" in SystemVerilog`
    : `The ${describe(claim)} would be "${wanted}" in SystemVerilog, which is taken`;
  log.report("hdl-name-clash", claim.owner.span, message, [
    outcome(claim),
    first && { message: `${outcome(first)}; it is defined here`, span: first.owner.span },
  ]);
}
