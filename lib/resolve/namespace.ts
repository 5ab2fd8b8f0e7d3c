import { replacement, suggestion } from "../diagnostics/fix.ts";
import type { Hint, Log } from "../diagnostics/log.ts";
import { NameFinder } from "../names/nearest.ts";
import { shortName } from "../names/overbars.ts";
import type { Name } from "../syntax/ast.ts";
import { getOrCreate, sortByName } from "../util/collections.ts";
import { counted, listed, quote } from "../util/messages.ts";

export type NameKind = "type" | "signal" | "category" | "cell" | "wire";

export interface Entry<T> {
  readonly name: Name;
  /** It is missing where the definition was too broken to give one. That has been reported. */
  readonly value: T | undefined;
  readonly isAlias: boolean;
  /** Whether a second definition, which is dropped, may be the one that a reference means. */
  isAmbiguous: boolean;
  isUsed: boolean;
}

/** Up to this many names are listed as the valid choices. */
const MAX_CHOICES_LISTED = 10;

/** The names of one kind of thing. */
export class Namespace<T> {
  readonly #entries = new Map<string, Entry<T>>();
  readonly #aliases: Entry<T>[] = [];
  readonly #unknown = new Map<string, Name[]>();
  readonly #absenceHints = new Map<string, Hint>();

  constructor(readonly kind: NameKind, readonly log: Log) {}

  /** It reports an error and returns false if the name is taken. */
  define(name: Name, value: T | undefined, isAlias = false): boolean {
    const first = this.#entries.get(name.text);
    if (!first) {
      const entry = { name, value, isAlias, isAmbiguous: false, isUsed: false };
      this.#entries.set(name.text, entry);
      if (isAlias) this.#aliases.push(entry);
      return true;
    }
    first.isAmbiguous = true;
    this.log.report("duplicate-name", name, `The ${this.kind} name ${quote(name.text)} is taken`, [
      {
        message: `It was first defined${first.isAlias ? ", as an alias," : ""} here`,
        span: first.name,
      },
    ]);
    return false;
  }

  /** Looks a name up, and counts it as used. */
  use(name: string): Entry<T> | undefined {
    const entry = this.#entries.get(name);
    if (entry) entry.isUsed = true;
    return entry;
  }

  /** Looks a reference up. One that is not found waits for {@linkcode reportUnknown}. */
  find(reference: Name): Entry<T> | undefined {
    const entry = this.use(reference.text);
    if (!entry) getOrCreate(this.#unknown, reference.text, () => []).push(reference);
    return entry;
  }

  /** Records why a name that the text seems to define does not exist. */
  noteAbsence(name: string, hint: Hint): void {
    this.#absenceHints.set(name, hint);
  }

  /** Lists the things that were defined, without their aliases. */
  values(): T[] {
    const values: T[] = [];
    this.#entries.forEach(({ value, isAlias }) => {
      if (value && !isAlias) values.push(value);
    });
    return values;
  }

  /** The aliases of each thing that has some, sorted. */
  aliases(): Map<T, string[]> {
    const aliases = new Map<T, string[]>();
    for (const { name, value } of sortByName(this.#aliases, (alias) => alias.name.text)) {
      if (value) getOrCreate(aliases, value, () => []).push(name.text);
    }
    return aliases;
  }

  reportUnknown(isExcused: (kind: NameKind, reference: Name) => boolean): void {
    if (this.#unknown.size === 0) return;
    const names = [...this.#entries.keys()];
    const finder = new NameFinder(names);
    const isUnused = (name: string): boolean => !this.#entries.get(name)!.isUsed;
    const choices = names.length > 0 && names.length <= MAX_CHOICES_LISTED
      ? `The netlist has ${listed(names.map(quote), "and")}`
      : undefined;
    for (const [name, all] of this.#unknown) {
      const references = all.filter((reference) => !isExcused(this.kind, reference));
      if (references.length === 0) continue;
      const absenceHint = this.#absenceHints.get(name);
      const near = absenceHint ? undefined : finder.nearest(name, isUnused);
      const hints: Hint[] = near ? [] : [absenceHint ?? choices];
      // Where the definition is what went wrong, all references to it are one mistake.
      const isOneMistake = references.length > 1 && (absenceHint || near && isUnused(near));
      if (isOneMistake) {
        hints.push(`${quote(name)} is used ${counted(references.length, "time")}`);
        const span = near && this.#entries.get(near)!.name;
        if (span) {
          const title = `Define ${quote(name)} instead of ${quote(near)}`;
          hints.push(
            { message: `Nothing uses ${quote(near)}, which is defined here`, span },
            replacement("guess", title, span, shortName(name)),
          );
        }
      }
      for (const reference of isOneMistake ? references.slice(0, 1) : references) {
        const message = `Unknown ${this.kind} ${quote(name)}`;
        const places = isOneMistake ? references : [reference];
        this.log.report(`unknown-${this.kind}`, reference, message, [
          ...suggestion(near, places),
          ...hints,
        ]);
      }
    }
  }
}
