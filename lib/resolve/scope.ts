import type { Log } from "../diagnostics/log.ts";
import type { Category, Cell, CellType, Port, Signal, Wire } from "../model.ts";
import type { NameFinder } from "../names/nearest.ts";
import type { Condition, Name } from "../syntax/ast.ts";
import type { Draft } from "../util/collections.ts";
import type { Namespace } from "./namespace.ts";

/** A type, and what resolving its cells' ports needs. */
export interface TypeInfo {
  readonly type: Draft<CellType>;
  readonly portIndex: ReadonlyMap<string, number>;
  /** It is false where an error may have hidden ports. */
  readonly hasAllPorts: boolean;
  /** The ports whose direction an error has left unknown. */
  readonly doubtfulPorts: ReadonlySet<Port>;
  portFinder?: NameFinder;
}

export interface CellInfo {
  readonly cell: Draft<Cell>;
  readonly typeInfo: TypeInfo;
  /** It is false where an error leaves open which type is meant. */
  readonly isTypeCertain: boolean;
}

/** The steps of resolving share this state. */
export interface Scope {
  readonly log: Log;
  /** Whether a syntax error may be why a reference is not found. */
  readonly isExcused: (kind: string, reference: Name) => boolean;
  readonly isKept: (condition: Condition | undefined) => boolean;
  readonly types: Namespace<TypeInfo>;
  readonly signals: Namespace<Signal>;
  readonly categories: Namespace<Category>;
  readonly cells: Namespace<CellInfo>;
  readonly wires: Namespace<Draft<Wire>>;
}
