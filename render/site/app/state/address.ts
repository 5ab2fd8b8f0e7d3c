/** The map's URL parameters, read and written. Published links depend on every one of them. */

import {
  type Box,
  boxAround,
  formatPoints,
  type Point,
  pointsFrom,
  type Polyline,
} from "../../../../lib/geometry/plane.ts";
import { LIMITS } from "../../../../lib/limits.ts";
import { viewParameter } from "../../../../lib/names/links.ts";
import { parseRef, type Ref, REF_LETTERS } from "../../../../lib/names/ref.ts";
import { numberIn } from "../../../../lib/util/numbers.ts";
import { type Layer, LAYERS, MAP_LAYER_NAMES } from "../../../scene/shapes.ts";
import { SUBJECT_KINDS } from "../netlist/things.ts";
import type { Camera, CameraTarget } from "../view/camera.ts";

export interface Marker {
  readonly point: Point;
  readonly title: string;
}

/** What an address draws on the map, each by its index in `mark[…]` or `line[…]`. */
export interface Annotations {
  readonly markers: ReadonlyMap<string, Marker>;
  readonly lines: ReadonlyMap<string, Polyline>;
}

/** An address selects by a reference, by the bare name of a cell or wire, or by a point. */
export type Selector = Ref | { readonly name: string } | { readonly point: Point };

export interface Address {
  /** Each `view` parameter gives at most one. */
  readonly selectors: readonly Selector[];
  /** Where to look. Without it, the map shows the selection. */
  readonly view?: CameraTarget | Box;
  /** The id of the chosen item to review. */
  readonly item?: string;
  readonly annotations: Annotations;
  readonly hiddenLayers: readonly Layer[];
  /** The index of a photograph, or `NO_PHOTO`. */
  readonly photo?: number;
}

/** The map reads many forms of selector and view, and writes one of each. */
export interface CanonicalAddress extends Address {
  readonly selectors: readonly Ref[];
  readonly view?: Camera;
}

export const NO_ANNOTATIONS: Annotations = { markers: new Map(), lines: new Map() };
export const NO_PHOTO = -1;

/** Says that a parameter cannot be read, and what it takes. */
export function wrongForm(key: string, value: string, form: string): string {
  return `The address has ${key}=${value}, but ${key} takes ${form}.`;
}

/** Notes that a parameter is not of this form. */
type Refuse = (key: string, form: string, value?: string) => undefined;

/** What cannot be read is left out, and described in `problems`. */
export function parseAddress(query: string): { address: Address; problems: string[] } {
  const parameters = new URLSearchParams(query), problems: string[] = [];
  const refuse: Refuse = (key, form, value = parameters.get(key)!) => {
    problems.push(wrongForm(key, value, form));
  };

  const annotations = parseAnnotations(parameters, refuse);
  const at = parameters.get("at"), shot = parameters.get("shot");
  const views = parameters.getAll("view").filter(Boolean)
    .flatMap((text) => parseView(text, annotations) ?? refuse("view", VIEW_FORMS, text) ?? []);
  const camera = at ? parseCamera(at) ?? refuse("at", "Y,X,zoom") : undefined;
  const hiddenLayers = LAYERS.filter((layer) => {
    const key = MAP_LAYER_NAMES[layer], value = parameters.get(key) ?? "1";
    if (value !== "0" && value !== "1") refuse(key, "0 or 1");
    return value === "0";
  });
  const photo = shot === null ? undefined : parsePhoto(shot) ?? refuse("shot", "a number, or -1");
  const address = {
    selectors: views.flatMap(({ selector }) => selector ?? []),
    view: camera ?? views[0]?.view,
    item: parameters.get("review") || undefined,
    annotations,
    hiddenLayers,
    photo,
  };
  return { address, problems };
}

