/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The levels of a schematic's wires. They are attributes for the CSS, so nothing is laid out anew. */

import type { RefObject, VNode } from "npm:preact@10.29.6";
import { useLayoutEffect } from "npm:preact@10.29.6/hooks";
import type { Drawing } from "../../../schematic/svg.ts";
import type { MapWire } from "../../map_netlist.ts";
import { hasValues, levelAt } from "../lights/values.ts";
import type { Placed } from "../netlist/map_chip.ts";
import { findMarked, type SchematicQuery } from "../netlist/schematic.ts";
import { useDerived, useStore } from "../widgets/hooks.ts";
import { refOfMark } from "./diagram_marks.ts";

/** Keeps `data-level` true on the wires of the drawing that `holder` shows. */
export function useSchematicLevels(
  holder: RefObject<HTMLElement>,
  query: SchematicQuery,
  drawing: Drawing,
): void {
  const store = useStore(), isRunning = useDerived(hasValues);
  useLayoutEffect(() => {
    if (!isRunning) return;
    const marks = [...holder.current!.querySelectorAll<SVGElement>(".wire, .stub")];
    const wires = marks.map((it) => findMarked(query, refOfMark(it)) as Placed<MapWire>);
    const stop = store.watch(
      ["run", "instance"],
      (state) => marks.forEach((mark, i) => showLevel(mark, levelAt(state, wires[i]))),
    );
    return () => {
      stop();
      for (const mark of marks) showLevel(mark, undefined);
    };
  }, [query, drawing, isRunning]);
}

function showLevel({ dataset }: SVGElement, level: number | undefined): void {
  if (level === undefined) delete dataset.level;
  else if (dataset.level !== String(level)) dataset.level = String(level);
}

export function SchematicLegend(): VNode | null {
  if (!useDerived(hasValues)) return null;
  return (
    <small id="schematic-levels">
      {[1, 0].map((level) => (
        <>
          <svg width="24" height="14" aria-hidden="true">
            <path class="wire" data-level={level} d="M3 7h18" stroke="#17488f" />
          </svg>
          {level}
        </>
      ))}
    </small>
  );
}
