/** What is drawn over the scene: the selection, a trace, and an address's marks and lines. */

import { outlineOf, type Polyline } from "../../../lib/geometry/plane.ts";
import type { Address } from "./address.ts";
import { isCell, type Thing } from "./chip.ts";
import { element } from "./dom.ts";
import { L, toLatLng } from "./leaflet.ts";

/** A casing keeps a highlight visible on a cell or wire of any colour. */
const SELECTED = { color: "#00e5ff", casing: "#10141a", weight: 3, className: "selected" };
const TRACED = { color: "#0050d8", casing: "white", weight: 2, className: "traced" };
const MARKED = "#d0006f";

export class Highlights {
  readonly #map: L.Map;
  readonly #things = L.layerGroup();
  readonly #marks = L.layerGroup();

  constructor(map: L.Map) {
    this.#map = map.addLayer(this.#things).addLayer(this.#marks);
  }

  showThings(selected: Thing | undefined, traced: readonly Thing[]): void {
    this.#things.clearLayers();
    this.#add(traced, TRACED);
    this.#add(selected ? [selected] : [], SELECTED);
    this.#map.getContainer().classList.toggle("dimmed", traced.length > 0);
  }

  showMarks({ marks, lines }: Pick<Address, "marks" | "lines">): void {
    this.#marks.clearLayers();
    const style = { color: MARKED, weight: 3, interactive: false };
    const addMark = (point: L.LatLng, className: string): L.CircleMarker =>
      L.circleMarker(point, { ...style, radius: 8, className }).addTo(this.#marks);
    for (const line of lines.values()) {
      if (line.length === 1) addMark(toLatLng(line[0]), "url-line");
      else {L.polyline(line.map(toLatLng), { ...style, weight: 5, className: "url-line" }).addTo(
          this.#marks,
        );}
    }
    for (const { point, title } of marks.values()) {
      const mark = addMark(toLatLng(point), "url-mark");
      // Given a string, Leaflet would take it for markup.
      if (title) {
        mark.bindTooltip(element("span", {}, title), {
          permanent: true,
          direction: "top",
          offset: [0, -8],
        });
      }
    }
  }

  /** One path for all boxes and one for all wires, so that thousands cost little more than one. */
  #add(things: readonly Thing[], { casing, ...own }: typeof SELECTED): void {
    const latLngs = (lines: readonly Polyline[]): L.LatLng[][] =>
      lines.map((line) => line.map(toLatLng));
    const boxes = latLngs(
      things.flatMap((thing) => isCell(thing) && thing.box ? [outlineOf(thing.box)] : []),
    );
    const wires = latLngs(things.flatMap((thing) => isCell(thing) ? [] : thing.polylines));
    for (const line of [{ color: casing, weight: own.weight + 3 }, own]) {
      const style = { ...line, interactive: false, fillOpacity: line === own ? 0.15 : 0 };
      if (boxes.length > 0) L.polygon(boxes, { ...style, fillRule: "nonzero" }).addTo(this.#things);
      if (wires.length > 0) L.polyline(wires, style).addTo(this.#things);
    }
  }
}
