/// <reference lib="dom" />

/** Joins the map's parts, and keeps the address in step with them. */

import { type Box, boxOf, type Point, WHOLE_MAP } from "../../../lib/geometry/plane.ts";
import { didYouMean, nearest } from "../../../lib/names/nearest.ts";
import { attachSearch, type SearchEntry } from "../../browser/search_box.ts";
import type { PackedChip, Photo } from "../data.ts";
import { type Address, formatAddress, NO_EXTRAS, parseAddress } from "./address.ts";
import { boxAroundThings, Chip, kindOf, type Thing } from "./chip.ts";
import { Controls } from "./controls.ts";
import { byId, fill, showMessage } from "./dom.ts";
import { Highlights } from "./highlights.ts";
import { L, MOST_ZOOM, toBounds, toLatLng, toPoint } from "./leaflet.ts";
import { searchEntries, showFindings, showLegend } from "./lists.ts";
import { linkMaker } from "./panel.ts";
import { chooseAt, followPointer, thingsUnder } from "./pointer.ts";
import { SceneLayer } from "./scene_layer.ts";
import { Selection } from "./selection.ts";
import { TracingTool } from "./tracing_tool.ts";
import { unpack } from "./unpack.ts";

/** Where the picture is at its full size. A view of a point or a small thing goes no closer. */
const CLOSE_ZOOM = 6;
const PADDING = 16;

