/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { boxAround, heightOf, lengthOf, widthOf } from "../../../../lib/geometry/plane.ts";
import { linesOf, type Sketch, type SketchMode } from "../state/sketch.ts";
import { clearSketch, editSketch, toggleSketch, undoClick } from "../state/sketching.ts";
import { useFields, useStore } from "./hooks.ts";
import { SketchText } from "./sketch_text.tsx";
import { Checkbox, Section } from "./widgets.tsx";

/** Click out a polyline or a box, and copy it as netlist text. */
export function TracingTool(): VNode {
  const store = useStore(), { sketch } = useFields("sketch");
  const toggle = (mode: SketchMode): VNode => (
    <button
      id={`draw-${mode}`}
      type="button"
      aria-pressed={sketch.isActive && mode === sketch.mode}
      onClick={() => store.dispatch(toggleSketch, mode)}
    >
      {`Draw a ${mode}`}
    </button>
  );
  return (
    <Section heading="Tracing tool">
      <div class="buttons">{toggle("line")}{toggle("box")}</div>
      <div id="sketch" hidden={!sketch.isActive && sketch.clicks.length === 0}>
        <Aids sketch={sketch} />
        <Commands mode={sketch.mode} />
        <SketchText sketch={sketch} />
      </div>
    </Section>
  );
}

function Aids({ sketch }: { sketch: Sketch }): VNode {
  const store = useStore();
  return (
    <div class="buttons">
      <Checkbox
        id="right-angles"
        label="Right angles"
        hint="Hold Shift for the opposite"
        checked={sketch.rightAngles}
        onChange={(rightAngles) => store.dispatch(editSketch, { rightAngles })}
      />
      <Checkbox
        id="snap"
        label="Snap to ports"
        checked={sketch.snapsToPorts}
        onChange={(snapsToPorts) => store.dispatch(editSketch, { snapsToPorts })}
      />
    </div>
  );
}

function Commands({ mode }: { mode: SketchMode }): VNode {
  const store = useStore();
  const undo = (): void => store.dispatch(undoClick);
  const branch = (): void => store.dispatch(editSketch, { startsLine: true });
  const clear = (): void => store.dispatch(clearSketch);
  return (
    <div class="buttons">
      <button id="undo" type="button" title="Backspace" onClick={undo}>Undo</button>
      {mode === "line" && <button id="branch" type="button" onClick={branch}>New branch</button>}
      <button id="clear" type="button" onClick={clear}>Clear</button>
      <Measure />
    </div>
  );
}

function Measure(): VNode {
  const { sketch, preview } = useFields("sketch", "preview"), lines = linesOf(sketch, preview);
  const box = sketch.mode === "box" && lines.length > 0 && boxAround(lines[0]);
  const length = lines.reduce((sum, line) => sum + lengthOf(line), 0);
  const text = box
    ? `${widthOf(box).toFixed(2)} wide, ${heightOf(box).toFixed(2)} high`
    : `Length ${length.toFixed(2)}`;
  return <output id="measure" aria-live="off">{text}</output>;
}
