/**
 * What the map page is given. The netlist goes without its cycles and without what the browser can
 * work out, such as placed ports and the scene, to keep the download small. Things refer to
 * each other by their index, and points are `Y,X,Y,X…`.
 */

import type { DiagnosticRecord } from "../../lib/diagnostics/format.ts";
import type { Difference } from "../../lib/diff/difference.ts";
import type { Change, Destinations } from "../../lib/edit/change.ts";
import type { Match, PhotoPlace } from "../../lib/geometry/photo_place.ts";
import type { Point } from "../../lib/geometry/plane.ts";
import type { Memory, Rule, Settings } from "../../lib/model.ts";
import type { REF_LETTERS, RefKind } from "../../lib/names/ref.ts";
import type { Colour, Direction, Flag } from "../../lib/names/vocabulary.ts";
import { TOP } from "../../lib/query/module_ids.ts";
import type { MapLabel } from "./map_netlist.ts";
import type { PackedComparison } from "./packed_comparison.ts";

export type PackedLines = readonly (readonly number[])[];

/** A reference to a thing of the top netlist. */
export type PackedRef = readonly [letter: typeof REF_LETTERS[RefKind], name: string];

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
  readonly logic?: readonly Rule[];
  readonly memory?: Memory;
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

export interface PackedChip extends Review {
  readonly title: string;
  readonly files: readonly string[];
  readonly settings: Settings;
  readonly types: readonly PackedType[];
  readonly signals: readonly PackedSignal[];
  readonly categories: readonly PackedCategory[];
  readonly cells: readonly PackedCell[];
  readonly wires: readonly PackedWire[];
  readonly labels: readonly MapLabel[];
  /** The cell that stands for its pins, where the define `hdl-port` names one. */
  readonly portCell?: string;
  /** The types that have a module, each with that module's id. */
  readonly modules?: readonly (readonly [type: string, id: string])[];
}

/** What is said of a chip. */
export interface Review {
  /** Missing where the netlist was not linted. */
  readonly findings?: readonly Finding[];
  /** This includes those that a long list leaves out. */
  readonly findingCount?: number;
  /** Missing where there is no older netlist. */
  readonly differences?: { readonly count: number; readonly shown: readonly MapDifference[] };
  /** Missing where there is no other tracing. The top netlist has it for all of its modules. */
  readonly comparison?: PackedComparison;
}

export interface MapDifference {
  readonly change: Difference["change"];
  readonly text: string;
  /** What to select. */
  readonly subject?: PackedRef;
  /** The outlines of what was there, and of what is. */
  readonly ghost: PackedLines;
  readonly lines: PackedLines;
  /** For a pin, where it lies. */
  readonly point?: Point;
}

export interface Finding extends DiagnosticRecord {
  /** The cells and wires whose statements it points into. */
  readonly subjects: readonly PackedRef[];
}

/** A photograph of the die, to show beneath the layers. */
export interface Photo {
  /** Its name in the map's menu. */
  readonly name: string;
  /** One image that covers the map, or a template with `{z}`, `{y}` and `{x}`. May be relative. */
  readonly url: string;
  /** The zooms for which there are tiles. By default, 0 to 6. */
  readonly zooms?: readonly [least: number, most: number];
  /** Where an image lies that does not simply cover the map. */
  readonly frame?: PhotoFrame;
  /** Its place as a project file has it. */
  readonly place?: PhotoPlace;
}

/** An image's size, and where it lies. */
export interface PhotoFrame {
  /** In pixels. */
  readonly width: number;
  /** In pixels. */
  readonly height: number;
  /** The places of its top left, top right and bottom left corners. */
  readonly corners: readonly Point[];
  /**
   * With this, the URL is a template with `{level}`, `{column}` and `{row}`, for Deep Zoom tiles
   * that overlap by one pixel.
   */
  readonly tileSize?: number;
}

/** What a server knows at one moment. */
export interface LiveState {
  /** Changes at each save. */
  readonly version: string;
  /** The diagnostics as text, while the netlist has errors. */
  readonly errors?: string;
  /** Changes with the files. After an edit, the findings come in a later version of the same one. */
  readonly revision?: number;
  /** Only where the map may write. */
  readonly editing?: Editing;
}

