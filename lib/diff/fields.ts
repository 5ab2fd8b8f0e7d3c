/** These tables list the parts that are compared for each kind of thing. */

import { cornersOf, formatOrientation, formatPoints } from "../geometry/plane.ts";
import { mapLeaves, printExpression } from "../logic/expression.ts";
import type { Category, Cell, CellType, Label, Named, Port, Signal, Wire } from "../model.ts";
import { anchorName } from "../names/links.ts";
import { canonicalName } from "../names/overbars.ts";
import { printMemory } from "../syntax/print.ts";
import { hashOfLines } from "../match/hash.ts";

/** A thing's name in the new netlist, so that a rename changes nothing that refers to it. */
export type NameNow = (thing: Pick<Named, "name">) => string;

/** `now` is the thing in the new netlist. A number is a fingerprint, and is not shown. */
type Reader<T> = (thing: T, nameNow: NameNow, now?: T) => string | number | undefined;

export type Fields<T> = Readonly<Record<string, Reader<T>>>;

export const GEOMETRY = ["box", "orientation", "points", "position"];
export const WORDING = ["description", "documentation", "text", "colour", "style"];

const description: Reader<Named> = ({ description }) => description && canonicalName(description);
const box: Reader<Cell | CellType> = ({ box }) => box && formatPoints(cornersOf(box));

export const TYPE_FIELDS: Fields<CellType> = {
  logic: ({ logic, ports }, nameNow) => {
    const spell = spellerOf(ports, nameNow);
    // Only the order of the rules for one name and of one strength matters.
    const strongFirst = logic.toSorted((a, b) => Number(!b.isWeak) - Number(!a.isWeak));
    const byName = Map.groupBy(strongFirst, ({ target }) => spell(target));
    return [...byName.keys()].sort().flatMap((name) =>
      byName.get(name)!.map(({ value, condition, clock, isWeak }) =>
        Object.entries({ [`${name} =`]: value, if: condition, on: clock })
          .flatMap(([word, it]) => it ? [word, printExpression(mapLeaves(it, spell), String)] : [])
          .concat(isWeak ? "weak" : []).join(" ")
      )
    ).join(", ");
  },
  memory: ({ memory, ports }, nameNow) => memory && printMemory(memory, spellerOf(ports, nameNow)),
  colour: ({ colour }) => colour,
  description,
  documentation: (type, _, now = type) => (urlFollowsName(type, now) ? now : type).docUrl,
  box,
};

export const PORT_FIELDS: Fields<Port> = {
  direction: ({ direction }) => direction,
  points: ({ polylines }) => hashOfLines(polylines),
};

export const GROUP_FIELDS: Fields<Signal | Category> = {
  colour: ({ colour }) => colour,
  description,
};

export const CELL_FIELDS: Fields<Cell> = {
  type: ({ type }, nameNow) => nameNow(type),
  category: ({ category }, nameNow) => category && nameNow(category),
  flags: ({ flags }) => flags.toSorted().join(" "),
  attributes: ({ attributes }) =>
    attributes[0] &&
    [...new Map(attributes.map(({ key, value }) => [key, `${key}=${value}`])).values()].sort().join(
      " ",
    ),
  description,
  box,
  orientation: ({ orientation }) => orientation && formatOrientation(orientation),
  points: ({ pins }) => hashOfLines(pins.flatMap((pin) => pin.hasOwnPoints ? pin.polylines : [])),
};

export const WIRE_FIELDS: Fields<Wire> = {
  signal: ({ signal }, nameNow) => signal && nameNow(signal),
  flags: ({ unchecked }) => unchecked ? "unchecked" : undefined,
  description,
  points: ({ polylines }) => hashOfLines(polylines),
};

export const LABEL_FIELDS: Fields<Label> = {
  text: ({ text }) => canonicalName(text),
  style: ({ colour, size, alignment }) => `${colour} ${size} ${alignment}`,
  position: ({ position }) => formatPoints([position]),
  orientation: ({ orientation }) => formatOrientation(orientation),
};

/** A port may have been renamed. A helper keeps its name. */
function spellerOf(ports: readonly Port[], nameNow: NameNow): (name: string) => string {
  return (name) => nameNow(ports.find((it) => it.name === name) ?? { name });
}

/** Whether the URLs differ only where `%t` may have put the type's name. */
function urlFollowsName(old: CellType, now: CellType): boolean {
  const [from, to] = [old, now].map(({ name }) => anchorName(name));
  const pattern = (old.docUrl ?? "").split(from).map(RegExp.escape).join(`(?:${from}|${to})`);
  return RegExp(`^${pattern}$`).test(now.docUrl ?? "");
}
