/** What a tool is. The tools themselves are in the folder `tools`. */

import type { VNode } from "npm:preact@10.29.6";
import type { Point, Polyline } from "../../../../lib/geometry/plane.ts";
import type { Direction } from "../../../../lib/names/vocabulary.ts";

/**
 * A way of using the pointer. Its work so far is a draft, which the state holds and only the tool
 * reads. Every action is pure. `State` is a parameter because the state holds a tool in turn.
 */
export interface ToolOf<State, Draft> {
  /** An operation starts it, to ask for a click. It has no row in the table of tools. */
  readonly isPrompt?: boolean;
  /** Gives a fresh draft, or says why the tool cannot be used now. */
  start(state: State): Draft | string;
  /** Says what the next click does, in a sentence or two. It stands at the foot of the map. */
  hint(state: State, draft: Draft): string;
  /** Whether a click selects now. Otherwise it draws, and choosing the tool ends the selection. */
  selects?(draft: Draft): boolean;
  /** Whether the draft would be missed. If so, it is kept while another tool is in use. */
  holdsWork?(draft: Draft): boolean;

  /** The button was pressed and released in one place. */
  click?(state: State, draft: Draft, input: PointerInput): State;
  /** Takes hold of something until `up` or `cancel`. If it gives nothing, the press pans the map. */
  down?(state: State, draft: Draft, input: PointerInput): State | undefined;
  move?(state: State, draft: Draft, input: PointerInput): State;
  up?(state: State, draft: Draft, input: PointerInput): State;
  /** The pointer has left the map. */
  leave?(state: State, draft: Draft): State;

  /** Takes back a click. If it gives nothing, Ctrl+Z undoes the last edit instead. */
  back?(state: State, draft: Draft): State | undefined;
  /** Enter runs this. */
  finish?(state: State, draft: Draft): State;
  /** Gives up the work in hand. If it gives nothing, Escape leaves the tool or deselects. */
  cancel?(state: State, draft: Draft): State | undefined;
  /** While the tool is in use, these come before the map's own keys. */
  readonly bindings?: readonly ToolBinding<State, Draft>[];

  /** Fits the draft to a new version of the netlist, which the state already holds. */
  reload?(state: State, draft: Draft): Draft;
  marks?(state: State, draft: Draft): Marks;
  Panel?(props: { draft: Draft }): VNode | null;
}

export interface ToolBinding<State, Draft> {
  /** Letters are capitals. Ctrl stands for the Command key too. */
  readonly keys: readonly string[];
  readonly help: string;
  /** It is missing where something else handles the key. */
  action?(state: State, draft: Draft, key?: string): State;
}

/** The pointer at one moment. `left` and `top` are pixels in the map's element. */
export interface PointerInput {
  readonly point: Point;
  readonly left: number;
  readonly top: number;
  readonly zoom: number;
  readonly hasShift: boolean;
  readonly hasAlt?: boolean;
  readonly isPressed: boolean;
  /** It is the second click of a double click. */
  readonly isRepeat?: boolean;
}

/** What a tool shows on the map, as plain data. */
export interface Marks {
  /** These have been clicked out so far. */
  readonly strokes?: readonly Stroke[];
  /** The next click would add this. */
  readonly preview?: Stroke;
  /** These outlines show where things would lie. */
  readonly ghosts?: readonly Polyline[];
  readonly handles?: readonly Point[];
  readonly ports?: readonly PortMark[];
}

/** A line through some points, or the box around them. */
export interface Stroke {
  readonly points: Polyline;
  readonly isBox?: boolean;
}

export interface PortMark {
  readonly name: string;
  readonly direction: Direction;
  readonly polylines: readonly Polyline[];
  readonly isLit?: boolean;
}
