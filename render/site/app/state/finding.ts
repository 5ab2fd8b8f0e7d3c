/** The actions that start a search for cells, and settle what it finds. */

import { addingCells } from "../../../../lib/edit/new_cells.ts";
import {
  boxAround,
  compose,
  grow,
  heightOf,
  type Orientation,
  ORIENTATIONS,
  type Point,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import { counted, quote } from "../../../../lib/util/messages.ts";
import type { FindReport, FindRequest, Guess } from "../../finds.ts";
import { shiftedBox, snapToNeighbours, turnedInto } from "../netlist/tracing.ts";
import { boxOfFind, type Find, guessIn, guessOf, stillOpen, withFound } from "../review/finds.ts";
import { destinationsOf, submit, takenNames } from "./editing.ts";
import type { Finding, Search } from "./finding_state.ts";
import { shownModule, type State } from "./state.ts";

export const FINDS_SIGHT = ["finding", "instance", "index"] as const;
type Sight = Pick<State, typeof FINDS_SIGHT[number]>;

const NO_FINDS: readonly Find[] = [];

/** It looks in the photograph that is shown, or else in the first. */
export function startSearch(state: State, sought: Pick<Search, "type" | "isInView">): State {
  const search = { ...sought, module: shownModule(state), photo: Math.max(0, state.photo) };
  return { ...withFinding(state, { search, progress: 0 }), message: "" };
}

export function stopSearch(state: State): State {
  return withFinding(state, { search: undefined });
}

export function hearReport(state: State, request: FindRequest, report: FindReport): State {
  if (report.kind === "progress") return withFinding(state, { progress: report.share });
  if (report.kind === "failed") return { ...stopSearch(state), message: report.reason };
  const { module } = request, isShown = module === shownModule(state);
  const earlier = state.finding.finds.get(module) ?? NO_FINDS;
  const finds = withFound(earlier, report.places, request, isShown ? state.index : undefined);
  const next = withFinds(withFinding(stopSearch(state), { chosen: undefined }), finds, module);
  if (!isShown) return { ...next, message: "Find has finished in the module where it began." };
  const known = new Set(earlier);
  const fresh = openFinds(next).filter((it) => !known.has(it)),
    count = fresh.filter(guessOf).length;
  const what = request.type ? `cells of the type ${quote(request.type)}` : "cells";
  const message = count > 0
    ? `Found ${counted(count, "cell")}. Nothing is written until you accept them.`
    : `Found no more ${what}${request.region ? " in view" : ""}.`;
  return { ...next, message };
}

export function openFinds(state: Sight): readonly Find[] {
  return state.index ? stillOpen(allFinds(state), state.index) : NO_FINDS;
}

export function findInHand(state: Sight): Find | undefined {
  const all = allFinds(state), open = openFinds(state), isOpen = new Set(open);
  const from = Math.max(0, all.findIndex(({ id }) => id === state.finding.chosen));
  return all.find((it, i) => i >= from && isOpen.has(it)) ?? open.at(-1);
}

/** Takes a find in hand, and brings it into sight with its neighbours. */
export function chooseFind(state: State, find: Find | undefined): State {
  if (!find) return state;
  const next = withFinding(state, { chosen: find.id }), own = boxOfFind(find);
  const box = grow(own, Math.max(widthOf(own), heightOf(own)) / 2);
  return { ...next, move: { kind: "reveal", box }, message: "" };
}

/** It stops at either end. */
export function stepThroughFinds(state: State, by: number): State {
  const open = openFinds(state), place = open.indexOf(findInHand(state)!) + by;
  return chooseFind(state, open[Math.min(Math.max(place, 0), open.length - 1)]);
}

/** Adds their cells as one step, and leaves out the gaps. */
export function accept(state: State, finds: readonly Find[]): State {
  const cells = finds.filter(guessOf);
  if (cells.length === 0) return state;
  const request = addingCells(cells.map((it) => guessOf(it)!), {
    settings: state.index!.netlist.settings,
    files: destinationsOf(state),
    isTaken: takenNames(state, "cell"),
  });
  const reopen = (later: State): State => amend(later, cells, { verdict: undefined });
  return submit(judge(state, cells, "accepted"), request, { onDone: reopen, onRefused: reopen });
}

export function reject(state: State, find: Find): State {
  return judge(state, [find], "rejected");
}

/** Takes back a rejection. */
export function restore(state: State, find: Find): State {
  return chooseFind(amend(state, [find], { verdict: undefined }), find);
}

export function correct(state: State, find: Find, guess: Guess | undefined): State {
  if (!guess) return state;
  const correction = guess === find.guesses[0] ? undefined : guess;
  return chooseFind(amend(state, [find], { correction }), { ...find, correction });
}

/** If the search thought of this type too, it knows best how such a cell would lie. */
export function retype(state: State, find: Find, type: string): State {
  const { orientation = ORIENTATIONS[0] } = guessOf(find) ?? {};
  const guess = find.guesses.find((it) => it.type === type) ??
    guessIn(find.box, type, orientation, state.index!);
  return correct(state, find, guess);
}

export function turnFind(state: State, find: Find, by: Orientation): State {
  const guess = guessOf(find);
  if (!guess) return state;
  const orientation = compose(guess.orientation, by), box = turnedInto(guess.box, by, guess.box);
  return correct(state, find, { ...guess, orientation, box, score: undefined });
}

/** Its edges snap to those of traced cells within `reach`. */
export function moveFind(state: State, find: Find, centre: Point, reach: number): State {
  const guess = guessOf(find);
  if (!guess) return state;
  const loose = turnedInto(guess.box, ORIENTATIONS[0], boxAround([centre]));
  const box = shiftedBox(loose, snapToNeighbours(loose, reach, state));
  return correct(state, find, { ...guess, box, score: undefined });
}

/** Clears the map of finds. Unlike those that were rejected, the next search may give them again. */
export function discardFinds(state: State): State {
  return withFinds(state, allFinds(state).filter((it) => it.verdict));
}

function judge(state: State, finds: readonly Find[], verdict: Find["verdict"]): State {
  const next = amend(withFinding(state, { chosen: findInHand(state)?.id }), finds, { verdict });
  return chooseFind({ ...next, message: "" }, findInHand(next));
}

function amend(state: State, finds: readonly Find[], fields: Partial<Find>): State {
  const ids = new Set(finds.map(({ id }) => id));
  return withFinds(state, allFinds(state).map((it) => ids.has(it.id) ? { ...it, ...fields } : it));
}

function allFinds(state: Sight): readonly Find[] {
  return state.finding.finds.get(shownModule(state)) ?? NO_FINDS;
}

function withFinds(state: State, finds: readonly Find[], module = shownModule(state)): State {
  return withFinding(state, { finds: new Map(state.finding.finds).set(module, finds) });
}

function withFinding(state: State, fields: Partial<Finding>): State {
  return { ...state, finding: { ...state.finding, ...fields } };
}
