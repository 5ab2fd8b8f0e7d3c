/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChild, VNode } from "npm:preact@10.29.6";
import { formatPoints } from "../../lib/geometry/plane.ts";
import type { Cell, Named, Pin, Wire } from "../../lib/model.ts";
import { anchor, type AnchorPrefix, mapLink } from "../../lib/names/links.ts";
import { parseBars } from "../../lib/names/overbars.ts";
import type { Colour } from "../../lib/names/vocabulary.ts";
import { printableLines } from "../../lib/util/messages.ts";

/** A name with its overbars. */
export function barred(written: string): ComponentChild {
  if (!written.includes("~")) return written;
  return parseBars(written).map(({ text, barred }) =>
    barred ? <span class="bar">{text}</span> : text
  );
}

/** A description with its overbars, line breaks and tabs. */
export function prose(written: string): ComponentChild {
  return barred(printableLines(written));
}

export function separated(items: readonly ComponentChild[], separator: string): ComponentChild[] {
  const children: ComponentChild[] = [];
  items.forEach((item) =>
    item && (children.length > 0 ? children.push(separator, item) : children.push(item))
  );
  return children;
}

/** Makes a page's links. A large chip has a hundred thousand, most of them to the same few places. */
export class Links {
  readonly #hrefs = new Map<Named, string>();

  constructor(readonly mapUrl: string | undefined) {}

  /** To a thing's entry. */
  to(prefix: AnchorPrefix, thing: Named, text = barred(thing.name), colour?: Colour): VNode {
    let href = this.#hrefs.get(thing);
    if (!href) this.#hrefs.set(thing, href = `#${anchor(prefix, thing.name)}`);
    return colour ? <a class={colour} href={href}>{text}</a> : <a href={href}>{text}</a>;
  }

  /** `cell.port`, leading to the cell. */
  farEnd({ cell, port }: Pin): VNode {
    return this.to("c_", cell, barred(`${cell.name}.${port.name}`));
  }

  /** The port's name, leading to its place on the map if it has one. */
  port(pin: Pin): ComponentChild {
    const { cell, port } = pin;
    if (!this.mapUrl || !cell.box || pin.polylines.length === 0) return barred(port.name);
    const lines = pin.polylines;
    const place = lines.length === 1 && lines[0].length === 1
      ? `&mark[0]=${formatPoints(lines[0])}`
      : lines.reduce((text, line, index) => `${text}&line[${index}]=${formatPoints(line)}`, "");
    return <a href={mapLink(this.mapUrl, view("c", cell) + place)}>{barred(port.name)}</a>;
  }

  onMap(kind: "c" | "w", thing: Cell | Wire): VNode | undefined {
    return this.mapUrl
      ? <a href={mapLink(this.mapUrl, view(kind, thing))}>show on map</a>
      : undefined;
  }
}

function view(kind: "c" | "w", { name }: Named): string {
  return `view=${kind}:${encodeURIComponent(name)}`;
}
