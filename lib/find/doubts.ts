/** Decides which traced cells look more like another type or orientation than like their own. */

import { formatOrientation, type Orientation, ORIENTATIONS } from "../geometry/plane.ts";
import type { Cell, CellType, Netlist } from "../model.ts";
import { medianOf } from "../util/numbers.ts";
import type { Reading } from "./found.ts";
import type { Likeness } from "./likeness.ts";
import { sidesOf } from "./picture.ts";
import { orientationOf, portsBarelyMove, wiresPrefer } from "./wired_turn.ts";

/** One way to read a traced cell. */
export interface Look {
  readonly type: CellType;
  readonly orientation: Orientation;
  readonly score: number;
  /** The cell that it then resembles most. */
  readonly example: Cell;
}

export interface Doubt {
  readonly cell: Cell;
  /** It is missing if no other cell has the same type and size. */
  readonly own?: Look;
  readonly rival: Look;
  /** How plain the case is, as a share of the usual score. */
  readonly lead: number;
  /** The rival is a turn that fits the wires better. */
  readonly isWired: boolean;
  /** The rival is a turn that would barely move the ports, and that no wire asks for. */
  readonly isHarmless: boolean;
}

export interface Verdict {
  readonly doubts: readonly Doubt[];
  /** The cells that have no other of their type and size, so that little can be said of them. */
  readonly alone: readonly Cell[];
}

/** The best part of a type's examples counts. One may share a mistake, or most another layout. */
const BEST_SHARE = 1 / 3;
/** Where the cells of a type are less alike than this, their scores are mostly chance. */
const LEAST_USUAL = 0.4;
/** A box has the size of its type if no side differs by this share. */
const SIZE_TOLERANCE = 0.15;

// These are shares of the score that a cell usually has with its own type.
/** A rival must be so far ahead. */
const LEAD = 0.12;
/** Below this, a cell looks like nothing that is traced. */
const FLOOR = 0.45;
/** It stands in for the score of a cell that is alone, and has the size of its type. */
const ALONE = 0.8;

export function judge(likenesses: readonly Likeness[], { cells }: Pick<Netlist, "cells">): Verdict {
  const jury = new Jury(likenesses, cells);
  const suspects = jury.cells.flatMap((cell) => jury.doubt(cell) ?? []);
  const alone = jury.cells.filter((cell) => !jury.waysOf(cell).own);

  // A wrong cell is a wrong example too, and makes right ones look wrong. So the plainest cases go
  // first, and the others are judged again without them.
  const doubts: Doubt[] = [];
  while (suspects.length > 0) {
    const first = suspects.sort(plainestFirst).shift()!, doubt = jury.doubt(first.cell);
    if (!doubt) continue;
    if (plainestFirst(first, doubt) < 0) suspects.push(doubt);
    else {
      doubts.push(doubt);
      jury.dismissed.add(doubt.cell.name);
    }
  }
  return { doubts, alone };
}

/** Turns come first, since a turned example is useless to its own type. */
function plainestFirst(a: Doubt, b: Doubt): number {
  const isTurn = ({ cell, rival }: Doubt): number => Number(rival.type === cell.type);
  return Number(b.isWired) - Number(a.isWired) || isTurn(b) - isTurn(a) || b.lead - a.lead;
}

/** The traced cells, as examples for each other. */
class Jury {
  /** Those that were compared. */
  readonly cells: readonly Cell[];
  /** The names of those that no longer count as examples. */
  readonly dismissed = new Set<string>();
  readonly #byName: ReadonlyMap<string, Cell>;
  readonly #readings: ReadonlyMap<string, readonly Reading[]>;
  /** The median score of a cell with its own type. Dirt and noise lower it. */
  readonly #usual: number;

  constructor(likenesses: readonly Likeness[], all: readonly Cell[]) {
    this.#byName = new Map(all.map((cell) => [cell.name, cell]));
    this.#readings = new Map(likenesses.map(({ cell, readings }) => [cell.name, readings]));
    this.cells = all.filter(({ name }) => this.#readings.has(name));
    const scores = this.cells.map((cell) => this.waysOf(cell).own)
      .flatMap((own) => own ? this.#lookOf(own).score : []);
    this.#usual = scores.length > 0 ? Math.max(medianOf(scores), LEAST_USUAL) : 1;
  }

  doubt(cell: Cell): Doubt | undefined {
    const ways = this.waysOf(cell);
    const [best] = ways.others.map((readings) => this.#contest(cell, ways.own, readings))
      .filter(({ lead }) => lead >= LEAD).sort((a, b) => b.rival.score - a.rival.score);
    if (!best) return undefined;
    const { type, orientation } = best.rival, isTurn = type === cell.type;
    const isWired = isTurn && wiresPrefer(cell, orientation);
    const isHarmless = isTurn && !isWired && portsBarelyMove(cell, orientation);
    return { ...best, cell, isWired, isHarmless };
  }

  /** The readings of the cell as it is traced, and those of each other type and orientation. */
  waysOf(cell: Cell): { own?: Reading[]; others: Reading[][] } {
    const trusted = this.#readings.get(cell.name)!.filter((it) => !this.dismissed.has(it.example));
    const ways = Map.groupBy(trusted, (it) => keyOf(it.type, it.orientation));
    const own = ways.get(keyOf(cell.type.name, orientationOf(cell)));
    return { own, others: [...ways.values()].filter((it) => it !== own) };
  }

  /** The cell's own type gets no more examples than the rival, or one lucky one would beat a mean. */
  #contest(
    cell: Cell,
    asTraced: readonly Reading[] | undefined,
    other: readonly Reading[],
  ): Pick<Doubt, "own" | "rival" | "lead"> {
    const rival = this.#lookOf(other);
    // In a small type, one other cell with the same wrong type must not be proof enough.
    const least = rival.type === cell.type ? 1 : Math.min(2, other.length);
    const own = asTraced && this.#lookOf(asTraced, other.length, least);
    const standing = own ? own.score / this.#usual : hasSizeOfType(cell) ? ALONE : 0;
    return { own, rival, lead: rival.score / this.#usual - Math.max(standing, FLOOR) };
  }

  /** The readings have one type and orientation, and the best comes first. */
  #lookOf(readings: readonly Reading[], most = Infinity, least = 1): Look {
    const count = Math.ceil(Math.min(readings.length, most) * BEST_SHARE);
    const best = readings.slice(0, Math.max(count, least));
    const score = best.reduce((sum, it) => sum + it.score, 0) / best.length;
    const example = this.#byName.get(best[0].example)!;
    return { type: example.type, orientation: best[0].orientation, score, example };
  }
}

function keyOf(type: string, orientation: Orientation): string {
  return `${formatOrientation(orientation)} ${type}`;
}

function hasSizeOfType(cell: Cell): boolean {
  if (!cell.type.box) return true;
  const wanted = sidesOf(cell.type.box, ORIENTATIONS[0]);
  return sidesOf(cell.box!, orientationOf(cell))
    .every((side, i) => Math.abs(side - wanted[i]) < SIZE_TOLERANCE * wanted[i]);
}
