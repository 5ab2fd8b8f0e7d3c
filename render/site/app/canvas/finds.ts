/** Draws the open finds in dashes, so that none is taken for a traced cell. */

import { cornersOf } from "../../../../lib/geometry/plane.ts";
import { closed } from "../netlist/tracing.ts";
import { boxOfFind, type Find, gradeOf } from "../review/finds.ts";
import { findInHand, FINDS_SIGHT, openFinds } from "../state/finding.ts";
import type { MapStore } from "../state/state.ts";
import { FIND } from "../tools/find.tsx";
import { L, toLatLng } from "./leaflet.ts";

const EDGE = { color: "#10141a", interactive: false };

export function followFinds(map: L.Map, store: MapStore): void {
  const all = L.layerGroup().addTo(map), inHand = L.layerGroup().addTo(map);
  let drawn: readonly Find[] | undefined;
  store.watch([...FINDS_SIGHT, "tool"], (state) => {
    const open = openFinds(state), chosen = state.tool === FIND && findInHand(state);
    if (open !== drawn) {
      all.clearLayers();
      for (const [grade, finds] of Map.groupBy(drawn = open, gradeOf)) draw(all, finds, grade, 2);
    }
    inHand.clearLayers();
    if (chosen) draw(inHand, [chosen], "in-hand", 4);
  });
}

/** They make one path, so that thousands cost little more than one. The style sheet colours it. */
function draw(group: L.LayerGroup, finds: readonly Find[], look: string, weight: number): void {
  const lines = finds.map((it) => closed(cornersOf(boxOfFind(it))).map(toLatLng));
  L.polyline(lines, { ...EDGE, weight: weight + 2 }).addTo(group);
  L.polyline(lines, { ...EDGE, weight, lineCap: "butt", className: `found ${look}` }).addTo(group);
}
