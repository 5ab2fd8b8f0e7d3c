/** What the schematic shares with the two schematics of a comparison. */

import { useEffect, useState } from "npm:preact@10.29.6/hooks";
import type { LayoutEngine } from "../../../schematic/layout.ts";
import { loadEngine } from "../io/layout_engine.ts";
import { isUndrawn } from "../netlist/things.ts";
import { useFields } from "../widgets/hooks.ts";

export interface Layout<Drawn> {
  /** The last drawing stays until the next is there. */
  readonly drawn: Drawn | undefined;
  readonly failure: string | undefined;
}

/** Draws again whenever the subject changes. `draw` is given the drawing that it replaces. */
export function useLayout<Drawn>(
  subject: object,
  draw: (engine: LayoutEngine, last: Drawn | undefined) => Promise<Drawn>,
): Layout<Drawn> {
  const [drawn, setDrawn] = useState<Drawn>(), [failure, setFailure] = useState<string>();
  useEffect(() => {
    let isCurrent = true;
    setFailure(undefined);
    loadEngine().then((engine) => draw(engine, drawn)).then(
      (next) => isCurrent && setDrawn(next),
      ({ message }: Error) => isCurrent && setFailure(message),
    );
    return () => isCurrent = false;
  }, [subject]);
  return { drawn, failure };
}

/** Whether there is nothing to see or to draw on the die, so that a schematic may take its room. */
export function useIsDieBlank(): boolean {
  const { index, photos, editing } = useFields("index", "photos", "editing");
  return isUndrawn(index!.netlist) && photos.length === 0 && !editing;
}
