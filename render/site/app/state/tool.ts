/** What a map that may write adds to the state. */

import type { Orientation, Point } from "../../../../lib/geometry/plane.ts";
import type { Direction } from "../../../../lib/names/vocabulary.ts";
import type { MapCell, MapWire } from "../../map_netlist.ts";

export type Tool =
  | { readonly kind: "select" }
  | { readonly kind: "wire" }
  | TypeTool
  | CellTool
  | AlignTool;

/** Its box is the sketch. */
export interface TypeTool {
  readonly kind: "type";
  readonly name: string;
  readonly ports: readonly DraftPort[];
}

export interface DraftPort {
  readonly name: string;
  /** Missing until it is chosen. It is then guessed from the name. */
  readonly direction?: Direction;
  readonly point: Point;
}

export interface CellTool {
  readonly kind: "cell";
  readonly type: string;
  readonly orientation: Orientation;
  /** Empty for the name that is proposed. */
  readonly name: string;
}

export interface AlignTool {
  readonly kind: "align";
  readonly photo: number;
  /** In turn on this photograph and on the first. */
  readonly points: readonly Point[];
}

/** What the pointer holds. `to` is missing until it has moved. */
export type Drag =
  & { readonly from: Point; readonly to?: Point }
  & (
    | {
      readonly kind: "corner";
      readonly wire: MapWire;
      readonly line: number;
      readonly corner: number;
    }
    | { readonly kind: "cell"; readonly cell: MapCell }
    | { readonly kind: "resize"; readonly cell: MapCell }
  );

export const SELECT: Tool = { kind: "select" };
