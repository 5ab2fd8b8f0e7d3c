/** From the state to its address, and back. */

import { type Box, boxOf, WHOLE_MAP } from "../../../../lib/geometry/plane.ts";
import { formatPath, type Ref, REF_NOUNS } from "../../../../lib/names/ref.ts";
import { suggestNameOrAlias } from "../../../../lib/query/lookup.ts";
import { instanceParameter } from "../../data.ts";
import type { MapInstance } from "../netlist/map_chip.ts";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { boxAroundChip, boxAroundThings, type Subject, thingsIn } from "../netlist/things.ts";
import { moveTo, selectionFor } from "../review/places.ts";
import { type ReviewState, withChoice } from "../review/sources.ts";
import { type Address, type Annotations, formatAddress, parseAddress } from "./address.ts";
import { cameraFor, type CameraMove } from "../view/camera.ts";
import { openingSchematic } from "./entering.ts";
import { formatExploring, parseExploring } from "./exploring_address.ts";
import { thingsUnder } from "./pointer.ts";
import { showHome } from "./review.ts";
import { formatRun, parseRun } from "./run_address.ts";
import { formatSeeing, parseSeeing } from "./seeing_address.ts";
import {
  type Choice,
  defaultPhoto,
  selected,
  selectionOf,
  showInstance,
  type State,
} from "./state.ts";

/** A larger selection is left out, because web servers refuse an address of more than about 8 kB. */
const MAX_IN_ADDRESS = 300;

/** The query that brings this state back. */
export function addressOf(state: State): string {
  const { selection, review, camera, annotations, hiddenLayers, photo, photos } = state;
  const path = state.instance?.path ?? [];
  const selectors = selection.length <= MAX_IN_ADDRESS
    ? selection.map((it) => ({ ...it, path }))
    : [];
  const module = path.length > 0 && selectors.length === 0 ? [instanceParameter(path)] : [];
  const address = formatAddress({
    selectors,
    view: camera,
    item: review.chosen?.id,
    annotations,
    hiddenLayers,
    photo: photo === defaultPhoto(photos) ? undefined : photo,
  });
  const others = [
    ...module,
    ...formatSeeing(state),
    ...formatExploring(state),
    ...formatRun(state),
  ];
  return [address, ...others].join("&").replace("?&", "?");
}

/** Shows what a query says. What is wrong with it becomes the message. */
export function openAddress(before: State, query: string): State {
  const { address: written, problems } = parseAddress(query);
  const { instance, address } = findInstance(written, query, before.instance?.top, problems);
  const named = instance ? showInstance(before, instance) : before;
  // An item alone says which module to show.
  const item = address.selectors.length === 0 && withChoice(named.review, address.item).chosen;
  const state = item ? showHome(named, item) : named;
  const { annotations, hiddenLayers, photo = defaultPhoto(state.photos) } = address;
  const { subjects, choice } = findSubjects(address, state.index, problems);
  const review = findItem(address, state, problems);
  const ofItem = review.chosen ? selectionFor(review.chosen, state.index!) : [];
  const exploring = instance
    ? parseExploring(query, instance, problems)
    : { cone: undefined, schematic: undefined };
  const hasPhoto = photo < state.photos.length;
  if (!hasPhoto) problems.push(`The address has shot=${photo}, but there is no such photograph.`);
  const next = {
    ...state,
    selection: selectionOf(subjects.length > 0 ? subjects : ofItem),
    selectionId: state.selectionId + 1,
    choice,
    review,
    ...exploring,
    ...parseSeeing(query, state, problems),
    run: parseRun(query, state, problems),
    annotations,
    hiddenLayers,
    photo: hasPhoto ? photo : defaultPhoto(state.photos),
    message: problems.join(" ").trim(),
  };
  // An address that the map wrote has a camera, and has no schematic only if that was closed.
  const schematic = next.schematic ?? (address.view ? undefined : openingSchematic(next));
  return { ...next, schematic, move: moveFor(address.view, next) };
}

