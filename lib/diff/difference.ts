import type { Category, Cell, CellType, Define, Label, Pin, Port, Signal, Wire } from "../model.ts";

/** One way in which two revisions differ. Names are canonical, and a port's is `type.port`. */
export interface Difference extends DifferenceFields {
  /** What it is about, in the old netlist. */
  readonly before?: DifferenceSubject;
  /** What it is about, in the new netlist. */
  readonly after?: DifferenceSubject;
}

/** What a difference can be about. */
export type DifferenceSubject =
  | Cell
  | Wire
  | Pin
  | CellType
  | Port
  | Signal
  | Category
  | Label
  | Define;

/** What a difference says, as plain data. */
export interface DifferenceFields {
  /** The types that lead to its module, such as `chip/core`. It is missing in the top netlist. */
  readonly module?: string;
  /** The cells that lead to one use of that module, if it has any. */
  readonly path?: readonly string[];
  /** `moved` is any change of geometry. */
  readonly change: "reconnected" | "added" | "removed" | "renamed" | "changed" | "moved";
  /** `netlist` is for geometry that only one side has. */
  readonly kind:
    | "pin"
    | "cell"
    | "wire"
    | "type"
    | "port"
    | "signal"
    | "category"
    | "label"
    | "define"
    | "netlist";
  /** The old name, if there is one. For a pin it is that of its wire. */
  readonly old: string | null;
  /** The new name, if there is one. For a pin it is that of its wire. */
  readonly new: string | null;
  /** For a reconnected pin, `cell.port` by its new names. */
  readonly pin?: string;
  /** For what is changed or moved, which part: `type`, `description`, `split`, `merged` and so on. */
  readonly field?: string;
  /** That part as it was, where it fits on a line. */
  readonly from?: string | null;
  /** That part as it is. */
  readonly to?: string | null;
  /** The wires that one was split into, or merged from. */
  readonly wires?: readonly string[];
  /** For what is added or removed, the other side's things that are equally good matches. */
  readonly ambiguous?: readonly string[];
}
