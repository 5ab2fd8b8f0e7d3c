/** Which wires are hidden, and which photographs are shown. */

import type { WireTest } from "../netlist/netlist_index.ts";
import { isCell, thingsIn } from "../netlist/things.ts";
import { NO_PHOTO } from "./address.ts";
import { selected, type State } from "./state.ts";

export const WIRE_SIGHT = [
  "index",
  "selection",
  "hiddenLayers",
  "hiddenSignals",
  "showsOnlySelected",
] as const;

type WireSight = Pick<State, typeof WIRE_SIGHT[number]>;

/** Among the hidden signal classes, this stands for the wires that have none. */
export const NO_SIGNAL = "";
const EVEN_BLEND = 0.5;

/** A wire that is itself selected always shows, so that a search can find it. */
export function shownWires(state: WireSight): WireTest {
  const subjects = selected(state);
  if (state.hiddenLayers.includes("wires")) return (wire) => subjects.includes(wire);
  if (!state.showsOnlySelected) {
    const chosen = new Set(subjects), hidden = new Set(state.hiddenSignals);
    return (wire) => !hidden.has(wire.signal?.name ?? NO_SIGNAL) || chosen.has(wire);
  }
  const wires = new Set(
    subjects.flatMap(thingsIn).flatMap((it) => isCell(it) ? it.pins.map(({ wire }) => wire) : it),
  );
  return (wire) => wires.has(wire);
}

export function showSignal(state: State, signal: string, isShown: boolean): State {
  const others = state.hiddenSignals.filter((other) => other !== signal);
  return { ...state, hiddenSignals: isShown ? others : [...others, signal] };
}

export function toggleOnlySelected(state: State): State {
  return { ...state, showsOnlySelected: !state.showsOnlySelected };
}

export function showAllWires(state: State): State {
  return { ...state, hiddenSignals: [], showsOnlySelected: false };
}

/** The photograph that shows through the chosen one, or `NO_PHOTO`. */
export function photoBeneath(
  { photos, photo, secondPhoto }: Pick<State, "photos" | "photo" | "secondPhoto">,
): number {
  return photo in photos && secondPhoto in photos && secondPhoto !== photo ? secondPhoto : NO_PHOTO;
}

export function blendWith(state: State, secondPhoto: number): State {
  return { ...state, secondPhoto, photoOpacity: secondPhoto === NO_PHOTO ? 1 : EVEN_BLEND };
}

/** Shows the other of two blended photographs in full, or else the next photograph. */
export function switchPhoto(state: State): State {
  const { photos, photo } = state, beneath = photoBeneath(state);
  if (photos.length < 2) return { ...state, message: "There is no other photograph to switch to." };
  return beneath === NO_PHOTO
    ? { ...state, photo: (photo + 1) % photos.length, secondPhoto: NO_PHOTO }
    : { ...state, photo: beneath, secondPhoto: photo, photoOpacity: 1 };
}
