// @ts-types="npm:@types/leaflet@1.9.23"
import * as L from "npm:leaflet@1.9.4";
import { type Box, cornersOf, type Point } from "../../../../lib/geometry/plane.ts";

export { L };

export function toLatLng({ y, x }: Point): L.LatLng {
  return L.latLng(y, x);
}

export function toPoint({ lat, lng }: L.LatLng): Point {
  return { y: lat, x: lng };
}

export function toBounds(box: Box): L.LatLngBounds {
  return L.latLngBounds(cornersOf(box).map(toLatLng));
}
