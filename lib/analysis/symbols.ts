import type { Source } from "../source/source.ts";
import type { Condition, LogicStatement, MemoryStatement } from "../syntax/ast.ts";
import type { ParsedFile } from "../syntax/parse.ts";
import { conditionOf, isBehavioural, targetsOf } from "../syntax/parts.ts";
import { countBefore, getOrCreate } from "../util/collections.ts";
import { type Occurrence, occurrencesIn, type SymbolKind } from "./occurrences.ts";

/**
 * The definitions and references of some files, whatever their errors and conditions. A name may
 * have several definitions: by mistake, or one for each side of a condition.
 */
export class Symbols {
  readonly #files: readonly ParsedFile[];
  #definitions: Map<string, Occurrence[]> | undefined;

  /** The work is left until something is asked. */
  constructor(files: readonly ParsedFile[]) {
    this.#files = files;
  }

  /** Every definition, in source order. */
  get definitions(): Occurrence[] {
    return this.#where((it) => it.isDefinition);
  }

  /** Every reference, in source order. */
  get references(): Occurrence[] {
    return this.#where((it) => !it.isDefinition);
  }

  /** The name that an offset lies in, or at the end of. */
  at(source: Source, offset: number): Occurrence | undefined {
    const all = occurrencesIn(this.#files[source.index]);
    const last = all[countBefore(all, ({ name }) => name.start <= offset) - 1];
    return last && offset <= last.name.end ? last : undefined;
  }

  /** The definitions of a canonical name. A port needs its type's name too. */
  lookUp(kind: SymbolKind, name: string, type?: string): readonly Occurrence[] {
    if (!this.#definitions) {
      this.#definitions = new Map();
      for (const it of this.definitions) {
        const key = keyOf(it.kind, it.name.text, it.owner?.name);
        getOrCreate(this.#definitions, key, () => []).push(it);
      }
      // A helper is defined by its first rule, or by READ.
      for (const statement of this.#files.flatMap((file) => file.statements)) {
        if (isBehavioural(statement)) this.#defineHelpers(statement, this.#definitions);
      }
    }
    return this.#definitions.get(keyOf(kind, name, type)) ?? [];
  }

  /** The definitions that an occurrence means, under any conditions that keep it. */
  definitionsOf(occurrence: Occurrence): Occurrence[] {
    const { kind, name } = occurrence;
    const found = kind === "port"
      ? this.typesOf(occurrence).flatMap((type) => this.lookUp(kind, name.text, type))
      : this.lookUp(kind, name.text);
    return [...new Set(found)].filter((definition) => canCoexist(occurrence, definition));
  }

  /** Everywhere that the name of an occurrence is written for the same thing, itself included. */
  occurrencesOf(occurrence: Occurrence): Occurrence[] {
    const { kind, name } = occurrence, types = this.typesOf(occurrence);
    return this.#where((it) =>
      it.name.text === name.text && it.kind === kind &&
      (kind !== "port" || it === occurrence ||
        this.typesOf(it).some((type) => types.includes(type)))
    );
  }

  /** The names of the types that a port may belong to. A cell has one, but for its conditions. */
  typesOf(port: Occurrence): string[] {
    const { owner, statement } = port;
    if (owner && isBehavioural(statement)) return statement.types.map(({ text }) => text);
    if (owner?.kind !== "cell") return owner ? [owner.name] : [];
    const cells = statement.kind === "cell" ? [statement] : this.lookUp("cell", owner.name)
      .filter((cell) => canCoexist(port, cell)).map((cell) => cell.statement);
    return [...new Set(cells.flatMap((cell) => cell.kind === "cell" && cell.type?.text || []))];
  }

  #defineHelpers(
    statement: LogicStatement | MemoryStatement,
    definitions: Map<string, Occurrence[]>,
  ): void {
    for (const target of targetsOf(statement)) {
      for (const type of statement.types) {
        const key = keyOf("port", target.text, type.text);
        getOrCreate(definitions, key, () => [this.at(target.source, target.start)!]);
      }
    }
  }

  #where(isWanted: (occurrence: Occurrence) => boolean): Occurrence[] {
    return this.#files.flatMap((file) => occurrencesIn(file).filter(isWanted));
  }
}

function keyOf(kind: SymbolKind, name: string, type = ""): string {
  return `${kind} ${type} ${name}`;
}

/** Two occurrences cannot coexist if one needs a tag that drops the other. */
function canCoexist(occurrence: Occurrence, definition: Occurrence): boolean {
  const own = conditionOf(definition.statement);
  const contradicts = (other: Condition | undefined): boolean =>
    other?.tag === own!.tag && other.needsTag !== own!.needsTag;
  return !own ||
    !contradicts(occurrence.condition) && !contradicts(conditionOf(occurrence.statement));
}
