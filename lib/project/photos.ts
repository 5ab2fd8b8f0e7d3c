/** The `photos` of a project file. */

import { insertion } from "../edit/lines.ts";
import type { PhotoPlace } from "../geometry/photo_place.ts";
import { LIMITS } from "../limits.ts";
import type { Edit } from "../source/source.ts";
import type { Located } from "../syntax/ast.ts";
import type { JsonValue } from "./json.ts";

export const PHOTO_KEYS = ["path", "name", "corner", "width", "rotation", "mirrored"];

export interface PhotoEntry {
  readonly path: Located<string>;
  readonly name: string;
  /** A missing part defaults to that of a photograph that fills the map. */
  readonly place: Partial<PhotoPlace>;
  readonly keys: ReadonlyMap<string, JsonValue>;
}

/** A photograph that is to be written in a project file. */
export interface PlacedPhoto {
  readonly path: string;
  readonly place: PhotoPlace;
}

export function readPhoto(json: JsonValue): PhotoEntry | undefined {
  const keys = json.entries('a photograph with its "path"', PHOTO_KEYS);
  if (json.node.type === "object" && !keys.has("path")) json.refuse('A photograph needs a "path"');
  const path = keys.get("path")?.text("a path"), corner = keys.get("corner");
  const place = {
    corner: corner && readCorner(corner),
    width: keys.get("width")?.number("a width above 0", (it) => it > 0 && isCoordinate(it)),
    rotation: keys.get("rotation")?.number("degrees", Number.isFinite),
    mirrored: keys.get("mirrored")?.boolean(),
  };
  const name = keys.get("name")?.text("a name")?.value;
  return path && { path, name: name ?? nameOfPhoto(path.value), place, keys };
}

/** The file's name, without its folder and its extension. */
function nameOfPhoto(path: string): string {
  return path.replace(/^.*[/\\]|(?<=[^/\\])\.\w+$/g, "");
}

export function spellPhoto({ path, place }: PlacedPhoto): string {
  const keys = [["path", JSON.stringify(path)], ...spellPlace(place)];
  return `{ ${keys.map(([key, json]) => `"${key}": ${json}`).join(", ")} }`;
}

/** A place as the keys of a project file, each with its JSON. */
function spellPlace({ corner, width, rotation, mirrored }: PhotoPlace): [string, string][] {
  const keys: [string, string][] = [
    ["corner", `[${corner.y}, ${corner.x}]`],
    ["width", `${width}`],
    ["rotation", `${rotation}`],
  ];
  return mirrored === undefined ? keys : [...keys, ["mirrored", `${mirrored}`]];
}

/** The edits that give a photograph another place. */
export function placeEdits({ keys }: PhotoEntry, place: PhotoPlace): Edit[] {
  const { source, end } = keys.get("path")!.span;
  const mirrored = place.mirrored ?? (keys.has("mirrored") ? false : undefined);
  return spellPlace({ ...place, mirrored }).map(([key, text]) => {
    const span = keys.get(key)?.span;
    return span ? { span, text } : insertion(source, end, `, "${key}": ${text}`);
  });
}

function readCorner(json: JsonValue): PhotoPlace["corner"] | undefined {
  if (json.node.type !== "array" || json.node.children!.length !== 2) {
    return json.refuse("Expected a point: [Y, X]");
  }
  const [y = 0, x = 0] = json.list("numbers", (it) => it.number("a coordinate", isCoordinate));
  return { y, x };
}

function isCoordinate(value: number): boolean {
  return Math.abs(value) <= LIMITS.coordinate;
}
