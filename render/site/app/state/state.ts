/** Everything that the map page shows. Components and the canvas follow it, and keep no copy. */

import type { Destinations } from "../../../../lib/edit/change.ts";
import type { Point, Polyline } from "../../../../lib/geometry/plane.ts";
import type { Ref } from "../../../../lib/names/ref.ts";
import { TOP } from "../../../../lib/query/module_ids.ts";
import { listed, quote } from "../../../../lib/util/messages.ts";
import type { Layer } from "../../../scene/shapes.ts";
import type {
  EditedFiles,
  Editing,
  EditRequest,
  PackedChip,
  PageData,
  Photo,
  Review,
} from "../../data.ts";
import type { MapPin } from "../../map_netlist.ts";
import type { Clipping } from "../netlist/clipping.ts";
import type { ConeQuery } from "../netlist/cone.ts";
import { type MapInstance, openChip } from "../netlist/map_chip.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { renewSchematic, type SchematicQuery } from "../netlist/schematic.ts";
import { successorInstance, successorOf } from "../netlist/successor.ts";
import { refOf, type Subject, type Thing } from "../netlist/things.ts";
import { NOTHING_TO_REVIEW, reloadReview, type ReviewState } from "../review/sources.ts";
import { type Annotations, NO_ANNOTATIONS, NO_PHOTO } from "./address.ts";
import type { Camera, CameraMove } from "../view/camera.ts";
import type { LightView } from "../view/light_views.ts";
import { type Finding, NOTHING_FOUND } from "./finding_state.ts";
import { awaitingFrame, type RunState } from "./run_state.ts";
import type { Store } from "./store.ts";
import type { ToolBinding, ToolOf } from "./tool.ts";

export interface State {
  readonly title: string;
  /** The top or the module that is shown. It is missing until a server has seen a good netlist. */
  readonly instance: MapInstance | undefined;
  /** That instance's netlist. The selection, the photographs and the edits all belong to it. */
  readonly index: NetlistIndex | undefined;
  /** What comes with each netlist of the chip, by its id. */
  readonly extras: ReadonlyMap<string, Extras>;
  /** The diagnostics of a save that could not be shown. */
  readonly errors: string | undefined;
  readonly photos: readonly Photo[];
  /** Whether there is a server to ask for source lines. */
  readonly isServed: boolean;
  /** Whether that server has stopped. */
  readonly isStale: boolean;
  /** Whether the layout script lies beside the page. */
  readonly hasSchematics: boolean;
  /** Whether the simulator's script does. */
  readonly canRun: boolean;
  /** This is missing until the chip is asked to run. */
  readonly run: RunState | undefined;

  /** Each reference leads to a different subject of `index`, by its canonical name. */
  readonly selection: readonly Ref[];
  /** This rises each time that the user selects. A save leaves it alone, even one that renames. */
  readonly selectionId: number;
  readonly review: ReviewState;
  readonly cone: ConeQuery | undefined;
  readonly schematic: SchematicQuery | undefined;
  readonly annotations: Annotations;
  readonly hiddenLayers: readonly Layer[];
  /** The signal classes whose wires are hidden. */
  readonly hiddenSignals: readonly string[];
  /** Whether all wires are hidden but those of the selection. */
  readonly showsOnlySelected: boolean;
  /** What the wires show while the chip runs. */
  readonly lights: LightView;
  /** An index into `photos`, or `NO_PHOTO`. */
  readonly photo: number;
  /** The one that it is blended with, in the same form. */
  readonly secondPhoto: number;
  readonly photoOpacity: number;

  /** Where the map last came to rest. */
  readonly camera: Camera | undefined;
  /** The last move that was asked for. Only Leaflet knows the window, and so where a move ends. */
  readonly move: CameraMove | undefined;
  /** An action raises this to make a step that the browser's Back undoes. */
  readonly historyStep: number;

  /** Where the pointer last was. */
  readonly pointer: Point | undefined;
  readonly hover: Hover | undefined;
  readonly choice: Choice | undefined;
  /** This is shown over the map, until it is clicked or another takes its place. */
  readonly message: string;
  readonly showsKeys: boolean;

