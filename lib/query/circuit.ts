/** The connections of a netlist, without places. Both a `Netlist` and the map's have these. */

import type { CellType, Port } from "../model.ts";

/** What logic and schematics need of a netlist. */
export interface Circuit {
  /** The cells, virtual ones too. */
  readonly cells: readonly CircuitCell[];
  /** The wires. */
  readonly wires: readonly CircuitWire[];
  /** Of these, only `hdl-port` matters. */
  readonly defines: Readonly<Record<string, { readonly value: string } | undefined>>;
}

/** What logic and schematics need of a type. */
export interface CircuitType extends Pick<CellType, "name" | "logic" | "memory"> {
  /** The ports, in the order declared. */
  readonly ports: readonly Pick<Port, "name" | "direction">[];
}

/** What logic and schematics need of a cell. */
export interface CircuitCell {
  /** The canonical name. */
  readonly name: string;
  /** Its other names. */
  readonly aliases?: readonly string[];
  /** What it is. */
  readonly type: CircuitType;
  /** One for each port of its type. */
  readonly pins: readonly CircuitPin[];
}

/** What logic and schematics need of a pin. */
export interface CircuitPin {
  /** The cell that has it. */
  readonly cell: CircuitCell;
  /** The port of the cell's type. */
  readonly port: CircuitType["ports"][number];
  /** The wire that lists it. */
  readonly wire: CircuitWire | undefined;
}

/** What logic and schematics need of a wire. */
export interface CircuitWire {
  /** The canonical name. */
  readonly name: string;
  /** Its other names. */
  readonly aliases?: readonly string[];
  /** Its class. */
  readonly signal: { readonly name: string } | undefined;
  /** The pins before the arrow. */
  readonly sources: readonly CircuitPin[];
  /** The pins after the arrow. */
  readonly drains: readonly CircuitPin[];
}
