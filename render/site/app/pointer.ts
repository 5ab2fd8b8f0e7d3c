/** Hovering over the map, and clicking on it. */

import type { Point } from "../../../lib/geometry/plane.ts";
import { wireColour } from "../../colours.ts";
import { PIXELS_PER_UNIT } from "../../scene/shapes.ts";
import { type Chip, isCell, type Thing } from "./chip.ts";
import { barred, button, byId, type Child, element, fill, swatch } from "./dom.ts";
import { L, pixelsToUnits, toLatLng, toPoint } from "./leaflet.ts";

/** In screen pixels: how near the pointer must come to a wire or a port. */
const REACH = 4;
/** In pixels of the full picture, at a `js-wire-scale` of 1. */
const WIRE_HALF_WIDTH = 2.5;
/** Further out, a port is too small to aim at. */
const LEAST_PORT_ZOOM = 4;
const MOST_CHOICES = 12;

export function thingsUnder(point: Point, chip: Chip, map: L.Map): Thing[] {
  const halfWidth = WIRE_HALF_WIDTH * chip.netlist.settings.wireScale / PIXELS_PER_UNIT;
  return chip.thingsAt(point, Math.max(halfWidth, pixelsToUnits(map, REACH)));
}

/** Shows the pointer's place, and names what is under it. */
export function followPointer(map: L.Map, chip: () => Chip | undefined): void {
  const tip = byId("tip");
  map.on("mouseout movestart", () => tip.hidden = true);
  map.on("mousemove", ({ latlng, containerPoint, originalEvent }) => {
    fill(byId("position"), `${latlng.lat.toFixed(2)},${latlng.lng.toFixed(2)}`);
    const current = chip();
    const name = current && originalEvent.buttons === 0 && nameAt(toPoint(latlng), current, map);
    fill(tip, name).hidden = !name;
    const flips = containerPoint.x + tip.offsetWidth + 24 > map.getSize().x;
    tip.style.translate = `${containerPoint.x + (flips ? -tip.offsetWidth - 12 : 14)}px ${
      containerPoint.y + 14
    }px`;
  });
}

/** Selects what lies at a point, or asks which is meant. */
export function chooseAt(
  point: Point,
  things: readonly Thing[],
  map: L.Map,
  select: (thing?: Thing) => void,
): void {
  if (things.length < 2) return select(things[0]);
  // The cells come last, but must not be the ones that a long list loses.
  const cells = things.filter(isCell).slice(0, MOST_CHOICES / 2);
  const wires = things.filter((thing) => !isCell(thing)).slice(0, MOST_CHOICES - cells.length);
  const choices = [...cells, ...wires].map((thing) => button(caption(thing), () => select(thing)));
  const rest = things.length - choices.length;
  const content = element(
    "div",
    { className: "choices" },
    choices,
    rest > 0 && element("small", {}, `Zoom in for ${rest} more`),
  );
  L.popup({ closeButton: false, autoPan: false }).setLatLng(toLatLng(point)).setContent(content)
    .openOn(map);
  choices[0].focus({ preventScroll: true });
}

function nameAt(point: Point, chip: Chip, map: L.Map): Child {
  const pin = map.getZoom() >= LEAST_PORT_ZOOM
    ? chip.portAt(point, pixelsToUnits(map, REACH))?.owner
    : undefined;
  if (pin) {
    const about = element(
      "small",
      {},
      pin.port.direction,
      pin.wire && [", on ", barred(pin.wire.name)],
    );
    return [barred(`${pin.cell.name}.${pin.port.name}`), " ", about];
  }
  const [thing] = thingsUnder(point, chip, map);
  return thing && caption(thing);
}

function caption(thing: Thing): Child {
  return isCell(thing)
    ? [barred(thing.name), " ", element("small", {}, barred(thing.type.name))]
    : [swatch(wireColour(thing)), barred(thing.name), " ", element("small", {}, "wire")];
}
