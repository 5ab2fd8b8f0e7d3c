/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import type { Thing } from "../netlist/things.ts";
import { useDerived, useFields } from "../widgets/hooks.ts";
import { SetButtons } from "./inputs.tsx";
import { MemoryView } from "./memories.tsx";
import { WhyButton } from "./why.tsx";

/** What a run adds to the panel of a wire, or of a cell with a memory. */
export function RunDetails({ thing }: { thing: Thing }): VNode | null {
  const { instance } = useFields("instance"), isRunning = useDerived(({ run }) => !!run?.facts);
  const flat = isRunning && instance!.flatOf(thing);
  if (!flat) return null;
  if ("pins" in flat) return flat.type.memory ? <MemoryView cell={flat} /> : null;
  return (
    <div class="buttons">
      <SetButtons wire={flat} />
      <WhyButton wire={flat} />
    </div>
  );
}
