/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import {
  type Box,
  grow,
  heightOf,
  type Orientation,
  ORIENTATIONS,
  widthOf,
} from "../../../../lib/geometry/plane.ts";
import { cutoutUrl, type PhotoChoice } from "../../finds.ts";

interface CutoutProps {
  source: PhotoChoice;
  box: Box;
  /** Pixels to a map unit. */
  scale: number;
  label: string;
  /** The page turns the picture, so that one file serves for all eight orientations. */
  turn?: Orientation;
}

/** This much of the surroundings shows whether a box is only a part of a larger cell. */
const MARGIN_SHARE = 0.12;

/** A box of the photograph, with a little of what lies around it. */
export function Cutout({ source, box, scale, label, turn = ORIENTATIONS[0] }: CutoutProps): VNode {
  const margin = MARGIN_SHARE * Math.sqrt(widthOf(box) * heightOf(box)), shown = grow(box, margin);
  const width = scale * widthOf(shown), height = scale * heightOf(shown);
  const frame = turn.rotation % 180 === 0 ? { width, height } : { width: height, height: width };
  const transform = `rotate(${turn.rotation}deg) scaleX(${turn.flipped ? -1 : 1})`;
  const url = cutoutUrl(source, shown);
  return (
    <span class="cutout" style={frame}>
      {/* With a key, the last picture is not left in sight while the next one loads. */}
      <img
        key={url}
        src={url}
        alt={label}
        loading="lazy"
        style={{ width, height, transform, outlineOffset: -scale * margin }}
      />
    </span>
  );
}
