/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { LAYERS, MAP_LAYER_NAMES } from "../../../scene/shapes.ts";
import { NO_PHOTO } from "../state/address.ts";
import { showLayer } from "../state/state.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { Checkbox } from "../widgets/widgets.tsx";

export function LayerSwitches(): VNode {
  const store = useStore(), { hiddenLayers } = useFields("hiddenLayers");
  return (
    <div id="layers" class="floating">
      {LAYERS.map((layer) => (
        <Checkbox
          id={`layer-${layer}`}
          label={MAP_LAYER_NAMES[layer]}
          checked={!hiddenLayers.includes(layer)}
          onChange={(isShown) => store.dispatch(showLayer, layer, isShown)}
        />
      ))}
      <PhotoMenu />
    </div>
  );
}

function PhotoMenu(): VNode | null {
  const store = useStore();
  const { photos, photo, photoOpacity } = useFields("photos", "photo", "photoOpacity");
  if (photos.length === 0) return null;
  return (
    <span id="photos">
      <select
        id="photo"
        aria-label="Photograph"
        value={photo}
        onChange={(event) => store.set({ photo: Number(event.currentTarget.value) })}
      >
        <option value={NO_PHOTO}>No photograph</option>
        {photos.map(({ name }, index) => <option value={index}>{name}</option>)}
      </select>
      <input
        id="opacity"
        type="range"
        min="0"
        max="1"
        step="0.05"
        value={photoOpacity}
        aria-label="Opacity of the photograph"
        onInput={(event) => store.set({ photoOpacity: event.currentTarget.valueAsNumber })}
      />
    </span>
  );
}
