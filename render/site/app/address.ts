/** The map's state as URL parameters. All of the existing map's parameters are understood. */

import {
  type Box,
  boxAround,
  formatPoints,
  type Point,
  pointsFrom,
  type Polyline,
} from "../../../lib/geometry/plane.ts";
import { LIMITS } from "../../../lib/limits.ts";
import { numberIn } from "../../../lib/util/numbers.ts";
import { type Layer, LAYERS, MAP_LAYER_NAMES } from "../../scene/shapes.ts";
import type { Kind } from "./chip.ts";

export interface Camera {
  readonly centre: Point;
  readonly zoom?: number;
}

export interface Mark {
  readonly point: Point;
  readonly title: string;
}

export interface Address {
  /** What to select: a thing by name, or whatever lies at a point. */
  readonly subject?: { readonly kind?: Kind; readonly name: string } | { readonly point: Point };
  /** Where to look. Without it, at the subject. */
  readonly view?: Camera | Box;
  /** By their index in the URL. */
  readonly marks: ReadonlyMap<string, Mark>;
  readonly lines: ReadonlyMap<string, Polyline>;
  readonly hiddenLayers: readonly Layer[];
  /** The photograph, or -1 for none. */
  readonly shot?: number;
}

export const NO_EXTRAS: Address = { marks: new Map(), lines: new Map(), hiddenLayers: [] };

/** What cannot be read is left out, and described in `problems`. */
export function parseAddress(query: string): { address: Address; problems: string[] } {
  const parameters = new URLSearchParams(query), problems: string[] = [];
  const refuse = (key: string, form: string): undefined => {
    problems.push(`The address has ${key}=${parameters.get(key)}, but ${key} takes ${form}.`);
  };

  const marks = new Map<string, Mark>(), lines = new Map<string, Polyline>();
  for (const [key, value] of parameters) {
    const [, kind, index] = /^(mark|line)\[(\d+)\]$/.exec(key) ?? [];
    const parts = value.split(",");
    const points = parsePoints(kind === "mark" ? parts.slice(0, 2) : parts);
    if (kind && !points) refuse(key, kind === "mark" ? "Y,X or Y,X,title" : "Y,X,Y,X…");
    else if (kind === "mark") {
      marks.set(index, { point: points![0], title: parts.slice(2).join(",") });
    } else if (kind === "line") lines.set(index, points!);
  }

  const view = parameters.get("view"), at = parameters.get("at"), shot = parameters.get("shot");
  const target = view ? parseView(view, marks, lines) ?? refuse("view", VIEW_FORMS) : undefined;
  const camera = at ? parseCamera(at) ?? refuse("at", "Y,X,zoom") : undefined;
  const hiddenLayers = LAYERS.filter((layer) => {
    const key = MAP_LAYER_NAMES[layer], value = parameters.get(key) ?? "1";
    if (value !== "0" && value !== "1") refuse(key, "0 or 1");
    return value === "0";
  });
  const address = {
    subject: target?.subject,
    view: camera ?? target?.view,
    marks,
    lines,
    hiddenLayers,
    shot: shot === null
      ? undefined
      : /^(-1|\d+)$/.test(shot)
      ? Number(shot)
      : refuse("shot", "a number, or -1"),
  };
  return { address, problems };
}

/** With a selection, `view` names it as links always have, and `at` holds the camera. */
export function formatAddress(
  { marks, lines, hiddenLayers, shot }: Omit<Address, "subject" | "view">,
  selected: { kind: Kind; name: string } | undefined,
  camera: Required<Camera> | undefined,
): string {
  const round = (value: number): number => Math.round(value * 1000) / 1000;
  const at = camera && [camera.centre.y, camera.centre.x, camera.zoom].map(round).join(",");
  const parts = [
    selected && `view=${selected.kind}:${encodeURIComponent(selected.name)}`,
    at && `${selected ? "at" : "view"}=${at}`,
    ...hiddenLayers.map((layer) => `${MAP_LAYER_NAMES[layer]}=0`),
    shot !== undefined && `shot=${shot}`,
    ...Array.from(
      marks,
      ([index, { point, title }]) =>
        `mark[${index}]=${formatPoints([point])}${title && `,${encodeURIComponent(title)}`}`,
    ),
    ...Array.from(lines, ([index, line]) => `line[${index}]=${formatPoints(line)}`),
  ];
  return `?${parts.filter(Boolean).join("&")}`;
}

const VIEW_FORMS =
  "c:NAME, w:NAME, NAME, p:Y,X, Y,X, Y,X,zoom, Y,X,Y,X, or a line[…] or mark[…] that the address has";

function parseView(
  text: string,
  marks: Address["marks"],
  lines: Address["lines"],
): Pick<Address, "subject" | "view"> | undefined {
  const [, prefix, rest] = /^(?:([cwp]):)?(.*)$/s.exec(text)!;
  if (prefix === "c" || prefix === "w") {
    return rest ? { subject: { kind: prefix, name: rest } } : undefined;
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
      : new Map(Array.from(marks, ([key, mark]) => [key, [mark.point]]));
    const chosen = index ? all.get(index) ?? [] : [...all.values()].flat();
    return chosen.length > 0 ? { view: boxAround(chosen) } : undefined;
  }
  if (!text.includes(",")) return { subject: { name: text } };
  const view = points?.length === 2 ? boxAround(points) : parseCamera(text);
  return view && { view };
}

function parseCamera(text: string): Camera | undefined {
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
