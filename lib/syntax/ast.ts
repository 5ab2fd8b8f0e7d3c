/** Statements as written. Names are not yet resolved, and every part knows where it stands. */

import type { Orientation } from "../geometry/plane.ts";
import type { Attribute, Memory, Rule } from "../model.ts";
import type { Alignment, Colour, Direction, Flag } from "../names/vocabulary.ts";
import type { Span } from "../source/source.ts";

/** A name, and where it stands. */
export interface Name extends Span {
  /** The canonical form. */
  readonly text: string;
}

/** A fixed word, a number or some strings, and where that stands. */
export interface Located<T> extends Span {
  /** What it means. */
  readonly value: T;
}

/** `@Y,X,Y,X…`, from the `@` on. It has no numbers where their count was wrong. */
export type Coordinates = Located<readonly number[]>;

/** `:tag`, `:+tag` or `:-tag`, from the colon on. */
export interface Condition extends Span {
  /** The canonical name that `--cond` gives. */
  readonly tag: string;
  /** It is false for `:-tag`. */
  readonly needsTag: boolean;
}

/** What every statement has. A broken one has the parts that were read before its error. */
export interface StatementBase {
  /** From the keyword to the `;`, or to where a broken statement seems to end. */
  readonly span: Span;
  /** Its first word. */
  readonly keyword: Span;
  /** It is false where a syntax error kept some of its text from being read. */
  readonly isComplete: boolean;
}

/** A statement that defines a name. */
export interface NamedStatement extends StatementBase {
  /** The name that it defines. */
  readonly name: Name;
  /** Its strings, joined. */
  readonly description?: Located<string>;
}

/** `port[:direction]` in a type. */
export interface PortDeclaration {
  /** The port's name. */
  readonly name: Name;
  /** It is missing for the default, `in`. It has no value where it is misspelt. */
  readonly direction?: Located<Direction | undefined>;
}

/** `port@Y,X…`. */
export interface PortPoints {
  /** The port's name. */
  readonly port: Name;
  /** One polyline of the port. */
  readonly coordinates: Coordinates;
}

/** A box and its ports' points, as both types and cells have them. */
export interface Layout {
  /** Two opposite corners. */
  readonly box?: Coordinates;
  /** They are in the order written. */
  readonly portPoints: readonly PortPoints[];
}

/** `TYPE`. */
export interface TypeStatement extends NamedStatement, Layout {
  /** Tells the statements apart. */
  readonly kind: "type";
  /** When it is kept. */
  readonly condition?: Condition;
  /** It has no value where it is misspelt. */
  readonly colour?: Located<Colour | undefined>;
  /** They are in the order written. */
  readonly ports: readonly PortDeclaration[];
  /** It is false where a syntax error may have hidden some. */
  readonly hasAllPorts: boolean;
  /** The strings after `DOC`. */
  readonly docUrl?: Located<string>;
}

/** `SIGNAL` or `CATEGORY`. */
export interface GroupStatement extends NamedStatement {
  /** Tells the statements apart. */
  readonly kind: "signal" | "category";
  /** It has no value where it is misspelt. */
  readonly colour?: Located<Colour | undefined>;
}

/** `CELL`. */
export interface CellStatement extends NamedStatement, Layout {
  /** Tells the statements apart. */
  readonly kind: "cell";
  /** When it is kept. */
  readonly condition?: Condition;
  /** It is missing only in a broken statement. */
  readonly type?: Name;
  /** The rotation, and `,flip` if it is there. */
  readonly orientation?: Located<Orientation>;
  /** They are in the order written, repeats included. */
  readonly flags: readonly Located<Flag>[];
  /** The `->` before the category. */
  readonly arrow?: Span;
  /** The name after the arrow. */
  readonly category?: Name;
  /** The strings after `ATTRIB`. */
  readonly attributes: readonly Attribute[];
}

/** `cell.port`. Most of a netlist is these, so each is one flat record that is also its own span. */
export interface Connection extends Span {
  /** The cell's canonical name. */
  readonly cell: string;
  /** The offset after the cell's name. */
  readonly cellEnd: number;
  /** The port's canonical name. */
  readonly port: string;
  /** The offset of the port's name. */
  readonly portStart: number;
  /** When it is kept. This lies after the connection's own span. */
  readonly condition: Condition | undefined;
}

/** `WIRE`. */
export interface WireStatement extends NamedStatement {
  /** Tells the statements apart. */
  readonly kind: "wire";
  /** When it is kept. */
  readonly condition?: Condition;
  /** Its signal class. */
  readonly signal?: Name;
  /** The word `UNCHECKED`. */
  readonly unchecked?: Span;
  /** The connections before the arrow. */
  readonly sources: readonly Connection[];
  /** The `->`. */
  readonly arrow?: Span;
  /** The connections after the arrow. */
  readonly drains: readonly Connection[];
  /** They are in the order written. */
  readonly polylines: readonly Coordinates[];
}

/** `ALIAS`. */
export interface AliasStatement extends StatementBase {
  /** Tells the statements apart. */
  readonly kind: "alias";
  /** The second word. */
  readonly of: Located<"cell" | "wire">;
  /** The names that it defines. */
  readonly aliases: readonly Name[];
  /** It is missing only in a broken statement. */
  readonly arrow?: Span;
  /** The cell or wire. It is missing only in a broken statement. */
  readonly target?: Name;
}

/** `LABEL`. */
export interface LabelStatement extends StatementBase {
  /** Tells the statements apart. */
  readonly kind: "label";
  /** Its strings, joined. */
  readonly text: Located<string>;
  /** The first of those strings, which is where a diagnostic points. */
  readonly firstString: Span;
  /** It has no value where it is misspelt. */
  readonly colour?: Located<Colour | undefined>;
  /** The number before the orientation. */
  readonly size?: Located<number>;
  /** The rotation, and `,flip` if it is there. */
  readonly orientation?: Located<Orientation>;
  /** One point. It is missing only in a broken statement. */
  readonly position?: Coordinates;
  /** The last word. */
  readonly alignment?: Located<Alignment>;
}

/** `DEFINE`. */
export interface DefineStatement extends StatementBase {
  /** Tells the statements apart. */
  readonly kind: "define";
  /** The setting's name. */
  readonly name: Name;
  /** Its strings, joined, or its number as written. */
  readonly value?: Located<string>;
}

/** `LOGIC`. */
export interface LogicStatement extends StatementBase {
  /** Tells the statements apart. */
  readonly kind: "logic";
  /** When it is kept. */
  readonly condition?: Condition;
  /** The types that it describes. */
  readonly types: readonly Name[];
  /** They are in the order written. */
  readonly rules: readonly Rule<Name>[];
}

/** `MEMORY`. */
export interface MemoryStatement extends StatementBase {
  /** Tells the statements apart. */
  readonly kind: "memory";
  /** When it is kept. */
  readonly condition?: Condition;
  /** The types that it describes. */
  readonly types: readonly Name[];
  /** Its clauses. One that an error has cut off has no names. */
  readonly memory: Memory<Name>;
}

/** Any statement. */
export type Statement =
  | TypeStatement
  | GroupStatement
  | CellStatement
  | WireStatement
  | AliasStatement
  | LabelStatement
  | DefineStatement
  | LogicStatement
  | MemoryStatement;
