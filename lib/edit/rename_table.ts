import type { Occurrence, SymbolKind } from "../analysis/occurrences.ts";
import type { Symbols } from "../analysis/symbols.ts";
import { didYouMean, nearest } from "../names/nearest.ts";
import { canonicalInput } from "../query/lookup.ts";
import { whyNotAName } from "../syntax/spell.ts";
import { listed, quote } from "../util/messages.ts";
import { EditError } from "./refusal.ts";

/** A name to change. Names may be in any spelling of their overbars. */
export interface Rename {
  /** What the name stands for. */
  readonly kind: SymbolKind;
  /** For a port, the old name of its type. */
  readonly type?: string;
  /** The old name. */
  readonly from: string;
  /** The new name. */
  readonly to: string;
}

/** Some renames that can all be made. The constructor refuses any that cannot. */
export class RenameTable {
  readonly #byOldName = new Map<string, Rename>();
  readonly keptAsAliases: readonly Rename[];

  constructor(renames: readonly Rename[], readonly symbols: Symbols, keepAlias: boolean) {
    for (const rename of renames) this.#add(rename);
    this.keptAsAliases = renames.filter(({ kind, from, to }) =>
      keepAlias && (kind === "cell" || kind === "wire") &&
      canonicalInput(from) !== canonicalInput(to)
    );
    const byNewName = new Map<string, Rename>();
    for (const rename of renames) {
      const key = keyOf(rename.kind, rename.to, rename.type), rival = byNewName.get(key);
      if (rival) throw refusal(rename, `${quote(rival.from)} would get that name too`);
      byNewName.set(key, rename);
      this.#checkIsFree(rename);
    }
  }

  /** The new spelling of an occurrence, if it is renamed. */
  newNameOf(occurrence: Occurrence): string | undefined {
    const { kind, name } = occurrence;
    const types = kind === "port" ? this.symbols.typesOf(occurrence) : [undefined];
    const [first, ...others] = types.map((type) =>
      this.#byOldName.get(keyOf(kind, name.text, type))?.to
    );
    if (others.every((other) => canonicalInput(other ?? "") === canonicalInput(first ?? ""))) {
      return first;
    }
    const owners = listed(types.map((type) => quote(type!)), "and");
    throw new EditError(
      `Here ${quote(name.text)} is a port of ${owners}: give it the same new name in each`,
      name,
    );
  }

  #add(rename: Rename): void {
    const { kind, from, to, type } = rename, key = keyOf(kind, from, type);
    if (kind === "port") this.#checkIsDefined("type", type ?? "");
    this.#checkIsDefined(kind, from, type);
    const problem = whyNotAName(to);
    if (problem) throw refusal(rename, problem.replace(/^A/, "a"));
    if (this.#byOldName.has(key)) throw refusal(rename, "it is renamed twice");
    this.#byOldName.set(key, rename);
  }

  #checkIsDefined(kind: SymbolKind, name: string, type?: string): void {
    if (this.#lookUp(kind, name, type).length > 0) return;
    const names = this.symbols.definitions
      .filter((it) => it.kind === kind && (!type || it.owner?.name === canonicalInput(type)))
      .map((it) => it.name.text);
    const hint = didYouMean(nearest(canonicalInput(name), names));
    const what = type ? `Type ${quote(type)} has no port` : `Unknown ${kind}`;
    throw new EditError(`${what} ${quote(name)}${hint ? `. ${hint}` : ""}`);
  }

  #checkIsFree(rename: Rename): void {
    const { kind, to, type } = rename, [holder] = this.#lookUp(kind, to, type);
    const leaving = this.#byOldName.get(keyOf(kind, to, type));
    if (!holder || leaving && !this.keptAsAliases.includes(leaving)) return;
    const why = leaving ? "that name would stay as an alias" : "that name is taken here";
    throw refusal(rename, why, holder);
  }

  #lookUp(kind: SymbolKind, name: string, type?: string): readonly Occurrence[] {
    return this.symbols.lookUp(kind, canonicalInput(name), type && canonicalInput(type));
  }
}

export function keyOf(kind: SymbolKind, name: string, type = ""): string {
  return `${kind} ${canonicalInput(type)} ${canonicalInput(name)}`;
}

function refusal({ kind, from, to }: Rename, why: string, place?: Occurrence): EditError {
  return new EditError(`Cannot rename the ${kind} ${quote(from)} to "${to}": ${why}`, place?.name);
}
