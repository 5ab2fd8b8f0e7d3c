/** What the map and its worker tell each other. */

import type { InputSetting, MemorySetting } from "../../../lib/simulate/plan.ts";
import type { PackedChip, PackedPlan } from "../data.ts";

/** The bits of a wire's byte in a frame. */
export const HIGH = 1, CHANGED = 2;

/** The chip at one edge. */
export interface Frame {
  readonly edge: number;
  /** A byte for each flat wire, in their order, made of `HIGH` and `CHANGED`. */
  readonly levels: Uint8Array;
  /** This rises whenever the past is rewritten: by another netlist, input or memory. */
  readonly history: number;
}

/** What the user has put on top of the project's plan. */
export interface Amendments {
  readonly clock: string | undefined;
  readonly sets: readonly InputSetting[];
  readonly loads: readonly MemorySetting[];
}

/** A run with no last edge. It ends when `until` holds, or when the wire `change` changes. */
export interface Motion {
  readonly until?: string;
  readonly change?: string;
}

/** The chip goes to `edge`, and from there follows any motion. */
export interface Order {
  readonly edge: number;
  readonly motion: Motion | undefined;
  /** In edges a second. A motion that has an end ignores it. */
  readonly speed: number;
}

/** What is known of a chip once it has started. */
export interface ChipFacts {
  readonly clock: string | undefined;
  /** The paths of the wires that can be set. */
  readonly inputs: readonly string[];
  /** Those of them that the chip drives too, which can be let go. */
  readonly sharedInputs: readonly string[];
  /** The paths of the wires and buses that the project watches, or else those of the ports. */
  readonly watches: readonly string[];
  readonly hasLogic: boolean;
  readonly typesWithoutLogic: readonly string[];
  /** Why some settings were left out. */
  readonly refusals: readonly string[];
}

export interface WireConflict {
  readonly wire: string;
  readonly edge: number;
  readonly message: string;
}

/** How an order is getting on. */
export interface Progress {
  /** These are missing if the chip cannot even start. */
  readonly frame?: Frame;
  readonly facts?: ChipFacts;
  readonly conflicts: readonly WireConflict[];
  readonly isDone: boolean;
  /** Why the order ended early. */
  readonly problem?: string;
}

export type Request =
  | {
    readonly kind: "open";
    readonly netlists: ReadonlyMap<string, PackedChip>;
    readonly plan: PackedPlan;
  }
  | { readonly kind: "amend"; readonly amendments: Amendments }
  | { readonly kind: "order"; readonly id: number; readonly order: Order }
  /** The page has drawn the last frame, and can take another. */
  | { readonly kind: "drawn" }
  | {
    readonly kind: "ask";
    readonly id: number;
    readonly name: string;
    readonly argument: unknown;
  };

export type Reply =
  | { readonly kind: "progress"; readonly id: number; readonly progress: Progress }
  | { readonly kind: "answer"; readonly id: number; readonly answer: unknown }
  | { readonly kind: "refusal"; readonly id: number; readonly reason: string };
