/** The pins that are on other wires than they were, and the splits and merges that those make. */

import type { Cell, Netlist, Pin, Wire } from "../model.ts";
import { pinsOf } from "../query/pins.ts";
import type { Difference } from "./difference.ts";
import type { Matches } from "./match.ts";

/** Pairs each old pin with the new pin of the same port. Either may be missing, if its port is. */
function pinPairs(from: Cell, to: Cell, { types, ports }: Matches): [Pin?, Pin?][] {
  const isSameType = types.newOf.get(from.type) === to.type, free = new Set(to.pins);
  const pairs = from.pins.map((pin, index): [Pin?, Pin?] => {
    const port = ports.newOf.get(pin.port);
    const isIt = (it: Pin | undefined): boolean =>
      isSameType ? it?.port === port : it?.port.name === (port ?? pin.port).name;
    const other = isIt(to.pins[index]) ? to.pins[index] : to.pins.find(isIt);
    free.delete(other!);
    return [pin, other];
  });
  return pairs.concat(Array.from(free, (pin) => [undefined, pin]));
}

/** The pins of an added or a removed cell come and go with it, and are not among these. */
export function reconnectedPins({ cells }: Netlist, matches: Matches): Difference[] {
  const { things } = matches;
  return cells.flatMap((cell) => {
    const old = things.oldOf.get(cell) as Cell | undefined;
    return (old ? pinPairs(old, cell, matches) : []).flatMap(([before, after]): Difference | [] => {
      const from = before?.wire, to = after?.wire;
      if (from && to ? things.newOf.get(from) === to : from === to) return [];
      return {
        change: "reconnected",
        kind: "pin",
        pin: `${cell.name}.${(after ?? before)!.port.name}`,
        old: from?.name ?? null,
        new: to?.name ?? null,
        before,
        after,
      };
    });
  });
}

/** A new wire that has all of its pins from one old wire is split off that. A merge is the reverse. */
export function splitsAndMerges(pins: readonly Difference[], { things }: Matches): Difference[] {
  const moves = pins.map(({ before, after }) => [before, after].map((it) => (it as Pin)?.wire));
  return (["split", "merged"] as const).flatMap((field) => {
    const [partSide, counterparts, others] = field === "split"
      ? [1, things.oldOf, things.newOf]
      : [0, things.newOf, things.oldOf];
    const parts = [...Map.groupBy(moves, (move) => move[partSide])].flatMap(([part, own]) => {
      const wholes = new Set(
        own.map((move) => move[1 - partSide]).filter((it) => it !== undefined),
      );
      return part && !counterparts.has(part) && wholes.size === 1
        ? { part, whole: [...wholes][0] }
        : [];
    });
    return [...Map.groupBy(parts, ({ whole }) => whole)].flatMap(
      ([whole, own]): Difference | [] => {
        const rest = others.get(whole) as Wire | undefined;
        const wires = own.map(({ part }) => part);
        if (rest && pinsOf(rest).length > 0) wires.unshift(rest);
        if (wires.length < 2) return [];
        const [before, after] = field === "split" ? [whole, wires[0]] : [wires[0], whole];
        return {
          change: "changed",
          kind: "wire",
          old: before.name,
          new: after.name,
          field,
          wires: wires.map(({ name }) => name),
          before,
          after,
        };
      },
    );
  });
}
