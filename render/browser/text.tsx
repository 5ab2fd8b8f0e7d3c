/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/**
 * Names and descriptions, as both the reference and the map's panel show them. These are plain
 * functions, because a component adds a node and a large reference has a hundred thousand names.
 */

import type { ComponentChild, VNode } from "npm:preact@10.29.6";
import type { CellType, Named } from "../../lib/model.ts";
import { safeUrl } from "../../lib/names/links.ts";
import { parseBars } from "../../lib/names/overbars.ts";
import type { NamedPin } from "../../lib/query/pins.ts";
import { printableLines } from "../../lib/util/messages.ts";

export function withOverbars(written: string): ComponentChild {
  if (!written.includes("~")) return written;
  return parseBars(written).map(({ text, barred }) =>
    barred ? <span class="bar">{text}</span> : text
  );
}

/** `cell.port`. */
export function pinName({ cell, port }: NamedPin): ComponentChild {
  return withOverbars(`${cell.name}.${port.name}`);
}

/** Free text with its overbars, line breaks and tabs. */
export function prose(written: string): ComponentChild {
  return withOverbars(printableLines(written));
}

export function descriptionOf({ description }: Pick<Named, "description">): VNode | undefined {
  return description ? <p class="description">{prose(description)}</p> : undefined;
}

export function documentationLink({ docUrl }: Pick<CellType, "docUrl">): VNode | undefined {
  const url = safeUrl(docUrl);
  return url ? <a href={url}>documentation</a> : undefined;
}
