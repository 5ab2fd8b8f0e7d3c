/// <reference lib="dom" />

import { h, render } from "npm:preact@10.29.6";
import { Choices } from "../components/choices.tsx";
import type { Thing } from "../netlist/things.ts";
import { select } from "../state/selection.ts";
import type { MapStore } from "../state/state.ts";
import { L, toLatLng } from "./leaflet.ts";

/** Asks, in a popup at the click, which of several things is meant. */
export function followChoice(map: L.Map, store: MapStore): void {
  const onChoose = (thing: Thing): void => store.dispatch(select, thing);
  store.watch(["choice"], ({ choice }) => {
    map.closePopup();
    if (!choice) return;
    const content = document.createElement("div");
    render(h(Choices, { things: choice.things, onChoose }), content);
    L.popup({ closeButton: false, autoPan: false })
      .setLatLng(toLatLng(choice.point))
      .setContent(content)
      // Leaflet also closes it by itself, at Escape or at a click elsewhere.
      .on("remove", () => store.state.choice === choice && store.set({ choice: undefined }))
      .openOn(map);
    content.querySelector("button")!.focus({ preventScroll: true });
  });
}
