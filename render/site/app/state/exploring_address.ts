/** The URL parameters of the tree and of the schematic. */

import { LIMITS } from "../../../../lib/limits.ts";
import { formatPath, formatRef, parseRef, type RefKind } from "../../../../lib/names/ref.ts";
import type { Flow } from "../../../../lib/query/flow.ts";
import type { MapWire } from "../../map_netlist.ts";
import type { MapInstance, Placed } from "../netlist/map_chip.ts";
import { MAX_LIMIT } from "../netlist/schematic.ts";
import { isGroup, refOf, type Subject, SUBJECT_KINDS, THING_KINDS } from "../netlist/things.ts";
import { wrongForm } from "./address.ts";
import { schematicAround } from "./exploring.ts";
import type { State } from "./state.ts";

type Exploring = Pick<State, "cone" | "schematic">;

const FLOWS: readonly Flow[] = ["in", "out"];

/** Each is `key=value`. */
export function formatExploring({ cone, schematic }: Exploring): string[] {
  const spell = (it: Subject, path: readonly string[] = []): string =>
    formatRef({ ...refOf(it), path }, encodeURIComponent);
  const tree = cone && [
    `fan-${cone.flow}=${spell(cone.root)}`,
    `levels=${cone.depth}`,
    ...cone.followed.map((name) => `follow=${encodeURIComponent(name)}`),
  ];
  const diagram = schematic && [
    `schematic=${spell(schematic.root, schematic.instance.path)}`,
    `depth=${schematic.depth}`,
    ...schematic.limit === LIMITS.schematicCells ? [] : [`max-cells=${schematic.limit}`],
    ...schematic.grown.map(({ flow, wire: { instance: { path }, target: { name } } }) =>
      `grow-${flow}=${formatPath({ path, name }, encodeURIComponent)}`
    ),
  ];
  return [...tree ?? [], ...diagram ?? []];
}

/**
 * A tree lies in the shown module, but a schematic's paths start at the top. What cannot be read is
 * left out, and described in `problems`.
 */
export function parseExploring(query: string, shown: MapInstance, problems: string[]): Exploring {
  const parameters = new URLSearchParams(query);
  const refuse = (key: string, value: string, form: string): undefined =>
    void problems.push(wrongForm(key, value, form));
  const subjectAt = (
    key: string,
    kinds: readonly RefKind[],
    start: MapInstance,
  ): Placed | undefined => {
    const value = parameters.get(key);
    if (value === null) return undefined;
    const ref = parseRef(value, kinds);
    const subject = ref && start.find(ref);
    return subject ?? refuse(key, value, "c:NAME or w:NAME, with a name that the netlist has");
  };
  const numberAt = (key: string, fallback: number, most = 999): number => {
    const value = parameters.get(key) ?? String(fallback);
    const isValid = /^\d+$/.test(value) && Number(value) <= most;
    return isValid ? Number(value) : refuse(key, value, `0 to ${most}`) ?? fallback;
  };

  const flow = parameters.has("fan-in") ? "in" : "out",
    tree = subjectAt(`fan-${flow}`, THING_KINDS, shown);
  const root = tree?.instance === shown ? tree.target : undefined;
  const centre = subjectAt("schematic", SUBJECT_KINDS, shown.top);
  const usual = centre && schematicAround(centre.instance, centre.target);
  const grown = [...parameters].flatMap(([key, name]) => {
    const flow = FLOWS.find((it) => key === `grow-${it}`);
    const wire = flow && (shown.findFlat("wire", name) ?? refuse(key, name, "the name of a wire"));
    return wire ? { flow, wire: wire as Placed<MapWire> } : [];
  });
  const followed = parameters.getAll("follow");
  return {
    cone: root && !isGroup(root)
      ? { root, flow, depth: Math.max(1, numberAt("levels", 1)), followed }
      : undefined,
    schematic: usual && {
      ...usual,
      depth: numberAt("depth", usual.depth),
      limit: Math.max(1, numberAt("max-cells", usual.limit, MAX_LIMIT)),
      grown,
    },
  };
}
