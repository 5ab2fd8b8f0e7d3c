/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { isCell, type Thing } from "../netlist/things.ts";
import { ThingCaption } from "./captions.tsx";

const MAX_CHOICES = 12;

/** A button for each of the things under a click. */
export function Choices(
  { things, onChoose }: { things: readonly Thing[]; onChoose: (thing: Thing) => void },
): VNode {
  // The cells come last, but must not be the ones that a long list loses.
  const cells = things.filter(isCell).slice(0, MAX_CHOICES / 2);
  const wires = things.filter((thing) => !isCell(thing)).slice(0, MAX_CHOICES - cells.length);
  const rest = things.length - cells.length - wires.length;
  return (
    <div class="choices">
      {[...cells, ...wires].map((thing) => (
        <button type="button" onClick={() => onChoose(thing)}>
          <ThingCaption thing={thing} />
        </button>
      ))}
      {rest > 0 && <small>Zoom in for {rest} more</small>}
    </div>
  );
}
