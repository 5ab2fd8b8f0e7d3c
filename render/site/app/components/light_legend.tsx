/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** What the lit die shows, and what its looks mean. */

import type { VNode } from "npm:preact@10.29.6";
import { type Look, LOOKS } from "../lights/looks.ts";
import { hasValues } from "../lights/values.ts";
import { LIGHT_VIEWS, type LightView } from "../view/light_views.ts";
import { useDerived, useFields, useStore } from "../widgets/hooks.ts";

const VIEW_NAMES: Record<LightView, string> = {
  levels: "Levels",
  changes: "Changes",
  off: "Lights off",
};

export function LightLegend(): VNode | null {
  const store = useStore(), { lights } = useFields("lights");
  if (!useDerived(hasValues)) return null;
  return (
    <div id="lights" class="floating">
      <select
        aria-label="What the wires show"
        value={lights}
        onChange={({ currentTarget }) => store.set({ lights: currentTarget.value as LightView })}
      >
        {LIGHT_VIEWS.map((view) => <option value={view}>{VIEW_NAMES[view]}</option>)}
      </select>
      {[...new Set(LOOKS[lights])].reverse().map((look) => <Sample {...look} />)}
    </div>
  );
}

function Sample({ name, colour, shape }: Look): VNode {
  const paths = {
    thin: "M3 6h18v1H3z",
    wide: "M3 5h18v4H3z",
    hollow: "M3 4h18v6H3zM5 6h14v2H5z",
  };
  return (
    <span>
      <svg width="24" height="14" aria-hidden="true">
        <path
          d={paths[shape]}
          fill={`#${colour.toString(16).padStart(6, "0")}`}
          fill-rule="evenodd"
        />
      </svg>
      {name}
    </span>
  );
}
