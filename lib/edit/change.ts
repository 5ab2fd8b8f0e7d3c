/** What someone who traces on the map can ask for. It is plain data, and names what it changes. */

import type { Orientation, Point, Polyline } from "../geometry/plane.ts";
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
  | { readonly kind: "move-cell"; readonly cell: string; readonly by: Point }
  | { readonly kind: "resize-cell"; readonly cell: string; readonly corners: Polyline }
  | { readonly kind: "turn-cell"; readonly cell: string; readonly by: Orientation }
  | DrawnThing & { readonly kind: "rename"; readonly to: string }
  | DrawnThing & { readonly kind: "describe"; readonly text: string }
  | DrawnThing & { readonly kind: "delete" };
