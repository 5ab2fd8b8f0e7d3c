/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useState } from "npm:preact@10.29.6/hooks";
import { LAYERS, MAP_LAYER_NAMES } from "../../../scene/shapes.ts";
import { PHOTO_EXTENSIONS } from "../../data.ts";
import { NO_PHOTO } from "../state/address.ts";
import { blendWith, photoBeneath } from "../state/seeing.ts";
import { showLayer } from "../state/state.ts";
import { addPhoto } from "../tools/adding_photo.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { Checkbox, FileButton } from "../widgets/widgets.tsx";
import { HiddenWires, WireFilter } from "./wire_filter.tsx";

export function LayerSwitches(): VNode {
  const store = useStore(), { hiddenLayers } = useFields("hiddenLayers");
  // Only a narrow map has the button, and folds the switches away behind it.
  const [isUnfolded, setUnfolded] = useState(false);
  return (
    <div id="layers" class="floating">
      <button
        id="unfold-layers"
        type="button"
        aria-expanded={isUnfolded}
        onClick={() => setUnfolded(!isUnfolded)}
      >
        Layers
      </button>
      {LAYERS.map((layer) => (
        <Checkbox
          id={`layer-${layer}`}
          label={MAP_LAYER_NAMES[layer]}
          checked={!hiddenLayers.includes(layer)}
          onChange={(isShown) => store.dispatch(showLayer, layer, isShown)}
        />
      ))}
      <WireFilter />
      <PhotoMenu />
      <AddPhoto />
      <HiddenWires />
    </div>
  );
}

function AddPhoto(): VNode | null {
  const store = useStore(), { editing, upload } = useFields("editing", "upload");
  if (!editing) return null;
  return (
    <FileButton
      id="add-photo"
      label="Add a photograph…"
      accept={PHOTO_EXTENSIONS}
      disabled={!!upload}
      onChoose={(file) => store.dispatch(addPhoto, [file])}
    />
  );
}

function BlendMenu(): VNode | null {
  const store = useStore(), state = useFields("photos", "photo", "secondPhoto");
  if (state.photos.length < 2 || state.photo === NO_PHOTO) return null;
  return (
    <select
      id="photo-beneath"
      aria-label="Photograph to blend with"
      title="Key B switches between them"
      value={photoBeneath(state)}
      onChange={({ currentTarget }) => store.dispatch(blendWith, Number(currentTarget.value))}
    >
      <option value={NO_PHOTO}>alone</option>
      {state.photos.map(({ name }, i) =>
        i !== state.photo && <option value={i}>over {name}</option>
      )}
    </select>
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
      <BlendMenu />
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
