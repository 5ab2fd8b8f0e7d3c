import type { Name } from "./ast.ts";

/** What a file's broken text leaves unsure. Not finding such a name is no further error. */
export class Doubts {
  /** For each name in text that was skipped, the keywords that it followed. */
  readonly #skipped = new Map<string, Set<string | undefined>>();
  readonly #breaks = new Set<number>();

  /** Skipped text may have defined this name. Without a kind, it may be of any. */
  addDefinition(kind: string | undefined, name: string): void {
    this.#skipped.set(name, (this.#skipped.get(name) ?? new Set<undefined>()).add(kind));
  }

  /** Reading stopped at this offset, so a name that ends there may be cut short. */
  addBreak(offset: number): void {
    this.#breaks.add(offset);
  }

  /** Whether skipped text may have defined a name of this kind. */
  mayDefine(kind: string, name: string): boolean {
    const kinds = this.#skipped.get(name);
    return kinds !== undefined && (kinds.has(kind) || kinds.has(undefined));
  }

  /** Whether a name in this file stands just before an error. */
  isCutShort(name: Name): boolean {
    return this.#breaks.has(name.end);
  }
}
