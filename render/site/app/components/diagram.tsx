/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** One drawn schematic in a pane of its own. It knows nothing of the state, so there may be several. */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef, useState } from "npm:preact@10.29.6/hooks";
import { boxAround, type Point } from "../../../../lib/geometry/plane.ts";
import { formatRef, type Ref } from "../../../../lib/names/ref.ts";
import type { Flow } from "../../../../lib/query/flow.ts";
import type { Drawing } from "../../../schematic/svg.ts";
import {
  type ClickedStub,
  landmarksOf,
  nearest,
  openingView,
  steadyView,
  viewShowing,
} from "../view/schematic_view.ts";
import { fitted, isInSight, revealing, toPicture, type Viewport } from "../view/viewport.ts";
import { PanZoom } from "../widgets/pan_zoom.tsx";
import {
  classify,
  enableStops,
  MARKS,
  middleOfMark,
  refOfMark,
  stopAfter,
  stopGrowth,
  stopsIn,
} from "./diagram_marks.ts";

interface DiagramProps {
  drawing: Drawing;
  /** The view opens on this. While it is the same, a new drawing keeps the view's place. */
  subject: Ref;
  /** When these change, one of them is brought into sight. */
  revealed: readonly Ref[];
  /** The cells and wires that get each CSS class. */
  classes: Readonly<Record<string, readonly Ref[]>>;
  /** Whether a new drawing takes the keyboard's focus. */
  takesFocus?: boolean;
  /** Whether the view opens on all of the drawing, however small that makes it. */
  opensWhole?: boolean;
  /** Without this, the drawing is only to look at. */
  onSelect?: (ref: Ref) => void;
  /** Without this, a stub selects its wire. */
  onGrow?: (wire: Ref, flow: Flow) => void;
}

/** For the list of keys. */
export const DIAGRAM_KEYS = [
  { keys: ["←", "→", "↑", "↓"], help: "Pan, or go from cell to cell" },
  { keys: ["+", "-"], help: "Zoom in, or out" },
  { keys: ["0"], help: "Fit the drawing" },
  { keys: ["Enter"], help: "Go to a cell. Then select it, or grow a stub" },
  { keys: ["PageDown", "PageUp"], help: "Go to each cell and stub in turn" },
];

export function Diagram(props: DiagramProps): VNode {
  const { drawing, subject, revealed, classes, takesFocus, opensWhole, onSelect, onGrow } = props;
  const [view, setView] = useState<Viewport>({ x: 0, y: 0, scale: 1 });
  const paneRef = useRef<HTMLDivElement>(null), holder = useRef<HTMLDivElement>(null);
  const shown = useRef<{ drawing: Drawing; subject: string }>();
  const [lostFocusAt, setLostFocusAt] = useState<Drawing>(), isOpen = useRef(false);
  const clickedStub = useRef<ClickedStub>(), clickedRef = useRef<string>();
  const pane = (): DOMRect => paneRef.current!.getBoundingClientRect();
  const inPicture = ({ x, y }: Point): Point =>
    toPicture(view, { x: x - pane().left, y: y - pane().top });

  useLayoutEffect(() => {
    const old = shown.current, stub = clickedStub.current;
    const hadFocus = holder.current!.contains(document.activeElement);
    shown.current = { drawing, subject: formatRef(subject) };
    clickedStub.current = undefined;
    holder.current!.innerHTML = drawing.svg;
    if (!onGrow) stopGrowth(holder.current!);
    if (onSelect) enableStops(holder.current!);
    const steady = old?.subject === shown.current.subject &&
      steadyView(view, [old.drawing, drawing], stub, pane());
    setView(
      steady || (opensWhole ? fitted(drawing, pane()) : openingView(drawing, subject, pane())),
    );
    if (hadFocus) setLostFocusAt(drawing);
    else if (takesFocus) paneRef.current!.focus();
  }, [drawing]);
  useLayoutEffect(() => {
    for (const [name, refs] of Object.entries(classes)) classify(holder.current!, name, refs);
  }, [drawing, classes]);
  // The focus went with the old drawing. It comes back once the new one has its view.
  useLayoutEffect(() => {
    const stop = lostFocusAt && firstStop();
    if (stop) focusOn(stop);
  }, [lostFocusAt]);
  useLayoutEffect(() => {
    // What was clicked here is in sight already, though a long wire's pins may not be.
    const wanted = revealed.filter((ref) => formatRef(ref) !== clickedRef.current);
    clickedRef.current = undefined;
    if (isOpen.current) setView((view) => viewShowing(view, landmarksOf(drawing, wanted), pane()));
    isOpen.current = true;
  }, [revealed.map((ref) => formatRef(ref)).join(" ")]);

  const activate = (mark: SVGElement): void => {
    const ref = refOfMark(mark), flow = mark.dataset.grow as Flow | undefined;
    if (!flow) {
      clickedRef.current = formatRef(ref);
      return onSelect?.(ref);
    }
    const cell = mark.parentElement!.querySelector<SVGElement>(":scope > .cell")?.dataset.cell;
    clickedStub.current = { ...inPicture(middleOfMark(mark)), wire: ref.name, cell };
    onGrow?.(ref, flow);
  };
  const focusOn = (stop: SVGElement): void => {
    const { left, top, right, bottom } = stop.getBoundingClientRect();
    const box = boxAround([{ x: left, y: top }, { x: right, y: bottom }].map(inPicture));
    setView(revealing(view, box, pane()));
    stop.focus({ preventScroll: true });
  };
  /** The keyboard enters at what is new or selected, or else in the pane's middle. */
  const firstStop = (): SVGElement | undefined => {
    const { left, top, width, height } = pane();
    const stops = stopsIn(holder.current!).map((stop) => ({ ...middleOfMark(stop), stop }));
    const added = stops.filter(({ stop }) => stop.matches(".cell.added"));
    const current = stops.filter((it) =>
      it.stop.matches(".current") && isInSight(view, inPicture(it), pane())
    );
    const wanted = [added, current].find((it) => it.length > 0) ?? stops;
    return nearest(wanted, { x: left + width / 2, y: top + height / 2 })?.stop;
  };
  const onClick = ({ target }: MouseEvent): void => {
    const mark = (target as Element).closest<SVGElement>(MARKS);
    if (mark) activate(mark);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, target } = event, mark = (target as Element).closest<SVGElement>(MARKS);
    if (!onSelect || event.shiftKey || event.ctrlKey || event.metaKey || event.altKey) return;
    // On the pane itself, Space is left to run and pause the chip.
    const isPress = key === "Enter" || key === " " && mark !== null;
    const next = mark
      ? stopAfter(holder.current!, mark, key)
      : isPress && target === paneRef.current && firstStop();
    if (next) focusOn(next);
    else if (mark && isPress) activate(mark);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };

  return (
    <div class={onSelect ? "diagram" : "diagram still"} onKeyDownCapture={onKeyDown}>
      <PanZoom
        label={`Schematic around ${subject.name}`}
        paneRef={paneRef}
        picture={drawing}
        view={view}
        onMove={setView}
      >
        <div ref={holder} onClick={onClick} />
      </PanZoom>
      <small class="keys for-pane">
        Arrows pan, + and − zoom, 0 fits.{onSelect && " Enter goes to a cell."}
      </small>
      <small class="keys for-stop">
        Arrows go to cells and stubs. Enter selects{onGrow && " or grows"}.
      </small>
    </div>
  );
}
