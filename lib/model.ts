/** The checked netlist. It is deeply frozen, and its references are the things themselves. */

import type { Allowance } from "./diagnostics/allow.ts";
import type { Box, Orientation, Point, Polyline } from "./geometry/plane.ts";
import type { Expression } from "./logic/expression.ts";
import type { Alignment, Colour, Direction, Flag } from "./names/vocabulary.ts";
import type { Span } from "./source/source.ts";

/** A whole chip. Each list is sorted by name, ignoring case and overbars. */
export interface Netlist {
  /** The kinds of cell. */
  readonly types: readonly CellType[];
  /** The classes of wire. */
  readonly signals: readonly Signal[];
  /** The functional groups of cells. */
  readonly categories: readonly Category[];
  /** The cells, virtual ones too. */
  readonly cells: readonly Cell[];
  /** The wires. */
  readonly wires: readonly Wire[];
  /** Free text on the map. */
  readonly labels: readonly Label[];
  /** The last value of each define, in an object without a prototype. */
  readonly defines: Readonly<Record<string, Define | undefined>>;
  /** The numeric defines, checked and with their defaults. */
  readonly settings: Settings;
  /** The `# nlconv: allow` comments. */
  readonly allowances: readonly Allowance[];
  /** The tags that it was read with, and those that its text tests. */
  readonly conditions: { readonly given: readonly string[]; readonly tested: readonly string[] };
}

/** What everything with a name has. */
export interface Named {
  /** The canonical name, such as `~{ena}`. */
  readonly name: string;
  /** The description with its overbars as written, or the empty string. */
  readonly description: string;
  /** The name in its definition. */
  readonly span: Span;
}

/** A kind of cell, such as a NAND gate. */
export interface CellType extends Named {
  /** The colour of its cells' outlines. */
  readonly colour: Colour;
  /** Its ports, in the order declared. */
  readonly ports: readonly Port[];
  /** The box that its ports' points are relative to. */
  readonly box: Box | undefined;
  /** Its documentation, with `%t` filled in. */
  readonly docUrl: string | undefined;
  /** Its cells, virtual ones too. */
  readonly cells: readonly Cell[];
  /** The rules of its `LOGIC`, in the order written, or none. */
  readonly logic: readonly Rule[];
  /** What its `MEMORY` statement says, if it has one. */
  readonly memory?: Memory;
}

/** A `MEMORY` statement. Bits are listed lowest first. In a netlist, its names are canonical. */
export interface Memory<Name = string> {
  /** The ports or helpers that give the addressed word. */
  readonly read: readonly Name[];
  /** The names that choose the word. */
  readonly address: readonly Name[];
  /** While `enable` is 1, the addressed word takes `data`. A read-only memory has none. */
  readonly write?: { readonly data: readonly Name[]; readonly enable: Name };
}

/** One rule of a `LOGIC` statement. In a netlist, its names are canonical strings. */
export interface Rule<Name = string> {
  /** The port, state or helper that it gives a value. */
  readonly target: Name;
  /** What stands after the `=`. */
  readonly value: Expression<Name>;
  /** What stands after `IF`. */
  readonly condition?: Expression<Name>;
  /** What stands after `ON`: a name, or its inverse. The rule applies as that rises. */
  readonly clock?: Expression<Name>;
  /** Whether it ends in `WEAK`, and so counts only while nothing else drives the wire. */
  readonly isWeak?: boolean;
}

/** A terminal of a type. */
export interface Port {
  /** The canonical name. */
  readonly name: string;
  /** Whether it reads or drives. */
  readonly direction: Direction;
  /** Where it lies, relative to the type's box. */
  readonly polylines: readonly Polyline[];
  /** The name in its declaration. */
  readonly span: Span;
}

/** A class of wires, such as clocks. */
export interface Signal extends Named {
  /** The colour of its wires. */
  readonly colour: Colour;
}

/** A functional group of cells. */
export interface Category extends Named {
  /** Its colour in the floorplan, which leaves it out if it has none. */
  readonly colour: Colour | undefined;
}

/** An instance of a type. */
export interface Cell extends Named {
  /** Its other names. */
  readonly aliases: readonly string[];
  /** What it is. */
  readonly type: CellType;
  /** What it belongs to. */
  readonly category: Category | undefined;
  /** How it is turned against its type. */
  readonly orientation: Orientation | undefined;
  /** Where it lies. */
  readonly box: Box | undefined;
  /** The two corners of the box as written, or no points. */
  readonly corners: Polyline;
  /** Its flags, each once. */
  readonly flags: readonly Flag[];
  /** Its `ATTRIB` values, in the order written. */
  readonly attributes: readonly Attribute[];
  /** One for each port of its type, in that order. */
  readonly pins: readonly Pin[];
}

/** One `ATTRIB "key=value"`. */
export interface Attribute {
  /** What stands before the first `=`, trimmed. */
  readonly key: string;
  /** What stands after it, trimmed; `1` if there is none. */
  readonly value: string;
  /** The string in the source. */
  readonly span: Span;
}

/** One port of one cell. */
export interface Pin {
  /** The cell that has it. */
  readonly cell: Cell;
  /** The port of the cell's type. */
  readonly port: Port;
  /** Where it lies on the map: the cell's own points, or else its type's, placed. */
  readonly polylines: readonly Polyline[];
  /** Whether the cell gave points of its own. */
  readonly hasOwnPoints: boolean;
  /** The wire that lists it. */
  readonly wire: Wire | undefined;
  /** The `cell.port` in that wire's statement. */
  readonly span: Span | undefined;
}

/** A net. */
export interface Wire extends Named {
  /** Its other names. */
  readonly aliases: readonly string[];
  /** Its class. */
  readonly signal: Signal | undefined;
  /** Whether it may join several `out` ports. */
  readonly unchecked: boolean;
  /** The pins before the arrow. An `inout` stands here, and reads the wire too. */
  readonly sources: readonly Pin[];
  /** The pins after the arrow. */
  readonly drains: readonly Pin[];
  /** Where it runs. */
  readonly polylines: readonly Polyline[];
}

/** Text on the map. */
export interface Label {
  /** The text with its overbars as written. */
  readonly text: string;
  /** The colour of the text. */
  readonly colour: Colour;
  /** Three quarters of an em, in map units. */
  readonly size: number;
  /** How it is turned about its position. */
  readonly orientation: Orientation;
  /** Where it stands. */
  readonly position: Point;
  /** Which point of the text lies on the position. */
  readonly alignment: Alignment;
  /** The text in the source. */
  readonly span: Span;
}

/** The value of a `DEFINE`. */
export interface Define {
  /** The text; a number as it was written. */
  readonly value: string;
  /** The name in the statement that set it. */
  readonly span: Span;
}

/** The defines that are numbers. */
export interface Settings {
  /** `png-scale`: multiplies line widths and crosses. */
  readonly pngScale: number;
  /** `js-wire-scale`: multiplies a wire's clickable width. */
  readonly wireScale: number;
  /** `lint-tolerance`: how far apart two things may be and still touch. */
  readonly lintTolerance: number;
}
