/** Anchors and map addresses. Published links depend on every character of them. */

import { formatRef, type Ref } from "./ref.ts";

/** The start of an anchor: type, cell, wire or category. */
export type AnchorPrefix = "t_" | "c_" | "w_" | "f_";

/** A name as it stands in an anchor. Of the capitals, existing links spare only `Z`. */
export function anchorName(name: string): string {
  return name.replace(/[^a-z0-9_Z]/g, (unit) => `-${unit.charCodeAt(0)}_`);
}

/**
 * The `id` of an entry in the HTML reference, given its canonical name.
 *
 * ```ts
 * import { strictEqual as equal } from "node:assert/strict";
 *
 * equal(anchor("c_", "~{i0}"), "c_-126_-123_i0-125_");
 * ```
 */
export function anchor(prefix: AnchorPrefix, name: string): string {
  return prefix + anchorName(name);
}

/** The map's address with more parameters. */
export function mapLink(mapUrl: string, parameters: string): string {
  const hash = mapUrl.indexOf("#");
  if (hash >= 0) return mapLink(mapUrl.slice(0, hash), parameters) + mapUrl.slice(hash);
  return mapUrl + (mapUrl.includes("?") ? "&" : "?") + parameters;
}

/** The URL, unless following it would run code. */
export function safeUrl(url: string | undefined): string | undefined {
  // Browsers skip spaces and control characters when they look for the scheme.
  const bare = url?.replace(/[\p{Cc}\s]/gu, "");
  return bare && !/^(javascript|vbscript|data):/i.test(bare) ? url : undefined;
}

/** The URL, if it is safe and absolute. Outside the site, a relative one leads nowhere. */
export function absoluteUrl(url: string | undefined): string | undefined {
  return url && URL.canParse(url) ? safeUrl(url) : undefined;
}

/** A URL that can stand in a link of Markdown. */
export function markdownUrl(url: string): string {
  return url.replace(/[\s<>]/g, encodeURIComponent).replaceAll("(", "%28").replaceAll(")", "%29");
}

/** The parameter that makes the map select a cell, wire, type, category or signal class. */
export function viewParameter(ref: Ref): string {
  return `view=${formatRef(ref, encodeURIComponent)}`;
}
