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
import { numberIn } from "../../../../lib/util/numbers.ts";
import type { GroupKind, Kind } from "../../../browser/kinds.ts";
import { type Layer, LAYERS, MAP_LAYER_NAMES } from "../../../scene/shapes.ts";
import type { Camera, CameraTarget } from "./camera.ts";

export interface Marker {
  readonly point: Point;
  readonly title: string;
}

/** What an address draws on the map, each by its index in `mark[…]` or `line[…]`. */
export interface Annotations {
  readonly markers: ReadonlyMap<string, Marker>;
  readonly lines: ReadonlyMap<string, Polyline>;
}

export interface Address {
  /** What to select: a thing by name, or whatever lies at a point. */
  readonly subject?: { readonly kind?: Kind | GroupKind; readonly name: string } | {
    readonly point: Point;
  };
  /** Where to look. Without it, at the subject. */
  readonly view?: CameraTarget | Box;
  /** The id of the chosen item to review. */
  readonly item?: string;
  readonly annotations: Annotations;
  readonly hiddenLayers: readonly Layer[];
  /** The index of a photograph, or `NO_PHOTO`. */
  readonly photo?: number;
}

/** The map reads many forms of subject and view, and writes one of each. */
export interface CanonicalAddress extends Address {
  readonly subject?: { readonly kind: Kind | GroupKind; readonly name: string };
  readonly view?: Camera;
}

export const NO_ANNOTATIONS: Annotations = { markers: new Map(), lines: new Map() };
export const NO_PHOTO = -1;

/** Notes that a parameter is not of this form. */
type Refuse = (key: string, form: string) => undefined;

/** What cannot be read is left out, and described in `problems`. */
export function parseAddress(query: string): { address: Address; problems: string[] } {
  const parameters = new URLSearchParams(query), problems: string[] = [];
  const refuse: Refuse = (key, form) => {
    problems.push(`The address has ${key}=${parameters.get(key)}, but ${key} takes ${form}.`);
  };

  const annotations = parseAnnotations(parameters, refuse);
  const view = parameters.get("view"), at = parameters.get("at"), shot = parameters.get("shot");
  const target = view ? parseView(view, annotations) ?? refuse("view", VIEW_FORMS) : undefined;
  const camera = at ? parseCamera(at) ?? refuse("at", "Y,X,zoom") : undefined;
  const hiddenLayers = LAYERS.filter((layer) => {
    const key = MAP_LAYER_NAMES[layer], value = parameters.get(key) ?? "1";
    if (value !== "0" && value !== "1") refuse(key, "0 or 1");
    return value === "0";
  });
  const photo = shot === null ? undefined : parsePhoto(shot) ?? refuse("shot", "a number, or -1");
  const address = {
    subject: target?.subject,
    view: camera ?? target?.view,
    item: parameters.get("review") || undefined,
    annotations,
    hiddenLayers,
    photo,
  };
  return { address, problems };
}

/** With a subject, `view` names it and `at` holds the camera. */
export function formatAddress(
  { subject, view, item, annotations: { markers, lines }, hiddenLayers, photo }: CanonicalAddress,
): string {
  const round = (value: number): number => Math.round(value * 1000) / 1000;
  const at = view && [view.centre.y, view.centre.x, view.zoom].map(round).join(",");
  const parts = [
    subject && viewParameter(subject.kind, subject.name),
    at && `${subject ? "at" : "view"}=${at}`,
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

const VIEW_FORMS =
  "c:NAME, w:NAME, t:NAME, f:NAME, s:NAME, NAME, p:Y,X, Y,X, Y,X,zoom, Y,X,Y,X, or a line[…] or mark[…] that the address has";

function parseView(
  text: string,
  { markers, lines }: Annotations,
): Pick<Address, "subject" | "view"> | undefined {
  const [, prefix, rest] = /^(?:([cwtfsp]):)?(.*)$/s.exec(text)!;
  if (prefix && prefix !== "p") {
    return rest ? { subject: { kind: prefix as Kind | GroupKind, name: rest } } : undefined;
  }
  const points = parsePoints(rest.split(","));
  if (prefix === "p") {
    return points?.length === 1
      ? { subject: { point: points[0] }, view: { centre: points[0] } }
      : undefined;
  }

  const [, kind, index] = /^(mark|line)\[(\d*)\]$/.exec(text) ?? [];
  if (kind) {
    const all = kind === "line"
      ? lines
      : new Map(Array.from(markers, ([key, { point }]) => [key, [point]]));
    const chosen = index ? all.get(index) ?? [] : [...all.values()].flat();
    return chosen.length > 0 ? { view: boxAround(chosen) } : undefined;
  }
  if (!text.includes(",")) return { subject: { name: text } };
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
