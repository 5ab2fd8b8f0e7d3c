/** The panel that describes the selection. */

import { formatOrientation } from "../../../lib/geometry/plane.ts";
import type { Cell, Pin, Wire } from "../../../lib/model.ts";
import { anchor } from "../../../lib/names/links.ts";
import { FLAG_MEANINGS } from "../../../lib/names/vocabulary.ts";
import { drives, readersOf, reads } from "../../../lib/query/pins.ts";
import { counted } from "../../../lib/util/messages.ts";
import { PORT_COLOURS, wireColour } from "../../colours.ts";
import { REFERENCE_PAGE } from "../data.ts";
import { formatAddress, NO_EXTRAS } from "./address.ts";
import { boxAroundThings, isCell, kindOf, type Thing } from "./chip.ts";
import { barred, type Child, element, inPortions, swatch } from "./dom.ts";

const FAR_ENDS_SHOWN = 8, PINS_SHOWN = 40;

/** Makes a link that selects a thing. */
export type Link = (thing: Thing, label?: Child) => HTMLElement;

export function linkMaker(select: (thing: Thing) => void): Link {
  return (thing, label = barred(thing.name)) =>
    element("a", {
      href: formatAddress(NO_EXTRAS, { kind: kindOf(thing), name: thing.name }, undefined),
      onclick(event): void {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        select(thing);
      },
    }, label);
}

export function describeHead(thing: Thing): Child {
  const fact = (name: string, value: Child): Child =>
    value ? [element("dt", {}, name), element("dd", {}, value)] : undefined;
  const reference = (id: string, label: Child): Child =>
    element("a", { href: `${REFERENCE_PAGE}#${id}` }, label);
  const own = isCell(thing)
    ? [
      fact("Type", [
        reference(anchor("t_", thing.type.name), barred(thing.type.name)),
        " ",
        element("span", { className: "faint" }, barred(thing.type.description)),
        thing.type.docUrl && [" ", element("a", { href: thing.type.docUrl }, "documentation")],
      ]),
      fact("Category", thing.category && barred(thing.category.name)),
      fact("Orientation", thing.orientation && formatOrientation(thing.orientation)),
      thing.flags.map((flag) => fact(flag, FLAG_MEANINGS[flag])),
    ]
    : fact(
      "Signal",
      thing.signal &&
        [swatch(thing.signal.colour), barred(thing.signal.description || thing.signal.name)],
    );
  return [
    element(
      "h2",
      {},
      barred(thing.name),
      " ",
      element("small", {}, isCell(thing) ? "cell" : "wire"),
    ),
    thing.description && element("p", { className: "description" }, barred(thing.description)),
    element(
      "dl",
      {},
      fact("Also", thing.aliases.length > 0 && thing.aliases.map((alias) => [barred(alias), " "])),
      own,
      fact("Source", [
        thing.span.source.name,
        " · ",
        reference(anchor(`${kindOf(thing)}_`, thing.name), "reference"),
      ]),
      fact("Place", !boxAroundThings([thing]) && "Not drawn yet"),
    ),
  ];
}

export function describeConnections(thing: Thing, link: Link): Child {
  return isCell(thing) ? cellPorts(thing, link) : wireEnds(thing, link);
}

function cellPorts(cell: Cell, link: Link): Child {
  const row = (pin: Pin): Child => {
    const { wire, port: { name, direction } } = pin;
    const farEnds = (arrow: string, pins: readonly Pin[]): Child =>
      pins.length > 0 &&
      element(
        "div",
        { className: "ends" },
        arrow,
        pinLinks(pins.filter((it) => it !== pin), FAR_ENDS_SHOWN, link),
      );
    return element(
      "tr",
      {},
      element(
        "th",
        { title: direction },
        swatch(PORT_COLOURS[direction]),
        barred(name),
        " ",
        element("small", {}, direction),
      ),
      element(
        "td",
        {},
        !wire ? element("span", { className: "faint" }, "not connected") : [
          link(wire, [swatch(wireColour(wire)), barred(wire.name)]),
          reads(direction) && farEnds("← ", wire.sources),
          drives(direction) && farEnds("→ ", readersOf(wire)),
        ],
      ),
    );
  };
  return element("table", {}, inPortions(cell.pins, PINS_SHOWN, row));
}

function wireEnds(wire: Wire, link: Link): Child {
  const list = (pins: readonly Pin[], noun: string): Child => [
    element("h3", {}, counted(pins.length, noun)),
    element("p", { className: "ends" }, pinLinks(pins, PINS_SHOWN, link)),
  ];
  return [list(wire.sources, "source"), list(readersOf(wire), "drain")];
}

function pinLinks(pins: readonly Pin[], portion: number, link: Link): Child {
  return inPortions(
    pins,
    portion,
    ({ cell, port }) => [link(cell, barred(`${cell.name}.${port.name}`)), " "],
  );
}
