/** What an operation is. The table of them is in `operations.ts`. */

import type { Subject } from "../netlist/things.ts";
import type { State } from "../state/state.ts";

/** Something that is done to the selection, by a button in its panel or by a key. */
export interface Operation {
  /** Its button has this id. */
  readonly id: string;
  /** Its button says this. Without a label, it has only keys. */
  readonly label?: string;
  readonly keys?: readonly string[];
  /** The list of keys and the button's tooltip say this. */
  readonly help: string;
  /** Whether it is offered for this selection, which may be empty. */
  appliesTo(subjects: readonly Subject[], state: State): boolean;
  /** Says why it cannot be done now, although it is offered. */
  whyDisabled?(subjects: readonly Subject[], state: State): string | undefined;
  /** The key is missing if the button was pressed. */
  action(state: State, subjects: readonly Subject[], key?: string): State;
}
