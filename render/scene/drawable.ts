/** The part of a netlist that a scene is built from. The model has it, and so has the map's copy. */

import type { Category, Cell, CellType, Label, Pin, Settings, Wire } from "../../lib/model.ts";
import type { DirectedPin } from "../../lib/query/pins.ts";
import type { ColouredWire } from "../colours.ts";

export interface Drawable {
  readonly cells: readonly DrawableCell[];
  readonly wires: readonly (ColouredWire & Pick<Wire, "polylines">)[];
  readonly labels: readonly DrawableLabel[];
  readonly settings: Pick<Settings, "pngScale">;
}

export interface DrawableCell extends Pick<Cell, "name" | "box" | "orientation" | "flags"> {
  readonly type: Pick<CellType, "colour">;
  readonly category: Pick<Category, "colour"> | undefined;
  readonly pins: readonly (DirectedPin & Pick<Pin, "polylines">)[];
}

export type DrawableLabel = Omit<Label, "span">;
