/** Finds which things of two revisions are the same. */

import { heightOf, tidy, widthOf } from "../geometry/plane.ts";
import { hasLogic } from "../logic/memory.ts";
import type { Category, Cell, CellType, Netlist, Port, Signal, Wire } from "../model.ts";
import { canonicalName } from "../names/overbars.ts";
import { drives } from "../query/pins.ts";
import { TYPE_FIELDS } from "./fields.ts";
import { type Labels, Revisions } from "./revisions.ts";
import { hashOfLines, hashOfText } from "../match/hash.ts";
import { matchThings } from "./match_things.ts";
import { Matching, ScoreTable } from "./matching.ts";

export interface Matches {
  readonly things: Matching<Cell | Wire>;
  readonly types: Matching<CellType>;
  readonly ports: Matching<Port>;
  readonly groups: Matching<Signal | Category>;
}

type Library = Pick<Matches, "types" | "ports">;

/** Any two clues outweigh a name. One alone does not, so a swap of pins is never a rename. */
const NAME = 4, LOOKS = 3, POSITION = 1.5, MIN_SCORE = 2;
/** A type's size, ports, colour and description together say more than its name. */
const WHOLE_LOOKS = 4.2;
const USE = 3.9, WIDE_USE = 4.5;
/** A type or group with the same name and definition is itself, wherever its members have gone. */
const UNCHANGED = 100;
const MAX_ROUNDS = 3;

/** Cells are matched by their types, and types by their cells, until neither changes. */
export function matchNetlists(old: Netlist, now: Netlist, comparesPlaces: boolean): Matches {
  const revisions = new Revisions([old, now], comparesPlaces);
  let library = matchLibrary(old, now), things: Matches["things"] | undefined;
  for (let round = 1;; round++) {
    revisions.restartWith(labelsFor([...old.types, ...now.types], library));
    things = matchThings(revisions, things);
    const guess = library;
    library = matchLibrary(old, now, things);
    const isSettled = isSame(guess.types, library.types) && isSame(guess.ports, library.ports);
    if (isSettled || round === MAX_ROUNDS) break;
  }

  const groups = new Matching<Signal | Category>();
  const votes = Array.from(things.newOf, (pair) => ({
    isCell: "pins" in pair[0],
    vote: pair.map((it) => "pins" in it ? it.category : it.signal) as [Category?, Category?],
  }));
  for (const kind of ["signals", "categories"] as const) {
    const own = votes.filter(({ isCell }) => isCell === (kind === "categories"));
    new ScoreTable<Signal | Category>(old[kind], now[kind])
      .addClue(NAME, ({ name }) => name)
      .addClue(
        LOOKS,
        ({ colour, description }) =>
          description ? `${colour} ${canonicalName(description)}` : undefined,
      )
      .addClue(POSITION, ({ colour }) => colour)
      .addClue(UNCHANGED, (it) => [it.name, it.colour, canonicalName(it.description)].join())
      .addVotes(own.map(({ vote: [from, to] }) => [from, to]), weightOfUse)
      .settle(MIN_SCORE, groups);
  }
  return { things, ...library, groups };
}

/** A type or port without a match is labelled only by the directions of its signals. */
function labelsFor(all: readonly CellType[], { types, ports }: Library): Labels {
  const labels = new Map<CellType | Port, number>();
  for (const type of all) {
    labels.set(type, hashOfText(flowsOf(type)));
    for (const port of type.ports) labels.set(port, +drives(port.direction));
  }
  for (const [old, now] of [...types.newOf, ...ports.newOf]) {
    labels.set(old, hashOfText(now.name)).set(now, hashOfText(now.name));
  }
  return labels;
}

/** Until cells are matched, a pair of types or ports needs two clues that agree. */
function matchLibrary(old: Netlist, now: Netlist, matched?: Matches["things"]): Library {
  const things = matched ?? new Matching(), twoClues = LOOKS + POSITION;
  const cells = old.cells.flatMap((from) => {
    const to = things.newOf.get(from) as Cell | undefined;
    return to ? { from, to } : [];
  });
  const types = new ScoreTable(old.types, now.types)
    .addClue(NAME, ({ name }) => name)
    .addClue(WHOLE_LOOKS, looksOf)
    .addClue(POSITION, flowsOf)
    .addClue(LOOKS, (type) => hasLogic(type) ? `${type.name} ${logicOf(type)}` : undefined)
    .addClue(UNCHANGED, definitionOf)
    .addVotes(cells.map(({ from, to }) => [from.type, to.type]), weightOfUse)
    .settle(matched ? MIN_SCORE + POSITION : twoClues);

  const ports = new Matching<Port>(), byType = Map.groupBy(cells, ({ from }) => from.type);
  for (const [from, to] of types.newOf) {
    const scores = new ScoreTable(from.ports, to.ports)
      .addClue(NAME, ({ name }) => name)
      .addClue(LOOKS, ({ polylines }) => hashOfLines(polylines))
      .addClue(POSITION, ({ direction }, index) => `${index} ${drives(direction)}`);
    const own = byType.get(from)?.filter((pair) => pair.to.type === to) ?? [];
    addPinVotes(scores, own, things);
    const minScore = from.ports.length === to.ports.length ? POSITION : MIN_SCORE;
    scores.settle(matched ? minScore : twoClues, ports);
  }
  return { types, ports };
}

/** Scores each pair of ports by the share of the old one's wires that the new one is on. */
function addPinVotes(
  scores: ScoreTable<Port>,
  cells: readonly { from: Cell; to: Cell }[],
  things: Matches["things"],
): void {
  scores.olds.forEach((port, index) => {
    const wired = cells.filter(({ from }) => from.pins[index].wire);
    const votes = new Map<Port, number>(), isDriver = drives(port.direction);
    for (const { from, to } of wired) {
      const wire = things.newOf.get(from.pins[index].wire!);
      if (!wire) continue;
      for (const pin of to.pins) {
        if (pin.wire !== wire || drives(pin.port.direction) !== isDriver) continue;
        votes.set(pin.port, (votes.get(pin.port) ?? 0) + 1);
      }
    }
    for (const [other, count] of votes) scores.add(port, other, USE * count / wired.length);
  });
}

/**
 * One member that changes its group has merely moved. When several all do, the group was renamed.
 */
function weightOfUse(members: number): number {
  return members > 1 ? WIDE_USE : USE;
}

function flowsOf({ ports }: CellType): string {
  return `${ports.filter((port) => drives(port.direction)).length} of ${ports.length}`;
}

function looksOf({ box, description, colour, ports }: CellType): string | undefined {
  const size = box && [widthOf(box), heightOf(box)].map(tidy);
  const points = hashOfLines(ports.flatMap((port) => port.polylines));
  return box || description ? [size, points, colour, canonicalName(description)].join() : undefined;
}

function logicOf(type: CellType): unknown {
  return [TYPE_FIELDS.logic, TYPE_FIELDS.memory].map((read) => read(type, ({ name }) => name)).join(
    "",
  );
}

function definitionOf(type: CellType): string {
  const ports = type.ports.map(({ name, direction }) => `${name}:${direction}`);
  return [type.name, ports, type.colour, looksOf(type), logicOf(type)].join("\n");
}

function isSame<T>({ newOf: a }: Matching<T>, { newOf: b }: Matching<T>): boolean {
  return a.size === b.size && a.entries().every(([old, now]) => b.get(old) === now);
}