  /** This is missing where the map may not write. */
  readonly editing: Editing | undefined;
  readonly tool: Tool;
  /** The tool's work so far. Only the tool knows its shape. */
  readonly draft: object;
  /** The unfinished work of tools that were left, the latest last. */
  readonly shelf: readonly ToolWork[];
  /** The shelves of the netlists that were left, by their ids. */
  readonly otherShelves: ReadonlyMap<string, readonly ToolWork[]>;
  /** Ports and neighbours attract from this far, in map units, as of the pointer's last move. */
  readonly snapReach: number;
  readonly chosenFiles: Partial<Destinations>;
  /** The edits that the server has not answered yet, in order. */
  readonly outbox: readonly Pending[];
  /** The photograph that is on its way to the server. */
  readonly upload: File | undefined;
  readonly clipboard: Clipping | undefined;
  readonly finding: Finding;
}

export type Tool<Draft extends object = object> = ToolOf<State, Draft>;
export type Binding<Draft extends object = object> = ToolBinding<State, Draft>;
export type ToolWork = Pick<State, "tool" | "draft">;

export interface Extras {
  readonly photos: readonly Photo[];
  readonly review: Review;
  readonly edited: EditedFiles | undefined;
}

export interface Pending {
  readonly request: EditRequest;
  /** The id of the netlist that was shown when it was made. */
  readonly module: string;
  /** This is drawn until the answer comes. */
  readonly outline?: readonly Polyline[];
  /** With this, the request is a placeholder: in its turn the action runs, and submits its own. */
  readonly action?: (state: State) => State;
  readonly onDone?: (state: State) => State;
  readonly onRefused?: (state: State) => State;
}

/** What is under the pointer, and where that is in the map's element, in pixels. */
export interface Hover {
  readonly target: Thing | MapPin;
  readonly left: number;
  readonly top: number;
}

/** A click that could mean several things. */
export interface Choice {
  readonly point: Point;
  readonly things: readonly Thing[];
}

export type MapStore = Store<State>;

/** This stands in until the page knows which tools it offers. */
const NO_TOOL: Tool = { start: () => ({}), hint: () => "" };

export function initialState(title: string, photos: readonly Photo[]): State {
  return {
    title,
    instance: undefined,
    index: undefined,
    extras: new Map(),
    errors: undefined,
    photos,
    selection: [],
    selectionId: 0,
    review: NOTHING_TO_REVIEW,
    cone: undefined,
    schematic: undefined,
    hasSchematics: false,
    canRun: false,
    run: undefined,
    annotations: NO_ANNOTATIONS,
    hiddenLayers: [],
    hiddenSignals: [],
    showsOnlySelected: false,
    lights: "levels",
    photo: defaultPhoto(photos),
    secondPhoto: NO_PHOTO,
    photoOpacity: 1,
    camera: undefined,
    move: undefined,
    historyStep: 0,
    pointer: undefined,
    hover: undefined,
    choice: undefined,
    message: "",
    showsKeys: false,
    isServed: false,
    isStale: false,
    editing: undefined,
    tool: NO_TOOL,
    draft: {},
    shelf: [],
    otherShelves: new Map(),
    snapReach: 0,
    chosenFiles: {},
    outbox: [],
    upload: undefined,
    clipboard: undefined,
    finding: NOTHING_FOUND,
  };
}

export function defaultPhoto(photos: readonly Photo[]): number {
  return photos.length > 0 ? 0 : NO_PHOTO;
}

/** The id of the shown netlist. */
export function shownModule({ instance }: Pick<State, "instance">): string {
  return instance?.chip.id ?? TOP;
}

/** Takes in what the page was given, or what a server has sent since. */
export function loadPage(state: State, data: PageData): State {
  const { chip, modules = [], live: { editing } = {} } = data;
  const { files, destinations } = editing ?? {};
  const all = [{
    ...data,
    id: TOP,
    edited: editing && { files: files!, destinations: destinations! },
  }, ...modules];
  const { comparison } = data.review ?? chip ?? {};
  const extras = new Map(all.map(({ id, chip, review = chip ?? {}, photos, edited }) => [
    id,
    { photos, review: { ...review, comparison }, edited },
  ]));
  const given = { ...state, extras, editing };
  const next = chip
    ? loadChip(given, chip, new Map(modules.map((it) => [it.id, it.chip!])))
    : given;
  const { photos, review, edited } = extras.get(shownModule(next))!;
  const isSame = JSON.stringify(photos) === JSON.stringify(next.photos);
  const photo = next.photos.length === 0 ? 0 : Math.min(next.photo, photos.length - 1);
  return {
    ...chip ? next : loadReview(next, review),
    editing: editing && { ...editing, ...edited },
    ...!isSame && { photos, photo },
  };
}

