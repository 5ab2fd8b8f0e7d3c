/// <reference lib="dom" />

/** Marks ports with a dot and a name, at a size that does not depend on the zoom. */

import { h, render, type VNode } from "npm:preact@10.29.6";
import {
  type Box,
  boxAround,
  centreOf,
  distance,
  overlaps,
  type Point,
} from "../../../../lib/geometry/plane.ts";
import { withoutOverbars } from "../../../../lib/names/overbars.ts";
import { withOverbars } from "../../../browser/text.tsx";
import { PORT_COLOURS } from "../../../colours.ts";
import type { MapPin } from "../../map_netlist.ts";
import { showsPorts } from "../netlist/things.ts";
import { highlightedPins } from "../review/places.ts";
import type { MapStore } from "../state/state.ts";
import type { PortMark } from "../state/tool.ts";
import { type L, toLatLng, toPoint } from "./leaflet.ts";

/** These are in screen pixels. */
const LETTER_WIDTH = 7, NAME_HEIGHT = 15, GAP = 5;
/** Past these, only the ports in the middle of the window are marked. */
const MAX_MARKS = 1000, MAX_CELLS = 2000;

/** Gives the function that shows some marks in a pane of their own, in place of the last ones. */
export function portMarker(map: L.Map, pane: string): (marks: readonly PortMark[]) => void {
  const holder = map.createPane(pane);
  holder.classList.add("ports", "leaflet-zoom-hide");
  return (marks) => {
    const dots = marks.flatMap((mark) => {
      const [line] = mark.polylines;
      if (!line) return [];
      return { mark, at: map.latLngToLayerPoint(toLatLng(line[0])) };
    });
    const taken: Box[] = [];
    render(dots.map(({ mark, at }) => markAt(mark, at, taken)), holder);
  };
}

/** The name takes the first side on which it covers no other, or is left out. */
function markAt({ name, direction, isLit }: PortMark, { x, y }: Point, taken: Box[]): VNode {
  const width = LETTER_WIDTH * withoutOverbars(name).length;
  const room = [[GAP, -NAME_HEIGHT], [-GAP - width, -NAME_HEIGHT], [GAP, 1], [-GAP - width, 1]]
    .map(([right, down]) => ({
      minX: x + right,
      maxX: x + right + width,
      minY: y + down,
      maxY: y + down + NAME_HEIGHT - 1,
    })).find((box) => !taken.some((other) => overlaps(box, other)));
  if (room) taken.push(room);
  return h(
    "i",
    {
      class: isLit ? "port lit" : "port",
      style: { left: x, top: y, color: PORT_COLOURS[direction] },
    },
    room && h("b", { style: { left: room.minX - x, top: room.minY - y } }, withOverbars(name)),
  ) as VNode;
}

export function followPorts(map: L.Map, store: MapStore): void {
  const show = portMarker(map, "ports");
  const markOf = ({ port, polylines }: MapPin, isLit: boolean): PortMark => ({
    ...port,
    polylines,
    isLit,
  });
  store.watch(
    ["index", "camera", "hiddenLayers", "review"],
    ({ index, camera, hiddenLayers, review: { chosen } }) => {
      if (!index || !camera) return;
      const bounds = map.getBounds();
      const view = boxAround([bounds.getSouthWest(), bounds.getNorthEast()].map(toPoint));
      const lit = new Set(chosen ? highlightedPins(chosen, index).slice(0, MAX_MARKS) : []);
      const pins = hiddenLayers.includes("cells") ? [] : index.cellsIn(view, MAX_CELLS)
        .flatMap((cell) => showsPorts(cell, camera.zoom) ? cell.pins : []);
      const away = ({ cell }: MapPin): number => distance(centreOf(cell.box!), camera.centre);
      const others = pins.filter((pin) => !lit.has(pin)).sort((a, b) => away(a) - away(b))
        .slice(0, MAX_MARKS);
      show([...lit, ...others].map((pin) => markOf(pin, lit.has(pin))));
    },
  );
}
