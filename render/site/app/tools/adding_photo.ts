/** Adding a photograph, which leads on to aligning it. */

import { NO_PHOTO } from "../state/address.ts";
import { resumeDraft } from "../state/drafting.ts";
import { blendWith } from "../state/seeing.ts";
import type { State } from "../state/state.ts";
import { ALIGN } from "./align.tsx";

export function addPhoto(state: State, files: readonly File[]): State {
  if (files.length === 0) return state;
  if (!state.editing) return { ...state, message: "To add photographs, start nlconv with --edit." };
  if (state.upload || files.length > 1) {
    return { ...state, message: "Add one photograph at a time." };
  }
  return { ...state, upload: files[0], message: `Adding ${files[0].name}…` };
}

/** Ends the upload, with the reason if it was refused. The state already lists the photograph. */
export function settleUpload(state: State, refusal?: string): State {
  if (refusal) return { ...state, upload: undefined, message: refusal };
  const photo = state.photos.findLastIndex(({ place }) => place);
  const shown = { ...blendWith(state, NO_PHOTO), upload: undefined, photo };
  const draft = ALIGN.start(shown);
  return typeof draft === "string" ? shown : resumeDraft(shown, { tool: ALIGN, draft });
}
