/// <reference lib="dom" />

/** Builds elements. Text goes in as text nodes, so nothing from a netlist or a URL becomes markup. */

import { parseBars } from "../../../lib/names/overbars.ts";
import type { Colour } from "../../../lib/names/vocabulary.ts";

export type Child = Node | string | false | undefined | readonly Child[];

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]>,
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  return fill(Object.assign(document.createElement(tag), properties), children);
}

/** Replaces an element's children. */
export function fill<T extends Element>(parent: T, ...children: Child[]): T {
  const add = (child: Child): void => {
    if (child instanceof Node || typeof child === "string") parent.append(child);
    else if (child) child.forEach(add);
  };
  parent.replaceChildren();
  add(children);
  return parent;
}

export function barred(written: string): Child {
  return parseBars(written).map(({ text, barred }) =>
    barred ? element("span", { className: "bar" }, text) : text
  );
}

export function button(
  label: Child,
  onclick: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return element("button", { type: "button", onclick, ...properties }, label);
}

export function swatch(colour: Colour): HTMLElement {
  const square = element("i", { className: "swatch" });
  square.style.background = colour;
  return square;
}

/** The first of some items, and a button for the next of them. */
export function inPortions<T>(
  items: readonly T[],
  portion: number,
  show: (item: T) => Child,
): Child {
  const shown = items.slice(0, portion).map(show), rest = items.slice(portion);
  if (rest.length === 0) return shown;
  const more = button(`${rest.length} more…`, () => {
    more.replaceWith(...element("div", {}, inPortions(rest, 10 * portion, show)).childNodes);
  }, { className: "more" });
  return [shown, more];
}

/** Shows a message over the map, until it is clicked or another takes its place. */
export function showMessage(text: string): void {
  const message = fill(byId("message"), text);
  message.hidden = !text;
  message.onclick = () => message.hidden = true;
}