/**
 * Selects what a query names, now that there is a netlist. The query gave `opened` when there was
 * none. Whatever has been changed since then stays, and above all the view.
 */
export function resumeAddress(state: State, query: string, opened: State): State {
  const resumed = openAddress(state, query);
  if (resumed.instance !== state.instance) return resumed;
  const { selection, choice, review, cone, schematic, message, move } = resumed;
  const hasMoved = addressOf({ ...opened, camera: state.camera }) !== addressOf(opened);
  return {
    ...state,
    selection,
    choice,
    review,
    cone,
    schematic,
    message,
    move: hasMoved ? state.move : move,
  };
}

/**
 * The module to show: the one that `in` names, or the one that the first `view` leads to from
 * there. The address comes back with the paths of the things in that module taken off.
 */
function findInstance(
  address: Address,
  query: string,
  top: MapInstance | undefined,
  problems: string[],
): { instance: MapInstance | undefined; address: Address } {
  if (!top) return { instance: top, address };
  const written = new URLSearchParams(query).get("in");
  const start = written ? top.at(written.split("/")) : top;
  if (!start) problems.push(`The address has in=${written}, but there is no such module.`);
  const homes = address.selectors.map((it) => (start ?? top).at("path" in it ? it.path : []));
  const instance = homes.find(Boolean) ?? start ?? top;
  const selectors = address.selectors.flatMap((it, i) => {
    if (!homes[i]) return it;
    if (homes[i] === instance) return { ...it, path: [] };
    problems.push("The address selects things in several modules, and the map shows the first.");
    return [];
  });
  return { instance, address: { ...address, selectors } };
}

/** A point with several things under it asks which is meant. */
function findSubjects(
  { selectors, view }: Address,
  index: NetlistIndex | undefined,
  problems: string[],
): { subjects: Subject[]; choice?: Choice } {
  const subjects: Subject[] = [];
  let choice: Choice | undefined;
  if (!index) return { subjects };
  for (const selector of selectors) {
    if ("point" in selector) {
      const { point } = selector;
      const { zoom } = cameraFor(view && "centre" in view ? view : { centre: point });
      const things = thingsUnder(index, point, zoom);
      if (things.length > 1) choice ??= { point, things };
      else subjects.push(...things);
    } else {
      const subject = findNamed(selector, index, problems);
      if (subject) subjects.push(subject);
    }
  }
  return { subjects, choice };
}

function findNamed(
  { kind, path = [], name }: Partial<Ref> & Pick<Ref, "name">,
  index: NetlistIndex,
  problems: string[],
): Subject | undefined {
  const written = formatPath({ path, name }), subject = index.find(kind, written);
  if (subject) return subject;
  const groupKind = kind === "cell" || kind === "wire" ? undefined : kind;
  const hint = suggestNameOrAlias(index.subjects(groupKind), written);
  const nothing = groupKind ? `No ${REF_NOUNS[groupKind]}` : "Nothing";
  problems.push(`${nothing} is called "${written}". ${hint ?? ""}`);
}

function findItem({ item }: Address, { review, index }: State, problems: string[]): ReviewState {
  const found = withChoice(review, item);
  if (item && index && !found.chosen) {
    problems.push(`The address has review=${item}, but no such item is listed. It may be settled.`);
  }
  return found;
}

function moveFor(
  view: Address["view"],
  { selection, review, annotations, index, photos }: State,
): CameraMove {
  if (view && "centre" in view) return { kind: "jump", camera: cameraFor(view) };
  const toItem = !view && review.chosen && moveTo(review.chosen, index!, "jump");
  if (toItem) return toItem;
  const box = view ?? boxAroundThings(selected({ index, selection }).flatMap(thingsIn)) ??
    boxAroundAnnotations(annotations) ?? (index && boxAroundChip(index.netlist)) ??
    boxOf(photos[0]?.frame?.corners ?? []) ?? WHOLE_MAP;
  return { kind: "fit", box };
}

function boxAroundAnnotations({ markers, lines }: Annotations): Box | undefined {
  return boxOf([...lines.values(), Array.from(markers.values(), ({ point }) => point)].flat());
}