/** With a selection, a `view` names each of its subjects and `at` holds the camera. */
export function formatAddress(
  { selectors, view, item, annotations: { markers, lines }, hiddenLayers, photo }: CanonicalAddress,
): string {
  const round = (value: number): number => Math.round(value * 1000) / 1000;
  const at = view && [view.centre.y, view.centre.x, view.zoom].map(round).join(",");
  const parts = [
    ...selectors.map(viewParameter),
    at && `${selectors.length > 0 ? "at" : "view"}=${at}`,
    item && `review=${encodeURIComponent(item)}`,
    ...LAYERS.map((layer) => hiddenLayers.includes(layer) && `${MAP_LAYER_NAMES[layer]}=0`),
    photo !== undefined && `shot=${photo}`,
    ...Array.from(
      markers,
      ([index, { point, title }]) =>
        `mark[${index}]=${formatPoints([point])}${title && `,${encodeURIComponent(title)}`}`,
    ),
    ...Array.from(lines, ([index, line]) => `line[${index}]=${formatPoints(line)}`),
  ];
  return `?${parts.filter(Boolean).join("&")}`;
}

function parseAnnotations(parameters: URLSearchParams, refuse: Refuse): Annotations {
  const markers = new Map<string, Marker>(), lines = new Map<string, Polyline>();
  for (const [key, value] of parameters) {
    const [, kind, index] = /^(mark|line)\[(\d+)\]$/.exec(key) ?? [];
    if (!kind) continue;
    const parts = value.split(",");
    const points = parsePoints(kind === "mark" ? parts.slice(0, 2) : parts);
    if (!points) refuse(key, kind === "mark" ? "Y,X or Y,X,title" : "Y,X,Y,X…");
    else if (kind === "line") lines.set(index, points);
    else markers.set(index, { point: points[0], title: parts.slice(2).join(",") });
  }
  return { markers, lines };
}

function parsePhoto(text: string): number | undefined {
  return /^(-1|\d+)$/.test(text) ? Number(text) : undefined;
}

/** A reference to a port starts alike, but a port's name holds no comma. */
const POINT_PREFIX = "p:";

const VIEW_FORMS =
  "c:NAME, w:NAME, t:NAME, f:NAME, s:NAME, NAME, p:Y,X, Y,X, Y,X,zoom, Y,X,Y,X, or a line[…] or mark[…] that the address has";

function parseView(
  text: string,
  { markers, lines }: Annotations,
): { selector?: Selector; view?: Address["view"] } | undefined {
  if (SUBJECT_KINDS.some((kind) => text.startsWith(`${REF_LETTERS[kind]}:`))) {
    const selector = parseRef(text, SUBJECT_KINDS);
    return selector && { selector };
  }
  if (text.startsWith(POINT_PREFIX)) {
    const points = parsePoints(text.slice(POINT_PREFIX.length).split(","));
    if (points?.length !== 1) return undefined;
    return { selector: { point: points[0] }, view: { centre: points[0] } };
  }

  const [, kind, index] = /^(mark|line)\[(\d*)\]$/.exec(text) ?? [];
  if (kind) {
    const all = kind === "line"
      ? lines
      : new Map(Array.from(markers, ([key, { point }]) => [key, [point]]));
    const chosen = index ? all.get(index) ?? [] : [...all.values()].flat();
    return chosen.length > 0 ? { view: boxAround(chosen) } : undefined;
  }
  if (!text.includes(",")) return { selector: { name: text } };
  const points = parsePoints(text.split(","));
  const view = points?.length === 2 ? boxAround(points) : parseCamera(text);
  return view && { view };
}

function parseCamera(text: string): CameraTarget | undefined {
  const parts = text.split(",");
  const [centre] = parsePoints(parts.slice(0, 2)) ?? [];
  const zoom = parts.length === 3 ? numberIn(parts[2]) : undefined;
  return centre && parts.length <= 3 && !Number.isNaN(zoom) ? { centre, zoom } : undefined;
}

function parsePoints(parts: readonly string[]): Polyline | undefined {
  const numbers = parts.map(numberIn);
  const isValid = numbers.length % 2 === 0 &&
    numbers.every((number) => Math.abs(number) <= LIMITS.coordinate);
  return isValid ? pointsFrom(numbers) : undefined;
}
