/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The entry of each kind of thing. They are plain functions, which add no node as a component would. */

import type { ComponentChild, VNode } from "npm:preact@10.29.6";
import type { Orientation } from "../../lib/geometry/plane.ts";
import { describeMemory } from "../../lib/logic/memory.ts";
import type { Category, Cell, CellType, Named, Pin, Wire } from "../../lib/model.ts";
import { anchor, type AnchorPrefix } from "../../lib/names/links.ts";
import { type Colour, FLAG_MEANINGS } from "../../lib/names/vocabulary.ts";
import { isVirtual, reads } from "../../lib/query/pins.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { counted } from "../../lib/util/messages.ts";
import { descriptionOf, documentationLink, prose, withOverbars } from "../browser/text.tsx";
import { farSides, sidesOf, type WireSide, type WireSides } from "../browser/wire_sides.ts";
import { wireColour } from "../colours.ts";
import { type Links, separated } from "./links.tsx";

/** Past this many, a cell's entry gives a count that leads to the wire. */
const MAX_FAR_ENDS = 12;

const ROTATION_WORDS = {
  0: "not rotated",
  90: "rotated clockwise",
  180: "rotated 180°",
  270: "rotated anticlockwise",
};

export function categoryEntry(category: Category, cells: readonly Cell[], links: Links): VNode {
  return entry("f_", category, category.colour, [], cellList(cells, links));
}

export function typeEntry(type: CellType, links: Links): VNode {
  const portItems = [...Map.groupBy(type.ports, (port) => port.direction)].map((
    [direction, ports],
  ) => <li class={direction}>{separated(ports.map((port) => withOverbars(port.name)), ", ")}</li>);
  return entry("t_", type, type.colour, [
    type.memory && describeMemory(type.memory),
    documentationLink(type),
  ], [
    <ul>{portItems}</ul>,
    cellList(type.cells.filter((cell) => !isVirtual(cell)), links),
  ]);
}

export function cellEntry(cell: Cell, links: Links): VNode {
  const facts = [
    links.to("t_", cell.type),
    cell.category && links.to("f_", cell.category),
    cell.orientation && describeOrientation(cell.orientation),
    cell.box && links.onMap("cell", cell),
  ];
  return entry("c_", cell, cell.type.colour, facts, [
    cell.flags.map((flag) => (
      <p class="facts">
        <b>{flag}</b>: {FLAG_MEANINGS[flag]}
      </p>
    )),
    <ul>{cell.pins.map((pin) => pinItem(pin, links))}</ul>,
  ]);
}

export function wireEntry(wire: Wire, links: Links): VNode {
  const { signal } = wire;
  const facts = [
    signal &&
    [
      "signal class ",
      withOverbars(signal.name),
      signal.description && [" (", prose(signal.description), ")"],
    ],
    wire.unchecked && "unchecked",
    wire.polylines.length > 0 && links.onMap("wire", wire),
  ];
  const pinList = ({ pins, noun }: WireSide<Pin>): VNode => {
    const children: ComponentChild[] = [<b>{counted(pins.length, noun)}</b>];
    pins.forEach((pin, index) =>
      children.push(index ? ", " : " ", links.to("c_", pin.cell), ".", links.port(pin))
    );
    return <p class="list">{children}</p>;
  };
  return entry("w_", wire, wireColour(wire), facts, cachedSidesOf(wire).map(pinList));
}

function entry(
  prefix: AnchorPrefix,
  thing: Named & { readonly aliases?: readonly string[] },
  colour: Colour | undefined,
  facts: readonly ComponentChild[],
  body: ComponentChild,
): VNode {
  const { name, aliases = [] } = thing;
  const id = anchor(prefix, name), factLine = separated(facts, " · ");
  const aliasList = separated(aliases.map((alias) => <span>{withOverbars(alias)}</span>), ", ");
  return (
    <article id={id}>
      <h3 class={colour}>
        <a href={`#${id}`}>{withOverbars(name)}</a>
        {aliases.length > 0 && <small>{[" also ", aliasList]}</small>}
      </h3>
      {factLine.length > 0 && <p class="facts">{factLine}</p>}
      {descriptionOf(thing)}
      {body}
    </article>
  );
}

function cellList(cells: readonly Cell[], links: Links): VNode {
  return (
    <p class="list">
      <b>{counted(cells.length, "cell")}</b>{" "}
      {separated(cells.map((cell) => links.to("c_", cell)), ", ")}
    </p>
  );
}

function pinItem(pin: Pin, links: Links): VNode {
  const { wire, port: { direction } } = pin;
  const children = [links.port(pin)];
  const addFarEnds = (side: WireSide<Pin>): void => {
    const { pins, noun } = side, arrow = ` ${side.arrow} `;
    if (pins.length > MAX_FAR_ENDS) {
      children.push(arrow, links.to("w_", wire!, counted(pins.length, noun)));
      return;
    }
    const start = children.length;
    for (const other of pins) {
      if (other !== pin) {
        children.push(children.length > start ? ", " : arrow, links.farEnd(other));
      }
    }
  };
  if (wire) {
    children.push(
      direction === "inout" ? " ↔ " : reads(direction) ? " ← " : " → ",
      links.to("w_", wire, withOverbars(wire.name), wireColour(wire)),
    );
    farSides(cachedSidesOf(wire), direction).forEach(addFarEnds);
  } else {
    children.push(" (not connected)");
  }
  return <li class={direction}>{children}</li>;
}

const sidesCache = new WeakMap<Wire, WireSides<Pin>>();

/** The sides are cached, because each pin of a clock or a bus asks for them. */
function cachedSidesOf(wire: Wire): WireSides<Pin> {
  return getOrCreate(sidesCache, wire, () => sidesOf(wire));
}

function describeOrientation({ rotation, flipped }: Orientation): string {
  return (flipped ? "flipped, " : "") + ROTATION_WORDS[rotation];
}
