/**
 * What the map page is given. The netlist goes without its cycles and without what the browser can
 * work out, such as placed ports and the scene, to keep the download small. Things refer to
 * each other by their index, and points are `Y,X,Y,X…`.
 */

import type { DiagnosticRecord } from "../../lib/diagnostics/format.ts";
import type { Settings } from "../../lib/model.ts";
import type { Colour, Direction, Flag } from "../../lib/names/vocabulary.ts";
import type { MapLabel } from "./map_netlist.ts";

export type PackedLines = readonly (readonly number[])[];

export interface PackedNamed {
  readonly name: string;
  readonly description?: string;
  /** The index of its file, and its line. */
  readonly place: readonly [number, number];
}

export interface PackedType extends PackedNamed {
  readonly colour: Colour;
  readonly box: readonly number[];
  readonly docUrl?: string;
  readonly ports: readonly (readonly [name: string, direction: Direction, lines: PackedLines])[];
}

export interface PackedSignal extends PackedNamed {
  readonly colour: Colour;
}

export interface PackedCategory extends PackedNamed {
  readonly colour?: Colour;
}

export interface PackedCell extends PackedNamed {
  readonly aliases?: readonly string[];
  readonly type: number;
  readonly category?: number;
  /** An index into `ORIENTATIONS`. */
  readonly orientation?: number;
  readonly box: readonly number[];
  readonly flags?: readonly Flag[];
  /** By the port's index. */
  readonly ownPoints?: Readonly<Record<number, PackedLines>>;
}

export interface PackedWire extends PackedNamed {
  readonly aliases?: readonly string[];
  readonly signal?: number;
  readonly sources: readonly (readonly [cell: number, port: number])[];
  readonly drains: readonly (readonly [cell: number, port: number])[];
  readonly lines: PackedLines;
}

export interface PackedChip {
  readonly title: string;
  readonly files: readonly string[];
  readonly settings: Settings;
  readonly types: readonly PackedType[];
  readonly signals: readonly PackedSignal[];
  readonly categories: readonly PackedCategory[];
  readonly cells: readonly PackedCell[];
  readonly wires: readonly PackedWire[];
  readonly labels: readonly MapLabel[];
  /** Missing where the netlist was not linted. */
  readonly findings?: readonly DiagnosticRecord[];
}

/** A photograph of the die, to show beneath the layers. */
export interface Photo {
  /** Its name in the map's menu. */
  readonly name: string;
  /** One image that covers the map, or a template with `{z}`, `{y}` and `{x}`. May be relative. */
  readonly url: string;
  /** The zooms for which there are tiles. By default, 0 to 6. */
  readonly zooms?: readonly [least: number, most: number];
}

/** What a server knows at one moment. */
export interface LiveState {
  /** Changes at each save. */
  readonly version: string;
  /** The diagnostics as text, while the netlist has errors. */
  readonly errors?: string;
}

export interface PageData {
  /** Missing where a server has not yet seen a good netlist. */
  readonly chip?: PackedChip;
  readonly photos: readonly Photo[];
  /** Only on a served page. */
  readonly live?: LiveState;
}

/** A server's own paths, relative to the page. */
export const DATA_PATH = "data.json", EVENTS_PATH = "events";
export const MAP_PAGE = "index.html", REFERENCE_PAGE = "netlist.html";
