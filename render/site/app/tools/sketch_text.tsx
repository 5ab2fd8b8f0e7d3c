/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useRef } from "npm:preact@10.29.6/hooks";
import type { Polyline } from "../../../../lib/geometry/plane.ts";
import { quotePin } from "../../../../lib/query/pins.ts";
import { quote } from "../../../../lib/util/messages.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { proposeWireName, whyNotFree } from "../netlist/naming.ts";
import { pinsAt, pointsText, wireStatement } from "../netlist/tracing.ts";
import { clickedPoints, linesOf, type NamedDrawing } from "./drawing.ts";

const CANNOT_COPY = "This browser does not let the page copy. The text is selected: press Ctrl+C.";

interface SketchTextProps {
  sketch: NamedDrawing;
  onName: (name: string) => void;
}

/** The sketch as coordinates and, once it touches a port, as a wire statement. */
export function SketchText({ sketch, onName }: SketchTextProps): VNode {
  const lines = linesOf(sketch), whole = lines.filter((line) => line.length > 1);
  return (
    <>
      <CopyField
        id="points"
        label="Coordinates"
        command="Copy coordinates"
        rows={2}
        text={pointsText(whole.length > 0 ? whole : lines, " ")}
      />
      {sketch.mode === "line" && <WireOffer sketch={sketch} onName={onName} lines={whole} />}
    </>
  );
}

function WireOffer(
  { sketch, onName, lines }: SketchTextProps & { lines: readonly Polyline[] },
): VNode | null {
  const { index } = useFields("index");
  const pins = index ? pinsAt(clickedPoints(sketch, lines), index) : [];
  if (!index || pins.length === 0) return null;
  const isTaken = (name: string): boolean => index.has("wire", name);
  const suggestion = proposeWireName(pins, isTaken), typed = sketch.name.trim();
  const problem = typed && whyNotFree(typed, isTaken);
  return (
    <div id="offer">
      <label class="buttons">
        Wire name{" "}
        <input
          id="wire-name"
          type="text"
          size={16}
          placeholder={suggestion}
          value={sketch.name}
          onInput={(event) => onName(event.currentTarget.value)}
        />
      </label>
      {problem && <p id="name-problem" role="alert">{problem}</p>}
      <CopyField
        id="statement"
        label="Wire statement"
        command="Copy statement"
        rows={4}
        text={wireStatement(!problem && typed || suggestion, pins, lines)}
      />
      <p id="taken" class="faint">
        {pins.map((pin) => pin.wire && `${quotePin(pin)} is already on ${quote(pin.wire.name)}. `)}
      </p>
    </div>
  );
}

interface CopyFieldProps {
  id: string;
  label: string;
  command: string;
  rows: number;
  text: string;
}

function CopyField({ id, label, command, rows, text }: CopyFieldProps): VNode {
  const store = useStore(), field = useRef<HTMLTextAreaElement>(null);
  const copy = async (): Promise<void> => {
    field.current!.select();
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      store.set({ message: CANNOT_COPY });
    }
  };
  return (
    <>
      <textarea id={id} ref={field} rows={rows} readOnly aria-label={label} value={text} />
      <button id={`copy-${id}`} type="button" onClick={copy}>{command}</button>
    </>
  );
}
