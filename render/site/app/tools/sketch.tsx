/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The tool of a map that may not write: click out lines or a box, and copy them as text. */

import type { VNode } from "npm:preact@10.29.6";
import {
  boxAround,
  heightOf,
  lengthOf,
  type Polyline,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import { useStore } from "../widgets/hooks.ts";
import { Checkbox, Section } from "../widgets/widgets.tsx";
import { pointsForClick } from "../netlist/tracing.ts";
import { editDraft } from "../state/drafting.ts";
import { selectAt, snapReachOf } from "../state/pointer.ts";
import type { State, Tool } from "../state/state.ts";
import type { PointerInput } from "../state/tool.ts";
import {
  addClick,
  type Drawing,
  emptyDrawing,
  lastPoint,
  linesOf,
  marksOfDrawing,
  type NamedDrawing,
  undoClick,
  withoutUsedName,
} from "./drawing.ts";
import { SketchText } from "./sketch_text.tsx";

interface Sketch extends NamedDrawing {
  /** Whether clicks on the map draw. Otherwise they select, and the drawing stays. */
  readonly isActive: boolean;
  readonly rightAngles: boolean;
  readonly snapsToPorts: boolean;
}

export const SKETCH: Tool<Sketch> = {
  start: () => ({ ...blank("line"), isActive: false, rightAngles: true, snapsToPorts: true }),
  hint,
  selects: ({ isActive }) => !isActive,
  click: (state, sketch, input) =>
    sketch.isActive
      ? editSketch(state, addClick(sketch, pointsToAdd(state, sketch, input)))
      : selectAt(state, input),
  move: (state, sketch, input) =>
    sketch.isActive ? editSketch(state, { preview: pointsToAdd(state, sketch, input) }) : state,
  leave: (state) => editSketch(state, {}),
  back: (state, sketch) => sketch.isActive ? editSketch(state, undoClick(sketch)) : undefined,
  cancel: (state, { isActive }) => isActive ? editSketch(state, { isActive: false }) : undefined,
  reload: ({ index }, sketch) => withoutUsedName(sketch, index!),
  marks: (_state, sketch) => marksOfDrawing(sketch),
  Panel,
};

function hint(_state: State, sketch: Sketch): string {
  if (!sketch.isActive) return "";
  const hasBegun = lastPoint(sketch) !== undefined;
  if (sketch.mode === "box") return `Click ${hasBegun ? "the opposite" : "a"} corner of the box.`;
  return hasBegun ? "Click the line's next corner." : "Click where the line starts.";
}

/** Any other change outdates the preview. */
export function editSketch(state: State, fields: Partial<Sketch>): State {
  return editDraft(state, SKETCH, { preview: undefined, ...fields });
}

/** Starts or stops drawing. A change of mode starts afresh. */
export function toggleSketch(state: State, sketch: Sketch, mode: Drawing["mode"]): State {
  return mode === sketch.mode
    ? editSketch(state, { isActive: !sketch.isActive })
    : editSketch(state, { ...blank(mode), isActive: true });
}

function blank(mode: Drawing["mode"]): NamedDrawing {
  return { ...emptyDrawing(mode), name: "" };
}

function pointsToAdd({ index }: State, sketch: Sketch, input: PointerInput): Polyline {
  const isLine = sketch.mode === "line";
  const aids = {
    rightAngles: isLine && sketch.rightAngles !== input.hasShift,
    snapReach: isLine && sketch.snapsToPorts ? snapReachOf(input) : 0,
  };
  return pointsForClick(input.point, lastPoint(sketch), aids, index!);
}

function Panel({ draft: sketch }: { draft: Sketch }): VNode {
  const store = useStore();
  const toggle = (mode: Drawing["mode"]): VNode => (
    <button
      id={`draw-${mode}`}
      type="button"
      aria-pressed={sketch.isActive && mode === sketch.mode}
      onClick={() => store.dispatch(toggleSketch, sketch, mode)}
    >
      {`Draw a ${mode}`}
    </button>
  );
  return (
    <Section heading="Tracing tool">
      <div class="buttons">{toggle("line")}{toggle("box")}</div>
      <div id="sketch" hidden={!sketch.isActive && sketch.clicks.length === 0}>
        <Aids sketch={sketch} />
        <Commands sketch={sketch} />
        <SketchText sketch={sketch} onName={(name) => store.dispatch(editSketch, { name })} />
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

function Commands({ sketch }: { sketch: Sketch }): VNode {
  const store = useStore();
  const undo = (): void => store.dispatch(editSketch, undoClick(sketch));
  const branch = (): void => store.dispatch(editSketch, { startsLine: true });
  const clear = (): void => store.dispatch(editSketch, blank(sketch.mode));
  return (
    <div class="buttons">
      <button id="undo" type="button" title="Backspace" onClick={undo}>Undo</button>
      {sketch.mode === "line" && (
        <button id="branch" type="button" onClick={branch}>New branch</button>
      )}
      <button id="clear" type="button" onClick={clear}>Clear</button>
      <Measure sketch={sketch} />
    </div>
  );
}

function Measure({ sketch }: { sketch: Sketch }): VNode {
  const lines = linesOf(sketch, sketch.preview);
  const box = sketch.mode === "box" && lines.length > 0 && boxAround(lines[0]);
  const length = lines.reduce((sum, line) => sum + lengthOf(line), 0);
  const text = box
    ? `${widthOf(box).toFixed(2)} wide, ${heightOf(box).toFixed(2)} high`
    : `Length ${length.toFixed(2)}`;
  return <output id="measure" aria-live="off">{text}</output>;
}
