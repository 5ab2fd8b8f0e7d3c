/** Statements as written: names are not yet resolved. */

import type { Orientation, Point } from "../geometry/plane.ts";
import type { Attribute } from "../model.ts";
import type { Alignment, Colour, Direction, Flag } from "../names/vocabulary.ts";
import type { Span } from "../source/source.ts";

/** A name in canonical form, and where it stands. */
export interface Name extends Span {
  readonly text: string;
}

/** `Y,X,Y,X…` */
export type Coordinates = readonly number[];

/** `:tag` or `:-tag`. */
export interface Condition {
  readonly tag: string;
  readonly needsTag: boolean;
}

interface Definition {
  readonly name: Name;
  description: string;
}

/** `port@Y,X…`. */
export interface PortPoints {
  readonly port: Name;
  readonly coordinates: Coordinates;
}

/** A box and its ports' points, as both types and cells have them. */
export interface Layout {
  box?: Coordinates;
  portPoints: readonly PortPoints[];
}

export interface TypeStatement extends Definition, Layout {
  readonly kind: "type";
  readonly condition?: Condition;
  colour?: Colour;
  /** A direction is missing where it was misspelt. */
  readonly ports: { readonly name: Name; readonly direction?: Direction }[];
  /** False where a syntax error may have hidden some. */
  hasAllPorts: boolean;
  docUrl?: string;
}

/** A signal class or a category. */
export interface GroupStatement extends Definition {
  readonly kind: "signal" | "category";
  colour?: Colour;
}

export interface CellStatement extends Definition, Layout {
  readonly kind: "cell";
  readonly condition?: Condition;
  type?: Name;
  orientation?: Orientation;
  flags: readonly Flag[];
  category?: Name;
  attributes: readonly Attribute[];
}

/** `cell.port`. Most of a netlist is these, so each is one flat record that is also its own span. */
export interface Connection extends Span {
  readonly cell: string;
  readonly cellEnd: number;
  readonly port: string;
  readonly portStart: number;
  readonly condition: Condition | undefined;
}

export interface WireStatement extends Definition {
  readonly kind: "wire";
  readonly condition?: Condition;
  signal?: Name;
  unchecked: boolean;
  sources: readonly Connection[];
  drains: readonly Connection[];
  /** A list for each polyline. */
  coordinates: readonly Coordinates[];
}

export interface AliasStatement {
  readonly kind: "alias";
  readonly of: "cell" | "wire";
  readonly aliases: Name[];
  target?: Name;
}

export interface LabelStatement {
  readonly kind: "label";
  readonly text: string;
  readonly span: Span;
  readonly colour?: Colour;
  readonly size: number;
  readonly orientation?: Orientation;
  readonly position: Point;
  readonly alignment?: Alignment;
}

export interface DefineStatement {
  readonly kind: "define";
  readonly name: Name;
  readonly value: string;
}

export type Statement =
  | TypeStatement
  | GroupStatement
  | CellStatement
  | WireStatement
  | AliasStatement
  | LabelStatement
  | DefineStatement;
