/// <reference lib="dom" />

/** Click out a polyline or a box, and copy it as netlist text. */

import { boxAround, heightOf, lengthOf, type Point, widthOf } from "../../../lib/geometry/plane.ts";
import { quotePin } from "../../../lib/query/pins.ts";
import { quote } from "../../../lib/util/messages.ts";
import type { Chip } from "./chip.ts";
import { byId, fill, showMessage } from "./dom.ts";
import { L, pixelsToUnits, toBounds, toLatLng, toPoint } from "./leaflet.ts";
import { pinsAt, pointsForClick, pointsText, suggestName, wireStatement } from "./sketch.ts";

type Mode = "line" | "box";

/** What one click added, and so what one undo takes back. */
interface Click {
  readonly points: readonly Point[];
  readonly startsLine: boolean;
}

const SNAP_PIXELS = 10;
const STYLE = { color: "#00857a", weight: 3, interactive: false };

export class TracingTool {
  readonly #map: L.Map;
  readonly #chip: () => Chip | undefined;
  readonly #drawn = L.layerGroup();
  readonly #preview = L.layerGroup();
  #mode: Mode = "line";
  #isActive = false;
  #clicks: Click[] = [];
  #startsLine = true;

  constructor(map: L.Map, chip: () => Chip | undefined) {
    this.#map = map.addLayer(this.#drawn).addLayer(this.#preview);
    this.#chip = chip;
    byId("draw-line").onclick = () => this.#toggle("line");
    byId("draw-box").onclick = () => this.#toggle("box");
    byId("undo").onclick = () => this.#undo();
    byId("branch").onclick = () => this.#branch();
    byId("clear").onclick = () => this.#clear();
    byId("wire-name").oninput = () => this.refresh();
    for (const id of ["points", "statement"]) byId(`copy-${id}`).onclick = () => copy(byId(id));
    map.on("click", (event) => this.#isActive && this.#click(event));
    map.on("mousemove", (event) => this.#isActive && this.#showPreview(event));
    map.on("mouseout", () => this.#preview.clearLayers());
    document.addEventListener("keydown", (event) => this.#key(event));
  }

  get isActive(): boolean {
    return this.#isActive;
  }

  /** Shows the sketch, and what it means for the chip as it is now. */
  refresh(): void {
    const lines = this.#lines(),
      whole = lines.filter((line) => line.length > 1),
      isBox = this.#mode === "box";
    this.#preview.clearLayers();
    this.#drawn.clearLayers();
    for (const line of lines) this.#outline(line, this.#drawn, "sketch");
    for (const point of lines.flat()) {
      L.circleMarker(toLatLng(point), { ...STYLE, radius: 3 }).addTo(this.#drawn);
    }

    for (const mode of ["line", "box"]) {
      byId(`draw-${mode}`).ariaPressed = String(this.#isActive && mode === this.#mode);
    }
    this.#map.getContainer().classList.toggle("drawing", this.#isActive);
    byId("sketch").hidden = !this.#isActive && lines.length === 0;
    byId("branch").hidden = isBox;
    byId<HTMLTextAreaElement>("points").value = pointsText(whole.length > 0 ? whole : lines, " ");
    this.#showMeasure(lines);
    this.#offerStatement(isBox ? [] : whole);
  }

  #offerStatement(lines: Point[][]): void {
    const chip = this.#chip(), inLines = new Set(lines.flat());
    const clicked = this.#clicks.map(({ points }) => points.at(-1)!).filter((point) =>
      inLines.has(point)
    );
    const pins = chip ? pinsAt(clicked, chip) : [];
    byId("offer").hidden = pins.length === 0;
    if (!chip || pins.length === 0) return;
    const name = byId<HTMLInputElement>("wire-name");
    name.placeholder = suggestName(pins, chip);
    byId<HTMLTextAreaElement>("statement").value = wireStatement(
      name.value.trim() || name.placeholder,
      pins,
      lines,
    );
    fill(
      byId("taken"),
      pins.map((pin) => pin.wire && `${quotePin(pin)} is already on ${quote(pin.wire.name)}. `),
    );
  }

  #lines(): Point[][] {
    const lines: Point[][] = [];
    for (const { points, startsLine } of this.#clicks) {
      if (startsLine) lines.push([]);
      lines.at(-1)!.push(...points);
    }
    return lines;
  }

  #outline(line: Point[], group: L.LayerGroup, className: string): void {
    const style = { ...STYLE, className };
    group.addLayer(
      this.#mode === "box"
        ? L.rectangle(toBounds(boxAround(line)), style)
        : L.polyline(line.map(toLatLng), style),
    );
  }

  #showMeasure(lines: Point[][]): void {
    const box = this.#mode === "box" && lines.length > 0 && boxAround(lines[0]);
    const length = lines.reduce((sum, line) => sum + lengthOf(line), 0);
    fill(
      byId("measure"),
      box
        ? `${widthOf(box).toFixed(2)} wide, ${heightOf(box).toFixed(2)} high`
        : `Length ${length.toFixed(2)}`,
    );
  }

  /** The point that the next click goes on from. */
  get #last(): Point | undefined {
    const isNew = this.#mode === "box" ? this.#clicks.length !== 1 : this.#startsLine;
    return isNew ? undefined : this.#clicks.at(-1)?.points.at(-1);
  }

