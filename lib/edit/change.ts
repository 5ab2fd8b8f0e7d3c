/** What someone who traces on the map can ask for. It is plain data, and names what it changes. */

import type { Orientation, Point, Polyline } from "../geometry/plane.ts";
import type { Colour, Direction } from "../names/vocabulary.ts";
import type { PlainCell, PlainConnection, PlainType, PlainWire } from "../syntax/plain.ts";

export type DrawnKind = "type" | "cell" | "wire";
export type DrawnStatement = PlainType | PlainCell | PlainWire;

/** The name of the file that takes each kind of new statement. */
export type Destinations = Readonly<Record<DrawnKind, string>>;

export interface DrawnThing {
  readonly of: DrawnKind;
  readonly name: string;
}

/** The changes in `all` are planned in turn, each against the result of the one before. */
export type Change = Step | { readonly kind: "all"; readonly changes: readonly Change[] };

export type Step =
  | {
    readonly kind: "add";
    readonly statements: readonly DrawnStatement[];
    readonly files: Destinations;
    /** The statements get the condition of this thing, in place of their own. */
    readonly conditionOf?: DrawnThing;
  }
  | {
    readonly kind: "add-branch";
    readonly wire: string;
    readonly line: Polyline;
    readonly connect: readonly PlainConnection[];
  }
  | {
    readonly kind: "move-corner";
    readonly wire: string;
    readonly line: number;
    readonly corner: number;
    readonly to: Point;
    readonly connect?: PlainConnection;
    /** The pin that `connect` takes the place of. */
    readonly disconnect?: PlainConnection;
  }
  | {
    readonly kind: "redraw-wire";
    readonly wire: string;
    /** The change is refused unless the wire still has these lines. */
    readonly from: readonly Polyline[];
    /** What becomes of each line, and then any new ones. An empty one is removed. */
    readonly to: readonly Polyline[];
    readonly connect?: readonly PlainConnection[];
    readonly disconnect?: readonly PlainConnection[];
  }
  | {
    readonly kind: "move-pins";
    readonly wire: string;
    readonly other: string;
    /** These go from `wire` to `other`, and those in `take` go the other way. */
    readonly give: readonly PlainConnection[];
    readonly take: readonly PlainConnection[];
  }
  | {
    readonly kind: "join-wires";
    readonly wire: string;
    /** It becomes a part of `wire`. */
    readonly other: string;
    readonly keepAlias: boolean;
  }
  | {
    readonly kind: "set-signal";
    readonly wire: string;
    readonly signal?: string;
    /** With a colour, a class that does not exist is defined. */
    readonly colour?: Colour;
  }
  | { readonly kind: "move-cell"; readonly cell: string; readonly by: Point }
  | {
    readonly kind: "resize-cell";
    readonly cell: string;
    readonly corners: Polyline;
    /** Whether the wires follow the ports that move with the box. */
    readonly withWires?: boolean;
  }
  | { readonly kind: "turn-cell"; readonly cell: string; readonly by: Orientation }
  | {
    /** Turns cells about their common centre, and then shifts them. Their wires come along. */
    readonly kind: "carry-cells";
    readonly cells: readonly string[];
    readonly turn?: Orientation;
    readonly by?: Point;
  }
  | TypeStep
  | { readonly kind: "retype"; readonly type: string; readonly cells: readonly Retyping[] }
  /** A category that is not defined yet gets a statement. */
  | { readonly kind: "set-category"; readonly cells: readonly string[]; readonly category?: string }
  | DrawnThing & { readonly kind: "rename"; readonly to: string }
  | DrawnThing & { readonly kind: "describe"; readonly text: string }
  | DrawnThing & { readonly kind: "delete" };

/** A change to a type, which its cells and wires follow. Points are relative to the type's box. */
export type TypeStep =
  | { readonly kind: "set-colour"; readonly type: string; readonly colour: Colour }
  | {
    readonly kind: "resize-type";
    readonly type: string;
    readonly corners: readonly [Point, Point];
  }
  | OfPort & { readonly kind: "add-port"; readonly direction: Direction; readonly points: Polyline }
  | OfPort & { readonly kind: "move-port"; readonly line: number; readonly points: Polyline }
  | OfPort & { readonly kind: "rename-port"; readonly to: string }
  | OfPort & { readonly kind: "set-direction"; readonly direction: Direction }
  | OfPort & { readonly kind: "delete-port" };

interface OfPort {
  readonly type: string;
  readonly port: string;
}

/** A cell that gets another type. */
export interface Retyping {
  readonly cell: string;
  /** A port that is not listed keeps its name. One without `to` loses its wire and its points. */
  readonly ports: readonly { readonly from: string; readonly to?: string }[];
}
