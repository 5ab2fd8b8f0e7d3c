import type { Box, Point } from "../../../../lib/geometry/plane.ts";
import type { MapNetlist } from "../../map_netlist.ts";

export const MIN_ZOOM = 0, MAX_ZOOM = 11;
/** Where the picture is at its full size. */
const FULL_ZOOM = 6;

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

export function cameraFor({ centre, zoom = FULL_ZOOM }: CameraTarget): Camera {
  return { centre, zoom: Math.min(Math.max(zoom, MIN_ZOOM), MAX_ZOOM) };
}

/** A view of a small thing goes no closer. Wider lines mean larger cells, which need more room. */
export function closeZoom(netlist: MapNetlist | undefined): number {
  return FULL_ZOOM - Math.floor(2 * Math.log2(Math.max(1, netlist?.settings.pngScale ?? 1))) / 2;
}

/** A length on the screen, in map units. */
export function pixelsToUnits(pixels: number, zoom: number): number {
  return pixels / 2 ** zoom;
}