export class MapApp {
  readonly #map = L.map("map", {
    crs: L.CRS.Simple,
    minZoom: 0,
    maxZoom: MOST_ZOOM,
    zoomSnap: 0.25,
    attributionControl: false,
    fadeAnimation: false,
    boxZoom: false,
  });
  readonly #scene = new SceneLayer();
  readonly #highlights = new Highlights(this.#map);
  readonly #selection = new Selection(
    this.#highlights,
    linkMaker((thing) => this.#goTo(thing)),
    (things) => this.#reveal(things),
  );
  readonly #tool = new TracingTool(this.#map, () => this.#chip);
  readonly #controls: Controls;
  #chip: Chip | undefined;
  #searchEntries: SearchEntry[] | undefined;
  #marks: Pick<Address, "marks" | "lines"> = NO_EXTRAS;
  /** While the app itself moves the map, the address is written once, at the end. */
  #isNavigating = false;

  constructor(photos: readonly Photo[]) {
    const map = this.#map.addLayer(this.#scene);
    this.#controls = new Controls(
      map,
      this.#scene,
      photos,
      () => this.#writeAddress("replaceState"),
    );
    followPointer(map, () => this.#chip);
    map.on("moveend", () => this.#writeAddress("replaceState"));
    map.on("click", ({ latlng }) => this.#tool.isActive || this.#pick(toPoint(latlng)));
    addEventListener("popstate", () => this.readAddress());
    attachSearch(
      byId("search"),
      byId("results"),
      () =>
        this.#chip
          ? this.#searchEntries ??= searchEntries(this.#chip.netlist, (thing) => this.#goTo(thing))
          : [],
    );
  }

  /** Shows a chip, or a new version of it. The view, the selection and a sketch all stay. */
  showChip(packed: PackedChip): void {
    const isFirst = !this.#chip, netlist = unpack(packed);
    this.#chip = new Chip(netlist);
    this.#searchEntries = undefined;
    fill(byId("title"), document.title = packed.title);
    const isDrawn = netlist.labels.length > 0 || netlist.cells.some((cell) => cell.box) ||
      netlist.wires.some((wire) => wire.polylines.length > 0);
    const notice = netlist.cells.length + netlist.wires.length > 0
      ? "This netlist has no coordinates, so there is nothing to draw. Search still finds its cells and wires."
      : "This netlist is empty: it has no cells, wires or labels.";
    fill(byId("notice"), notice).hidden = isDrawn;
    showLegend(netlist);
    showFindings(packed.findings, (point) => this.#flyTo(point));
    this.#map.closePopup();
    this.#selection.carryOver(this.#chip);
    if (isFirst) this.readAddress();
    this.#scene.setNetlist(netlist);
    this.#tool.refresh();
  }

  /** Makes the map show what its address says. */
  readAddress(): void {
    const { address, problems } = parseAddress(location.search), { subject, view } = address;
    const named = subject && "name" in subject ? subject : undefined;
    const thing = named && this.#chip?.find(named.kind, named.name);
    if (named && this.#chip && !thing) problems.push(this.#describeUnknown(named.name));
    this.#navigate(undefined, () => {
      showMessage([...problems, this.#controls.restore(address) ?? ""].join(" ").trim());
      this.#selection.set(thing);
      this.#highlights.showMarks(this.#marks = address);
      if (view && "centre" in view) {
        this.#map.setView(toLatLng(view.centre), view.zoom ?? CLOSE_ZOOM, { animate: false });
      } else {
        const marked = [
          ...address.lines.values(),
          [...address.marks.values()].map(({ point }) => point),
        ];
        this.#fit(
          view ?? (thing && boxAroundThings([thing])) ?? boxOf(marked.flat()) ?? this.#everything(),
        );
      }
      if (subject && "point" in subject) this.#pick(subject.point);
    });
  }

  #describeUnknown(name: string): string {
    const { cells, wires } = this.#chip!.netlist;
    const hint = didYouMean(nearest(name, [...cells, ...wires].map((thing) => thing.name)));
    return `Nothing is called "${name}". ${hint ?? ""}`;
  }

  #everything(): Box {
    const { cells = [], wires = [], labels = [] } = this.#chip?.netlist ?? {};
    const points = [
      ...cells.flatMap((cell) => cell.corners),
      ...labels.map((label) => label.position),
    ];
    const box = boxOf(points.concat(wires.flatMap((wire) => wire.polylines.flat())));
    return box && toBounds(WHOLE_MAP).contains(toBounds(box)) ? box : WHOLE_MAP;
  }

  #fit(box: Box): void {
    this.#map.fitBounds(toBounds(box), {
      maxZoom: CLOSE_ZOOM,
      padding: [PADDING, PADDING],
      animate: false,
    });
  }

  /** Moves the map only if some of the things are out of sight. */
  #reveal(things: readonly Thing[]): void {
    const box = boxAroundThings(things);
    if (box && !this.#map.getBounds().contains(toBounds(box))) this.#fit(box);
  }

  #pick(point: Point): void {
    const things = this.#chip ? thingsUnder(point, this.#chip, this.#map) : [];
    chooseAt(point, things, this.#map, (thing) => {
      if (thing === this.#selection.thing) this.#map.closePopup();
      else this.#select(thing);
    });
  }

  #goTo(thing: Thing): void {
    this.#select(thing, boxAroundThings([thing]));
  }

  #select(thing: Thing | undefined, view?: Box): void {
    this.#navigate("pushState", () => {
      this.#selection.set(thing);
      this.#highlights.showMarks(this.#marks = NO_EXTRAS);
      if (view) this.#fit(view);
    });
  }

  #flyTo(point: Point): void {
    this.#navigate("pushState", () => {
      this.#highlights.showMarks(
        this.#marks = { ...NO_EXTRAS, marks: new Map([["0", { point, title: "" }]]) },
      );
    });
    this.#map.flyTo(toLatLng(point), CLOSE_ZOOM + 1, { duration: 0.6 });
  }

  #navigate(record: "pushState" | undefined, change: () => void): void {
    if (this.#isNavigating) return change();
    this.#isNavigating = true;
    this.#map.closePopup();
    showMessage("");
    change();
    this.#isNavigating = false;
    if (record) this.#writeAddress(record);
  }

  #writeAddress(record: "pushState" | "replaceState"): void {
    // Until there is a chip, the address may name something that is still to be shown.
    if (this.#isNavigating || !this.#chip) return;
    const { thing } = this.#selection;
    const selected = thing && { kind: kindOf(thing), name: thing.name };
    const camera = { centre: toPoint(this.#map.getCenter()), zoom: this.#map.getZoom() };
    history[record](
      null,
      "",
      formatAddress({ ...this.#marks, ...this.#controls.state }, selected, camera),
    );
  }
}
