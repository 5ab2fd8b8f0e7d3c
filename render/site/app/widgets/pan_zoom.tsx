/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** A pane that pans and zooms a picture as the map does: by wheel, drag, pinch and keys. */

import type { ComponentChildren, RefObject, VNode } from "npm:preact@10.29.6";
import { useRef } from "npm:preact@10.29.6/hooks";
import { boxAround, centreOf, distance, type Point } from "../../../../lib/geometry/plane.ts";
import { fitted, middleOf, panned, type Size, type Viewport, zoomed } from "../view/viewport.ts";

interface PanZoomProps {
  label: string;
  /** It is set to the pane's element, for whoever must measure that. */
  paneRef: RefObject<HTMLDivElement>;
  picture: Size;
  /** The owner keeps the view, so that it can move it, or share it between panes. */
  view: Viewport;
  onMove: (change: (view: Viewport) => Viewport) => void;
  children: ComponentChildren;
}

export const ARROWS: Readonly<Record<string, Point | undefined>> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};

/** A press that strays no further than this many pixels is a click. */
export const CLICK_SLACK = 4;
/** These are in pixels. */
const KEY_STEP = 80, WHEEL_LINE = 33, WHEEL_PER_DOUBLING = 240;
/** A touchpad's pinch comes as a wheel with Ctrl, in much smaller steps. */
const PINCH_GAIN = 4;
const ZOOM_STEP = 1.5;
const ZOOM_KEYS: Readonly<Record<string, number | undefined>> = {
  "+": ZOOM_STEP,
  "=": ZOOM_STEP,
  "-": 1 / ZOOM_STEP,
  "_": 1 / ZOOM_STEP,
};

/** The page has its own use for some of these, and leaves them alone while the focus is here. */
const SHORTCUTS = ["0", "Plus", "-", ...Object.keys(ARROWS)].join(" ");

export function wheelPixels(event: WheelEvent, delta: number): number {
  return delta * (event.deltaMode === event.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
}

/** The factor by which a turn of the wheel magnifies. */
export function wheelZoom(event: WheelEvent): number {
  const pixels = wheelPixels(event, event.deltaY) * (event.ctrlKey ? PINCH_GAIN : 1);
  return 2 ** Math.max(-1, Math.min(1, -pixels / WHEEL_PER_DOUBLING));
}

export function PanZoom({ label, paneRef, picture, view, onMove, children }: PanZoomProps): VNode {
  const pointers = useRef(new Map<number, Point>()).current, isDragging = useRef(false);
  const pane = (): DOMRect => paneRef.current!.getBoundingClientRect();
  const placeOf = ({ clientX, clientY }: MouseEvent): Point => {
    const { left, top } = pane();
    return { x: clientX - left, y: clientY - top };
  };
  const fit = (): void => onMove(() => fitted(picture, pane()));
  const pan = (x: number, y: number): void => onMove((view) => panned(view, { x, y }));
  const zoom = (factor: number, place = middleOf(pane())): void =>
    onMove((view) => zoomed(view, factor, place, fitted(picture, pane()).scale / 2));

  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    zoom(wheelZoom(event), placeOf(event));
  };
  const onPointerDown = (event: PointerEvent): void => {
    if (event.isPrimary) pointers.clear();
    if (event.button !== 0) return;
    pointers.set(event.pointerId, placeOf(event));
    isDragging.current = pointers.size > 1;
  };
  // A press may focus a part of the picture, which has its own use for the arrows.
  const onMouseUp = (): void => paneRef.current!.focus();
  const onPointerUp = (event: PointerEvent): void => void pointers.delete(event.pointerId);
  const onPointerMove = (event: PointerEvent): void => {
    if (event.buttons === 0) return onPointerUp(event);
    const last = pointers.get(event.pointerId), place = placeOf(event);
    if (!last || !isDragging.current && distance(last, place) <= CLICK_SLACK) return;
    isDragging.current = true;
    // The click that ends a drag then goes to the pane, and not to what lies under the pointer.
    paneRef.current!.setPointerCapture(event.pointerId);
    const before = [...pointers.values()];
    const after = [...pointers.set(event.pointerId, place).values()];
    const [from, to] = [before, after].map((it) => centreOf(boxAround(it)));
    pan(to.x - from.x, to.y - from.y);
    if (after.length > 1) zoom(spreadOf(after) / spreadOf(before), to);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key, shiftKey, ctrlKey, metaKey, altKey } = event;
    if (ctrlKey || metaKey || altKey) return;
    const arrow = ARROWS[key], factor = ZOOM_KEYS[key], step = KEY_STEP * (shiftKey ? 3 : 1);
    if (arrow) pan(-arrow.x * step, -arrow.y * step);
    else if (factor) zoom(factor);
    else if (key === "0") fit();
    else return;
    event.preventDefault();
  };

  return (
    <div class="pan-zoom" onKeyDown={onKeyDown}>
      <div
        class="pane"
        ref={paneRef}
        role="application"
        aria-label={label}
        aria-keyshortcuts={SHORTCUTS}
        tabIndex={0}
        onWheel={onWheel}
        onMouseUp={onMouseUp}
        onPointerDown={onPointerDown}
        onPointerMove={onPointerMove}
        onPointerUp={onPointerUp}
        onPointerCancel={onPointerUp}
      >
        <div
          class="picture"
          style={{ transform: `translate(${view.x}px, ${view.y}px) scale(${view.scale})` }}
        >
          {children}
        </div>
      </div>
      <div class="zoom-buttons">
        <button type="button" aria-label="Zoom in" onClick={() => zoom(ZOOM_STEP)}>+</button>
        <button type="button" aria-label="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)}>−</button>
        <button type="button" onClick={fit}>Fit</button>
      </div>
    </div>
  );
}

/** How far apart two fingers are. It is never 0, so that it can divide. */
function spreadOf([first, second]: readonly Point[]): number {
  return Math.max(1, distance(first, second));
}