/** Where the edits of one netlist go. */
export interface EditedFiles {
  readonly files: readonly string[];
  readonly destinations: Destinations;
}

export interface Editing extends EditedFiles {
  /** For the header `TOKEN_HEADER` of each request. */
  readonly token: string;
  readonly canUndo: boolean;
  readonly canRedo: boolean;
  /** The move that was just refused, and whose step can be skipped. */
  readonly blocked?: HistoryMove;
}

export type HistoryMove = "undo" | "redo";

/** What the map posts to `EDIT_PATH`, with the `revision` that it shows, and any `module`'s id. */
export type EditRequest =
  | NewEdit
  | { readonly kind: "undo" }
  | { readonly kind: "redo" }
  | { readonly kind: "skip"; readonly move: HistoryMove };

/** A request that makes a step of the history. */
export type NewEdit =
  | Change
  | { readonly kind: "fix"; readonly message: string; readonly title: string }
  | { readonly kind: "align"; readonly photo: number; readonly matches: readonly Match[] };

/** The lines that define something, as `SOURCE_PATH` gives them. */
export interface SourceLines {
  readonly text: string;
  /** Opens an editor there. */
  readonly url?: string;
}

/** What the page has of one netlist. */
export interface NetlistData {
  /** Missing where a server has not yet seen a good netlist. */
  readonly chip?: PackedChip;
  readonly photos: readonly Photo[];
  /** Sent in place of a chip that the page already has. */
  readonly review?: Review;
}

export interface ModuleData extends NetlistData {
  readonly id: string;
  /** Only where the map may write. */
  readonly edited?: EditedFiles;
}

/** Its own netlist is the top. */
export interface PageData extends NetlistData {
  /** Each module at any depth, once. */
  readonly modules?: readonly ModuleData[];
  /** Whether `LAYOUT_SCRIPT` lies beside the page. A server always has it. */
  readonly hasSchematics?: boolean;
  /** Whether `RUN_SCRIPT` lies beside the page. A server always has it. */
  readonly canRun?: boolean;
  /** Only on a served page. */
  readonly live?: LiveState;
  /** Only in the answer to an edit: what was undone, redone or skipped. */
  readonly message?: string;
}

/** A `RunPlan` as JSON. Values are decimal or `z`, and bytes are in base 64. */
export interface PackedPlan {
  readonly clock?: string;
  readonly sets: readonly (readonly [name: string, value: string, edge: number])[];
  readonly loads: readonly (readonly [name: string, bytes: string])[];
  readonly watches: readonly string[];
}

/** What `RUN_SCRIPT` puts in the global `RUN_GLOBAL`. */
export interface RunKit {
  /** The worker's source. */
  readonly worker: string;
  readonly plan: PackedPlan;
  /** Why the plan is not the project's own. */
  readonly problem?: string;
}

/** A server's own paths, relative to the page. */
export const DATA_PATH = "data.json", EVENTS_PATH = "events";
export const SOURCE_PATH = "source", EDIT_PATH = "edit", TOKEN_HEADER = "x-nlconv-token";
/** The map posts a photograph's bytes here, with its file's name in the parameter `name`. */
export const PHOTO_PATH = "photo";
/** SVG is not among them, since it could run a script as the map's own page. */
export const PHOTO_EXTENSIONS = ["jpg", "jpeg", "png", "tif", "tiff", "webp"];
export const MAP_PAGE = "index.html", REFERENCE_PAGE = "netlist.html";
export const LAYOUT_SCRIPT = "elk.js";
export const RUN_SCRIPT = "run.js", RUN_GLOBAL = "nlconvRun";
/** `--site` knows a script that it may replace by this. */
export const RUN_SCRIPT_MARK = "/*! nlconv: the simulator, and what this chip runs with. */";

/** The reference page of the netlist with this id. */
export function referencePageOf(id: string): string {
  return id === TOP ? REFERENCE_PAGE : `netlist-${id}.html`;
}

/** The parameter that makes the map show the module at this path. */
export function instanceParameter(path: readonly string[]): string {
  return `in=${path.map(encodeURIComponent).join("/")}`;
}

/** Both served pages say this for as long as it is true. */
export const STALE_NOTICE = "The server has stopped, so this page may be out of date.";
