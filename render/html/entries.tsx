/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The entry of each kind of thing. They are plain functions, which add no node as a component would. */

import type { ComponentChild, VNode } from "npm:preact@10.29.6";
import type { Orientation } from "../../lib/geometry/plane.ts";
import type { Category, Cell, CellType, Named, Pin, Wire } from "../../lib/model.ts";
import { anchor, type AnchorPrefix, safeUrl } from "../../lib/names/links.ts";
import { type Colour, FLAG_MEANINGS } from "../../lib/names/vocabulary.ts";
import { drives, isVirtual, readersOf, reads } from "../../lib/query/pins.ts";
import { getOrCreate } from "../../lib/util/collections.ts";
import { counted } from "../../lib/util/messages.ts";
import { wireColour } from "../colours.ts";
import { barred, type Links, prose, separated } from "./links.tsx";

/** Past this many, a cell's entry gives a count that leads to the wire. */
const MOST_FAR_ENDS = 12;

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
  const docUrl = safeUrl(type.docUrl);
  const portRows = [...Map.groupBy(type.ports, (port) => port.direction)].map((
    [direction, ports],
  ) => <li class={direction}>{separated(ports.map((port) => barred(port.name)), ", ")}</li>);
  return entry("t_", type, type.colour, [docUrl && <a href={docUrl}>documentation</a>], [
    <ul>{portRows}</ul>,
    cellList(type.cells.filter((cell) => !isVirtual(cell)), links),
  ]);
}

export function cellEntry(cell: Cell, links: Links): VNode {
  const facts = [
    links.to("t_", cell.type),
    cell.category && links.to("f_", cell.category),
    cell.orientation && describeOrientation(cell.orientation),
    cell.box && links.onMap("c", cell),
  ];
  return entry("c_", cell, cell.type.colour, facts, [
    cell.flags.map((flag) => (
      <p class="facts">
        <b>{flag}</b>: {FLAG_MEANINGS[flag]}
      </p>
    )),
    <ul>{cell.pins.map((pin) => pinRow(pin, links))}</ul>,
  ]);
}

export function wireEntry(wire: Wire, links: Links): VNode {
  const { signal } = wire;
  const facts = [
    signal &&
    [
      "signal class ",
      barred(signal.name),
      signal.description && [" (", prose(signal.description), ")"],
    ],
    wire.unchecked && "unchecked",
    wire.polylines.length > 0 && links.onMap("w", wire),
  ];
  const pinList = (pins: readonly Pin[], noun: string): VNode => {
    const children: ComponentChild[] = [<b>{counted(pins.length, noun)}</b>];
    pins.forEach((pin, index) =>
      children.push(index ? ", " : " ", links.to("c_", pin.cell), ".", links.port(pin))
    );
    return <p class="list">{children}</p>;
  };
  return entry("w_", wire, wireColour(wire), facts, [
    pinList(wire.sources, "source"),
    pinList(readers(wire), "drain"),
  ]);
}

function entry(
  prefix: AnchorPrefix,
  { name, description, aliases = [] }: Named & { readonly aliases?: readonly string[] },
  colour: Colour | undefined,
  facts: readonly ComponentChild[],
  body: ComponentChild,
): VNode {
  const id = anchor(prefix, name), factLine = separated(facts, " · ");
  const aliasList = separated(aliases.map((alias) => <span>{barred(alias)}</span>), ", ");
  return (
    <article id={id}>
      <h3 class={colour}>
        <a href={`#${id}`}>{barred(name)}</a>
        {aliases.length > 0 && <small>{[" also ", aliasList]}</small>}
      </h3>
      {factLine.length > 0 && <p class="facts">{factLine}</p>}
      {description && <p class="description">{prose(description)}</p>}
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

function pinRow(pin: Pin, links: Links): VNode {
  const { wire, port: { direction } } = pin;
  const children = [links.port(pin)];
  const addFarEnds = (arrow: string, pins: readonly Pin[], noun: string): void => {
    if (pins.length > MOST_FAR_ENDS) {
      children.push(arrow, links.to("w_", wire!, counted(pins.length, noun)));
      return;
    }
    const start = children.length;
    pins.forEach((other) =>
      other !== pin && children.push(children.length > start ? ", " : arrow, links.farEnd(other))
    );
  };
  if (wire) {
    children.push(
      direction === "inout" ? " ↔ " : reads(direction) ? " ← " : " → ",
      links.to("w_", wire, barred(wire.name), wireColour(wire)),
    );
    if (reads(direction)) addFarEnds(" ← ", wire.sources, "source");
    if (drives(direction)) addFarEnds(" → ", readers(wire), "drain");
  } else {
    children.push(" (not connected)");
  }
  return <li class={direction}>{children}</li>;
}

const readerCache = new WeakMap<Wire, Pin[]>();

/** Each driver of a bus asks again. */
function readers(wire: Wire): readonly Pin[] {
  return wire.sources.length === 1
    ? readersOf(wire)
    : getOrCreate(readerCache, wire, () => readersOf(wire));
}

function describeOrientation({ rotation, flipped }: Orientation): string {
  return (flipped ? "flipped, " : "") + ROTATION_WORDS[rotation];
}
