/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Where the pointer is, and what is under it. */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import { isCell } from "../netlist/things.ts";
import type { Hover } from "../state/state.ts";
import { PinCaption, ThingCaption } from "./captions.tsx";
import { Level } from "./values.tsx";
import { useFields } from "../widgets/hooks.ts";

export function Position(): VNode {
  const { pointer } = useFields("pointer");
  return (
    <output id="position" class="floating" aria-live="off">
      {pointer && `${pointer.y.toFixed(2)},${pointer.x.toFixed(2)}`}
    </output>
  );
}

export function Tooltip(): VNode {
  const { hover } = useFields("hover"), tip = useRef<HTMLDivElement>(null);
  const target = hover?.target;
  const wire = target && ("port" in target ? target.wire : !isCell(target) && target);
  useLayoutEffect(() => hover && placeBesidePointer(tip.current!, hover), [hover]);
  return (
    <div id="tip" class="floating" hidden={!target} ref={tip}>
      {target && ("port" in target ? <PinCaption pin={target} /> : <ThingCaption thing={target} />)}
      {wire && <Level wire={wire} />}
    </div>
  );
}

/** To its right, unless there is no room. */
function placeBesidePointer(tip: HTMLElement, { left, top }: Hover): void {
  const flips = left + tip.offsetWidth + 24 > tip.parentElement!.clientWidth;
  tip.style.translate = `${left + (flips ? -tip.offsetWidth - 12 : 14)}px ${top + 14}px`;
}
