/**
 * The netlist as the map has it. Each type is the model's own, less the fields named here, so a
 * new field of the model stops `unpack` from compiling until it is packed or named. No span is
 * kept, because a span holds its whole file and a site does not publish source text.
 */

import type {
  Category,
  Cell,
  CellType,
  Label,
  Named,
  Netlist,
  Pin,
  Port,
  Signal,
  Wire,
} from "../../lib/model.ts";

/** `T` without the `Omitted` fields, and with the map's own types in the `Replaced` ones. */
type Derived<
  T,
  Omitted extends keyof T,
  Replaced extends { [K in keyof Replaced]: K extends keyof T ? unknown : never } = Record<
    never,
    never
  >,
> = Required<Omit<T, Omitted | keyof Replaced>> & Readonly<Replaced>;

/** Where a thing is defined. */
interface Located {
  readonly file: string;
  readonly line: number;
}

export type MapNetlist = Derived<Netlist, "defines" | "allowances" | "conditions", {
  types: readonly MapCellType[];
  signals: readonly MapSignal[];
  categories: readonly MapCategory[];
  cells: readonly MapCell[];
  wires: readonly MapWire[];
  labels: readonly MapLabel[];
}>;

export type MapNamed = Located & Derived<Named, "span">;
export type MapSignal = Located & Derived<Signal, "span">;
export type MapCategory = Located & Derived<Category, "span">;
export type MapPort = Derived<Port, "span">;
export type MapLabel = Derived<Label, "span">;

export type MapCellType =
  & Located
  & Pick<CellType, "memory">
  & Derived<CellType, "span" | "cells" | "memory", { ports: readonly MapPort[] }>;

// These three refer to each other, which only interfaces may do through `Derived`.
export interface MapCell extends Located, Derived<Cell, "span" | "attributes", CellReferences> {}
export interface MapPin extends Derived<Pin, "span", PinReferences> {}
export interface MapWire extends Located, Derived<Wire, "span" | "unchecked", WireReferences> {}

interface CellReferences {
  type: MapCellType;
  category: MapCategory | undefined;
  pins: readonly MapPin[];
}

interface PinReferences {
  cell: MapCell;
  port: MapPort;
  wire: MapWire | undefined;
}

interface WireReferences {
  signal: MapSignal | undefined;
  sources: readonly MapPin[];
  drains: readonly MapPin[];
}
