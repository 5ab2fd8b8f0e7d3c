/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The schematic beside the die. */

import type { VNode } from "npm:preact@10.29.6";
import { useEffect, useLayoutEffect, useRef, useState } from "npm:preact@10.29.6/hooks";
import type { Ref } from "../../../../lib/names/ref.ts";
import type { Flow } from "../../../../lib/query/flow.ts";
import { drawSchematic } from "../../../schematic/svg.ts";
import type { MapWire } from "../../map_netlist.ts";
import { loadEngine } from "../io/layout_engine.ts";
import { partOf, type SchematicQuery } from "../netlist/schematic.ts";
import { isCell, isGroup } from "../netlist/things.ts";
import { growSchematic, showSchematic } from "../state/exploring.ts";
import { goTo } from "../state/selection.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { ThingLink } from "./thing_link.tsx";
import { CloseButton, Stepper } from "../widgets/widgets.tsx";

export function SchematicPane(): VNode | null {
  const { schematic } = useFields("schematic");
  return schematic ? <Pane query={schematic} /> : null;
}

function Pane({ query }: { query: SchematicQuery }): VNode {
  const store = useStore(), [fits, setFits] = useState(false);
  const [drawn, setDrawn] = useState<{ query: SchematicQuery; svg?: string; failure?: string }>();
  useEffect(() => {
    let isCurrent = true;
    loadEngine().then((engine) => drawSchematic(partOf(query), engine)).then(
      (svg) => isCurrent && setDrawn({ query, svg }),
      (error: Error) => isCurrent && setDrawn({ query, failure: error.message }),
    );
    return () => isCurrent = false;
  }, [query]);
  const { root, depth } = query, svg = drawn?.svg;
  return (
    <section id="schematic" aria-label="Schematic" aria-busy={drawn?.query !== query}>
      <div class="buttons">
        <b>
          Around <ThingLink thing={root} />
        </b>
        <Stepper
          ids={["shallower", "deeper"]}
          levels={depth}
          least={isGroup(root) || isCell(root) ? 0 : 1}
          hasMore
          onChange={(depth) => store.dispatch(showSchematic, { ...query, depth })}
        />
        <button type="button" aria-pressed={fits} onClick={() => setFits(!fits)}>Fit</button>
        {svg && (
          <a download="schematic.svg" href={`data:image/svg+xml,${encodeURIComponent(svg)}`}>SVG</a>
        )}
        <CloseButton
          label="Close the schematic"
          onClick={() => store.dispatch(showSchematic, undefined)}
        />
      </div>
      {svg
        ? <Diagram svg={svg} fits={fits} />
        : <p class="faint">{drawn?.failure ?? "Drawing…"}</p>}
    </section>
  );
}

function Diagram({ svg, fits }: { svg: string; fits: boolean }): VNode {
  const store = useStore(), { selection } = useFields("selection");
  const diagram = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => markSelection(diagram.current!, selection), [svg, selection]);
  useLayoutEffect(() => reveal(diagram.current!, "center"), [svg, fits]);
  useLayoutEffect(() => reveal(diagram.current!, "nearest"), [selection]);
  const onClick = ({ target }: MouseEvent): void => {
    const { cell, wire, grow } = (target as Element).closest<SVGElement>("[data-cell], [data-wire]")
      ?.dataset ?? {};
    const thing = store.state.index!.find(cell ? "cell" : "wire", cell ?? wire ?? "");
    if (!thing) return;
    if (grow) store.dispatch(growSchematic, thing as MapWire, grow as Flow);
    else store.dispatch(goTo, thing);
  };
  return (
    <div
      id="diagram"
      class={fits ? "fits" : ""}
      ref={diagram}
      onClick={onClick}
      dangerouslySetInnerHTML={{ __html: svg }}
    />
  );
}

function markSelection(diagram: HTMLElement, selection: readonly Ref[]): void {
  for (const mark of diagram.querySelectorAll<SVGElement>("[data-cell], [data-wire]")) {
    const isSelected = selection.some(({ kind, name }) => mark.dataset[kind] === name);
    mark.classList.toggle("current", isSelected);
  }
}

function reveal(diagram: HTMLElement, place: ScrollLogicalPosition): void {
  diagram.querySelector(".current")?.scrollIntoView({ block: place, inline: place });
}
