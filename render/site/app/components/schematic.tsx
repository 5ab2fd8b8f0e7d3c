/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The schematic beside the die. */

import type { VNode } from "npm:preact@10.29.6";
import { useMemo, useRef } from "npm:preact@10.29.6/hooks";
import { LIMITS } from "../../../../lib/limits.ts";
import { formatRef, type Ref, refTo } from "../../../../lib/names/ref.ts";
import type { CircuitCell } from "../../../../lib/query/circuit.ts";
import { counted } from "../../../../lib/util/messages.ts";
import type { Part } from "../../../schematic/part.ts";
import { type Drawing, drawSchematic } from "../../../schematic/svg.ts";
import type { MapWire } from "../../map_netlist.ts";
import type { Placed } from "../netlist/map_chip.ts";
import {
  findMarked,
  markOf,
  MAX_LIMIT,
  partOf,
  type SchematicQuery,
} from "../netlist/schematic.ts";
import { isCell, isGroup, refOf } from "../netlist/things.ts";
import { growSchematic, showSchematic } from "../state/exploring.ts";
import { enter, visit } from "../state/entering.ts";
import { selected } from "../state/state.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { CloseButton, LongList, Stepper } from "../widgets/widgets.tsx";
import { Diagram } from "./diagram.tsx";
import { useIsDieBlank, useLayout } from "./schematic_hooks.ts";
import { SchematicLegend, useSchematicLevels } from "./schematic_levels.tsx";
import { ThingLink } from "./thing_link.tsx";

interface Drawn {
  readonly query: SchematicQuery;
  readonly part: Part;
  readonly drawing: Drawing;
  /** The cells that the last drawing of the same subject did not have. */
  readonly added: readonly CircuitCell[];
  /** The wires of the stubs that have been clicked since then. */
  readonly followed: readonly Placed<MapWire>[];
}

interface CellsProps {
  query: SchematicQuery;
  cells: readonly CircuitCell[];
}

const NAMES_SHOWN = 3;

export function SchematicPane(): VNode | null {
  const { schematic } = useFields("schematic");
  return schematic ? <Pane query={schematic} /> : null;
}

function Pane({ query }: { query: SchematicQuery }): VNode {
  const store = useStore(), isAlone = useIsDieBlank() && query.instance.isInHierarchy;
  const { drawn, failure } = useLayout<Drawn>(query, async (engine, last) => {
    const part = partOf(query);
    return {
      query,
      part,
      drawing: await drawSchematic(part, engine),
      ...growth(last, query, part),
    };
  });
  const { root, depth } = query, svg = drawn?.drawing.svg;
  return (
    <section
      id="schematic"
      class={isAlone ? "alone" : undefined}
      aria-label="Schematic"
      aria-busy={!failure && drawn?.query !== query}
    >
      <div class="buttons">
        <b>
          Around <ThingLink thing={root} instance={query.instance} />
        </b>
        <Stepper
          ids={["shallower", "deeper"]}
          levels={depth}
          least={isGroup(root) || isCell(root) ? 0 : 1}
          hasMore
          onChange={(depth) => store.dispatch(showSchematic, { ...query, depth })}
        />
        {svg && (
          <a download="schematic.svg" href={`data:image/svg+xml,${encodeURIComponent(svg)}`}>SVG</a>
        )}
        <SchematicLegend />
        <CloseButton
          label="Close the schematic"
          onClick={() => store.dispatch(showSchematic, undefined)}
        />
      </div>
      {drawn && !failure ? <Sheet {...drawn} /> : <p class="faint">{failure ?? "Drawing…"}</p>}
    </section>
  );
}

/** Cells are compared by name, since a save makes them all anew. */
function growth(
  last: Drawn | undefined,
  query: SchematicQuery,
  { cells }: Part,
): Pick<Drawn, "added" | "followed"> {
  const spell = ({ instance: { path }, root }: SchematicQuery): string =>
    formatRef({ ...refOf(root), path });
  if (!last || spell(last.query) !== spell(query)) {
    return { added: [], followed: [] };
  }
  const known = new Set(last.part.cells.values().map(({ name }) => name));
  return {
    added: [...cells].filter(({ name }) => !known.has(name)),
    followed: query.grown.slice(last.query.grown.length).map(({ wire }) => wire),
  };
}

/** The notes stand beneath the diagram, so that they do not shift it as they come and go. */
function Sheet({ query, part, drawing, added, followed }: Drawn): VNode {
  const store = useStore(), state = useFields("instance", "index", "selection");
  const instance = state.instance!,
    marksOf = (all: readonly Placed[]): Ref[] => all.flatMap((it) => markOf(query, it) ?? []);
  const classes = useMemo(() => ({
    current: marksOf(selected(state).map((target) => ({ instance, target }))),
    added: [...added.map(({ name }) => refTo("cell", name)), ...marksOf(followed)],
  }), [state.selection, instance, added]);
  const holder = useRef<HTMLDivElement>(null);
  useSchematicLevels(holder, query, drawing);
  // The drawing may be older than the last save.
  const find = (ref: Ref): Placed | undefined => {
    const latest = query.instance.top === instance.top ? query : store.state.schematic!;
    const found = findMarked(latest, ref);
    return found && instance.nearest(found);
  };
  const onSelect = (ref: Ref): void => {
    const found = find(ref);
    if (found) store.dispatch(visit, found);
  };
  const onDblClick = ({ target }: MouseEvent): void => {
    const name = (target as Element).closest<SVGElement>("[data-cell]")?.dataset.cell;
    const found = name && find(refTo("cell", name));
    const inside = found && found.instance.inside(found.target);
    if (inside) store.dispatch(enter, inside);
  };
  return (
    <>
      <div id="diagram" ref={holder} onDblClick={onDblClick}>
        <Diagram
          drawing={drawing}
          subject={markOf(query, { instance: query.instance, target: query.root })!}
          revealed={classes.current}
          classes={classes}
          takesFocus={document.activeElement?.id === "open-schematic"}
          onSelect={onSelect}
          onGrow={(ref, flow) => {
            const wire = find(ref);
            if (wire) store.dispatch(growSchematic, wire as Placed<MapWire>, flow);
          }}
        />
      </div>
      <p id="added" role="status">
        {added.length > 0
          ? (
            <>
              Added {counted(added.length, "cell")}: <CellLinks query={query} cells={added} />
            </>
          )
          : <span class="faint">{counted(part.cells.size, "cell")}. Click a stub to grow it.</span>}
      </p>
      {part.leftOut.length > 0 && <LeftOut query={query} cells={part.leftOut} />}
    </>
  );
}

function LeftOut({ query, cells }: CellsProps): VNode {
  const store = useStore(), limit = Math.min(query.limit + LIMITS.schematicCells, MAX_LIMIT);
  const more = Math.min(cells.length, limit - query.limit);
  return (
    <p id="left-out" role="status">
      {more > 0 && (
        <button
          type="button"
          onClick={() => store.dispatch(showSchematic, { ...query, limit })}
        >
          Draw {more} more
        </button>
      )}
      <b>Left out: {counted(cells.length, "cell")}.</b> <CellLinks query={query} cells={cells} />
    </p>
  );
}

function CellLinks({ query, cells }: CellsProps): VNode {
  return (
    <LongList key={cells[0].name} items={cells} first={NAMES_SHOWN}>
      {({ name }) => {
        const { instance, target } = findMarked(query, refTo("cell", name))!;
        return [<ThingLink thing={target} instance={instance} />, " "];
      }}
    </LongList>
  );
}
