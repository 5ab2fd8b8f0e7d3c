/** How wires look while the chip runs. They differ in brightness and shape, never in hue alone. */

import type { LightView } from "../view/light_views.ts";
import { type Bitmap, paintSegments, pixelOf } from "./bitmap.ts";
import type { WireSegments } from "./segments.ts";

export interface Look {
  /** Its word in the legend. */
  readonly name: string;
  readonly colour: number;
  readonly shape: "thin" | "wide" | "hollow";
}

const LOW: Look = { name: "0", colour: 0x5578c2, shape: "thin" };
const HIGH: Look = { name: "1", colour: 0xffd84a, shape: "wide" };
const STEADY: Look = { name: "same", colour: 0x3a4354, shape: "thin" };
const FELL: Look = { name: "fell", colour: 0x3d9bff, shape: "hollow" };
const ROSE: Look = { ...HIGH, name: "rose" };

/** Each view's look for each byte of a frame. They are painted in the order of first mention. */
export const LOOKS: Readonly<Record<LightView, readonly Look[]>> = {
  levels: [LOW, HIGH, LOW, HIGH],
  changes: [STEADY, STEADY, FELL, ROSE],
  off: [],
};

/** A dark edge sets a wire off from a photograph, and from the wires that it crosses. */
const CASING = pixelOf(0x0b0e14);
/** In screen pixels. */
const WIDEST = 4;
/** The share of the room between two wires that a wide one may take. */
const WIDE_SHARE = 0.2;
/** In the bitmap's pixels. A thinner wire has room for neither a casing nor a hollow. */
const LEAST_CASED = 3;

/** `bytes` has each wire's byte of the frame, and `density` the bitmap's pixels per screen pixel. */
export function paintWires(
  bitmap: Bitmap,
  { ends, pitch }: WireSegments,
  bytes: readonly (number | undefined)[],
  view: LightView,
  density: number,
): void {
  const room = Math.min(WIDEST * density, WIDE_SHARE * pitch * bitmap.scale);
  const wide = Math.max(1, Math.round(room)), thin = Math.max(1, Math.round(wide / 3));
  const hasRoom = wide >= LEAST_CASED, looks = LOOKS[view];
  bitmap.pixels.fill(0);
  // Where several wires share each pixel, high ones on top would make the whole die look high.
  if (view === "levels" && room < 1) {
    const pixels = looks.map(({ colour }) => pixelOf(colour));
    bytes.forEach((byte, i) => {
      if (byte !== undefined) paintSegments(bitmap, ends[i], 1, pixels[byte]);
    });
    return;
  }
  for (const look of new Set(looks)) {
    const own = ends.filter((_, i) => bytes[i] !== undefined && looks[bytes[i]] === look);
    const paint = (thickness: number, pixel: number): void =>
      own.forEach((it) => paintSegments(bitmap, it, thickness, pixel));
    const isHollow = hasRoom && look.shape === "hollow";
    // Walls of one pixel would be lost in a photograph's grain.
    const thickness = isHollow ? wide + 2 : look.shape === "thin" ? thin : wide;
    if (hasRoom) paint(thickness + 2, CASING);
    paint(thickness, pixelOf(look.colour));
    if (isHollow) paint(wide - 2 * thin, CASING);
  }
}