  #pointsFor({ latlng, originalEvent }: L.LeafletMouseEvent): Point[] {
    const chip = this.#chip(),
      isOn = (id: string): boolean => this.#mode === "line" && byId<HTMLInputElement>(id).checked;
    const rightAngles = this.#mode === "line" && isOn("right-angles") !== originalEvent.shiftKey;
    const snapReach = isOn("snap") ? pixelsToUnits(this.#map, SNAP_PIXELS) : 0;
    return chip
      ? pointsForClick(toPoint(latlng), this.#last, { rightAngles, snapReach }, chip)
      : [];
  }

  #click(event: L.LeafletMouseEvent): void {
    const last = this.#last, points = this.#pointsFor(event);
    if (points.length === 0 || last && lengthOf([last, ...points]) === 0) return;
    if (this.#mode === "box" && !last) this.#clicks = [];
    this.#clicks.push({ points, startsLine: !last });
    this.#startsLine = false;
    this.refresh();
  }

  #showPreview(event: L.LeafletMouseEvent): void {
    const last = this.#last, points = this.#pointsFor(event);
    this.#preview.clearLayers();
    if (points.length === 0) return;
    if (last) this.#outline([last, ...points], this.#preview, "preview");
    L.circleMarker(toLatLng(points.at(-1)!), { ...STYLE, radius: 5, weight: 2 }).addTo(
      this.#preview,
    );
    const lines = this.#lines();
    if (last) lines.at(-1)!.push(...points);
    this.#showMeasure(lines);
  }

  #toggle(mode: Mode): void {
    if (mode !== this.#mode) this.#clicks = [];
    this.#isActive = mode !== this.#mode || !this.#isActive;
    this.#mode = mode;
    // Two quick clicks are two points.
    this.#map.doubleClickZoom[this.#isActive ? "disable" : "enable"]();
    this.refresh();
  }

  #undo(): void {
    this.#startsLine = this.#clicks.pop()?.startsLine ?? true;
    this.refresh();
  }

  #branch(): void {
    this.#startsLine = true;
    this.refresh();
  }

  #clear(): void {
    this.#clicks = [];
    this.#branch();
  }

  #key(event: KeyboardEvent): void {
    if (
      !this.#isActive || (event.target as Element).matches("input:is([type=search], [type=text])")
    ) return;
    if (event.key === "Escape") this.#toggle(this.#mode);
    else if (event.key === "Backspace" || event.key === "z" && (event.ctrlKey || event.metaKey)) {
      this.#undo();
    } else return;
    event.preventDefault();
  }
}

async function copy(field: HTMLTextAreaElement): Promise<void> {
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
  } catch {
    showMessage("This browser does not let the page copy. The text is selected: press Ctrl+C.");
  }
}
