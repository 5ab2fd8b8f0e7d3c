import { getOrCreate } from "../../../../lib/util/collections.ts";
import { paintWires } from "../lights/looks.ts";
import { type WireSegments, wireSegments } from "../lights/segments.ts";
import { bitsOf, isLit, levelAt } from "../lights/values.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { isWire } from "../netlist/things.ts";
import { shownWires, WIRE_SIGHT } from "../state/seeing.ts";
import { type MapStore, soleSelected } from "../state/state.ts";
import type { L } from "./leaflet.ts";
import { LightsLayer } from "./lights_layer.ts";

/** While the chip runs, this draws the wires in place of the scene. */
export function followLights(map: L.Map, store: MapStore): void {
  const layer = new LightsLayer(map), { classList } = map.getContainer();
  const segments = new WeakMap<NetlistIndex, WireSegments>();
  store.watch([...WIRE_SIGHT, "instance", "run", "lights"], (state) => {
    classList.toggle("lit", isLit(state));
    if (!isLit(state)) return layer.show(undefined);
    const instance = state.instance!, { index } = instance, { wires } = index.netlist;
    const target = soleSelected(state);
    const level = target && isWire(target) ? levelAt(state, { instance, target }) : undefined;
    classList.toggle("selection-low", level === 0);
    layer.show((bitmap, density) => {
      const isShown = shownWires(state);
      const bytes = wires.map((wire) =>
        isShown(wire) ? bitsOf(state, { instance, target: wire }) ?? 0 : undefined
      );
      const own = getOrCreate(segments, index, () => wireSegments(wires));
      paintWires(bitmap, own, bytes, state.lights, density);
    });
  });
}
