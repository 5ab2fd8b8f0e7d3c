import type { Box, Point } from "../../../../lib/geometry/plane.ts";

export const LEAST_ZOOM = 0, MOST_ZOOM = 11;
/** Where the picture is at its full size. A view of a point or a small thing goes no closer. */
export const CLOSE_ZOOM = 6;

export interface Camera {
  readonly centre: Point;
  readonly zoom: number;
}

/** A camera as an address gives it, perhaps with no zoom or an impossible one. */
export type CameraTarget = Pick<Camera, "centre"> & Partial<Camera>;

/** `reveal` fits the box only if some of it is out of sight. */
export type CameraMove =
  | { readonly kind: "jump" | "fly"; readonly camera: Camera }
  | { readonly kind: "fit" | "reveal"; readonly box: Box };

export function cameraFor({ centre, zoom = CLOSE_ZOOM }: CameraTarget): Camera {
  return { centre, zoom: Math.min(Math.max(zoom, LEAST_ZOOM), MOST_ZOOM) };
}

/** A length on the screen, in map units. */
export function pixelsToUnits(pixels: number, zoom: number): number {
  return pixels / 2 ** zoom;
}