/** Changes to another module, and leaves behind all that belongs to the last one. */
export function showInstance(state: State, instance: MapInstance): State {
  if (instance === state.instance) return state;
  const { id } = instance.chip, { tool, draft, editing } = state;
  const { photos, review, edited } = state.extras.get(id)!;
  const shelf = tool.holdsWork?.(draft) ? [...state.shelf, { tool, draft }] : state.shelf;
  const otherShelves = new Map(state.otherShelves).set(shownModule(state), shelf);
  return {
    ...state,
    instance,
    index: instance.index,
    selection: [],
    review: reloadReview(NOTHING_TO_REVIEW, review),
    cone: undefined,
    annotations: NO_ANNOTATIONS,
    hiddenSignals: [],
    photos,
    photo: defaultPhoto(photos),
    secondPhoto: NO_PHOTO,
    hover: undefined,
    choice: undefined,
    editing: editing && { ...editing, ...edited },
    tool: NO_TOOL,
    draft: {},
    shelf: otherShelves.get(id) ?? [],
    otherShelves,
    chosenFiles: {},
  };
}

/** Shows a chip, or a new version of it. The view, the selection and the draft all stay. */
export function loadChip(
  state: State,
  chip: PackedChip,
  modules: ReadonlyMap<string, PackedChip> = new Map(),
): State {
  const netlists = new Map(modules).set(TOP, chip), top = openChip(netlists);
  const instance = state.instance ? successorInstance(state.instance, top) : top;
  const run = state.run && awaitingFrame(state.run);
  if (!instance) {
    const message = `The chip no longer has the module ${quote(state.instance!.path.join("/"))}.`;
    return { ...showInstance(state, top), title: chip.title, schematic: undefined, run, message };
  }
  const { index } = instance, { cone, schematic, tool, draft } = state, subjects = selected(state);
  const nextSchematic = schematic && renewSchematic(schematic, top);
  const again = <T extends Subject>(old: T | undefined): T | undefined =>
    old && successorOf(old, state.index!, index);
  const lost = [...subjects, cone?.root].filter((it) => !again(it))
    .concat(nextSchematic ? [] : schematic?.root).flatMap((it) => it ? quote(it.name) : []);
  // The page's own edits need no explanation.
  const message = lost.length > 0 && state.outbox.length === 0
    ? `The netlist no longer has ${listed([...new Set(lost)], "or")}.`
    : state.message;
  const coneRoot = again(cone?.root);
  const next = {
    ...loadReview(state, { ...netlists.get(instance.chip.id), comparison: chip.comparison }),
    instance,
    title: chip.title,
    index,
    message,
    selection: selectionOf(subjects.flatMap((it) => again(it) ?? [])),
    cone: coneRoot && { ...cone!, root: coneRoot },
    schematic: nextSchematic,
    run,
    hover: undefined,
    choice: undefined,
  };
  return { ...next, draft: tool.reload?.(next, draft) ?? draft };
}

export function selectionOf(subjects: readonly Subject[]): Ref[] {
  return [...new Set(subjects)].map(refOf);
}

export function selected({ index, selection }: Pick<State, "index" | "selection">): Subject[] {
  return index?.resolveAll(selection) ?? [];
}

/** It gives nothing unless exactly one subject is selected. */
export function soleSelected(state: Pick<State, "index" | "selection">): Subject | undefined {
  return state.selection.length === 1 ? selected(state)[0] : undefined;
}

function loadReview(state: State, data: Review): State {
  return { ...state, review: reloadReview(state.review, data) };
}

export function showLayer(state: State, layer: Layer, isShown: boolean): State {
  const others = state.hiddenLayers.filter((other) => other !== layer);
  return { ...state, hiddenLayers: isShown ? others : [...others, layer] };
}

export function newStep(state: State): State {
  return { ...state, historyStep: state.historyStep + 1, choice: undefined, message: "" };
}
