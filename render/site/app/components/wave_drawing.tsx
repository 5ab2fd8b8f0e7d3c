/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Draws a ruler and waveforms. These know nothing of the state. */

import type { VNode } from "npm:preact@10.29.6";
import { withCommas } from "../../../../lib/util/messages.ts";
import { ticksIn, type WaveView } from "../../run/wave_view.ts";
import type { Stretch } from "../../run/waves.ts";

/** These are in pixels. A row is as high as in the style sheet. */
const HIGH_Y = 4.5, LOW_Y = 19.5, MIDDLE_Y = 12, TEXT_Y = 16, SLANT = 2, DIGIT_WIDTH = 7.3;
const TICK_GAP = 24, TICK_INDENT = 3;

export interface Scale {
  readonly view: WaveView;
  readonly width: number;
}

export function xOf({ view, width }: Scale, edge: number): number {
  return (edge - view.start) / view.span * width;
}

/** They leave room for the longest number. */
export function ticksOf({ view, width }: Scale): number[] {
  const digits = withCommas(Math.ceil(view.start + view.span)).length;
  return ticksIn(view, width / (digits * DIGIT_WIDTH + TICK_GAP));
}

export function Ruler({ scale }: { scale: Scale }): VNode {
  return (
    <svg class="ruler" aria-hidden="true">
      {ticksOf(scale).map((edge) => (
        <text x={xOf(scale, edge) + TICK_INDENT} y={TEXT_Y}>{withCommas(edge)}</text>
      ))}
    </svg>
  );
}

interface WaveLineProps {
  scale: Scale;
  stretches: readonly Stretch[];
  isBus: boolean;
}

export function WaveLine({ scale, stretches, isBus }: WaveLineProps): VNode {
  // An answer may be older than the view, and reach far out of it.
  const place = (edge: number): number =>
    Math.round(Math.max(-2 * SLANT, Math.min(xOf(scale, edge), scale.width + 2 * SLANT))) + 0.5;
  const labels: VNode[] = [];
  let line = "", high = "", busy = "";
  stretches.forEach(({ start, end, value }, index) => {
    const left = place(start), right = place(end);
    const block = `M${left} ${LOW_Y}V${HIGH_Y}H${right}V${LOW_Y}Z`;
    if (value === undefined) busy += block;
    else if (isBus) {
      line += lozenge(left, right);
      if (right - left < value.length * DIGIT_WIDTH) return;
      labels.push(<text x={(left + right) / 2} y={TEXT_Y}>{value}</text>);
    } else {
      const y = value === "1" ? HIGH_Y : LOW_Y, before = stretches[index - 1];
      line += before?.end === start && before.value ? `V${y}H${right}` : `M${left} ${y}H${right}`;
      if (value === "1") high += block;
    }
  });
  return (
    <svg aria-hidden="true">
      <path class="wave-high" d={high} />
      <path class="wave-busy" d={busy} />
      <path class="wave-line" d={line} />
      {labels}
    </svg>
  );
}

function lozenge(left: number, right: number): string {
  const slant = Math.min(SLANT, (right - left) / 2);
  return `M${left} ${MIDDLE_Y}L${left + slant} ${HIGH_Y}H${right - slant}L${right} ${MIDDLE_Y}` +
    `L${right - slant} ${LOW_Y}H${left + slant}Z`;
}
