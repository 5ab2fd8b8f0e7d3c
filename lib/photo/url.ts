/** Photographs that the browser fetches from elsewhere. */

import { safeUrl } from "../names/links.ts";

/** Whether a photograph is named by a URL rather than by a path. */
export function isPhotoUrl(place: string): boolean {
  return place.includes("{z}") || /^https?:\/\//i.test(place);
}

/** Whether it is one image's URL, or a template with `{z}`, `{y}`, `{x}` and perhaps `{s}`. */
export function isValidPhotoUrl(url: string): boolean {
  if (!safeUrl(url)) return false;
  const slots = new Set(url.match(/\{[^}]*\}/g));
  slots.delete("{s}");
  return !url.includes("{") || [...slots].sort().join("") === "{x}{y}{z}";
}
