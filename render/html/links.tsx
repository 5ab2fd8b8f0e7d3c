/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChild, VNode } from "npm:preact@10.29.6";
import { formatPoints } from "../../lib/geometry/plane.ts";
import type { Cell, Named, Pin, Wire } from "../../lib/model.ts";
import { anchor, type AnchorPrefix, mapLink, viewParameter } from "../../lib/names/links.ts";
import { refTo } from "../../lib/names/ref.ts";
import type { Colour } from "../../lib/names/vocabulary.ts";
import { pinName, withOverbars } from "../browser/text.tsx";

export function separated(items: readonly ComponentChild[], separator: string): ComponentChild[] {
  const children: ComponentChild[] = [];
  for (const item of items) {
    if (!item) continue;
    if (children.length > 0) children.push(separator);
    children.push(item);
  }
  return children;
}

/** Makes a page's links. A large chip has a hundred thousand, most of them to the same few places. */
export class Links {
  readonly #hrefs = new Map<Named, string>();

  constructor(readonly mapUrl: string | undefined) {}

  /** Links to a thing's entry. */
  to(prefix: AnchorPrefix, thing: Named, text = withOverbars(thing.name), colour?: Colour): VNode {
    let href = this.#hrefs.get(thing);
    if (!href) {
      href = `#${anchor(prefix, thing.name)}`;
      this.#hrefs.set(thing, href);
    }
    return colour ? <a class={colour} href={href}>{text}</a> : <a href={href}>{text}</a>;
  }

  /** Shows `cell.port` as a link to the cell. */
  farEnd(pin: Pin): VNode {
    return this.to("c_", pin.cell, pinName(pin));
  }

  /** Shows the port's name, as a link to its place on the map if it has one. */
  port(pin: Pin): ComponentChild {
    const { cell, port } = pin;
    if (!this.mapUrl || !cell.box || pin.polylines.length === 0) return withOverbars(port.name);
    const lines = pin.polylines;
    const place = lines.length === 1 && lines[0].length === 1
      ? `&mark[0]=${formatPoints(lines[0])}`
      : lines.reduce((text, line, index) => `${text}&line[${index}]=${formatPoints(line)}`, "");
    const href = mapLink(this.mapUrl, viewParameter(refTo("cell", cell.name)) + place);
    return <a href={href}>{withOverbars(port.name)}</a>;
  }

  onMap(kind: "cell" | "wire", thing: Cell | Wire): VNode | undefined {
    return this.mapUrl
      ? <a href={mapLink(this.mapUrl, viewParameter(refTo(kind, thing.name)))}>show on map</a>
      : undefined;
  }
}
