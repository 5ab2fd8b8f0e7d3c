/** Turns the wheel, a drag, a pinch and a click on a strip into moves along it. */

import type { DOMAttributes } from "npm:preact@10.29.6";
import { useRef } from "npm:preact@10.29.6/hooks";
import { CLICK_SLACK, wheelPixels, wheelZoom } from "./pan_zoom.tsx";

/** Places and distances are fractions of the strip's width. */
export interface StripMoves {
  scroll(distance: number): void;
  zoom(factor: number, place: number): void;
  click(place: number): void;
}

export function useSwipes({ scroll, zoom, click }: StripMoves): DOMAttributes<HTMLDivElement> {
  const pointers = useRef(new Map<number, number>()).current, isDragging = useRef(false);
  const boxOf = (event: Event): DOMRect => (event.currentTarget as Element).getBoundingClientRect();
  const placeOf = (event: MouseEvent, x = event.clientX): number =>
    (x - boxOf(event).left) / boxOf(event).width;
  const onPointerUp = (event: PointerEvent): void => void pointers.delete(event.pointerId);
  return {
    onWheel(event): void {
      event.preventDefault();
      const { deltaX, deltaY, shiftKey } = event;
      if (shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) {
        scroll(wheelPixels(event, deltaX || deltaY) / boxOf(event).width);
      } else zoom(wheelZoom(event), placeOf(event));
    },
    onPointerDown(event): void {
      if (event.isPrimary) pointers.clear();
      if (event.button !== 0) return;
      pointers.set(event.pointerId, event.clientX);
      isDragging.current = pointers.size > 1;
    },
    onPointerMove(event): void {
      if (event.buttons === 0) return onPointerUp(event);
      const { pointerId, clientX } = event, last = pointers.get(pointerId);
      if (last === undefined || !isDragging.current && Math.abs(clientX - last) <= CLICK_SLACK) {
        return;
      }
      isDragging.current = true;
      event.currentTarget.setPointerCapture(pointerId);
      const other = [...pointers].find(([id]) => id !== pointerId)?.[1];
      pointers.set(pointerId, clientX);
      if (other === undefined) return scroll((last - clientX) / boxOf(event).width);
      const spreadTo = (x: number): number => Math.max(CLICK_SLACK, Math.abs(x - other));
      zoom(spreadTo(clientX) / spreadTo(last), placeOf(event, other));
    },
    onPointerUp,
    onPointerCancel: onPointerUp,
    onClick(event): void {
      if (!isDragging.current) click(placeOf(event));
    },
  };
}
