/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import { renderToString } from "npm:preact-render-to-string@6.8.4";
import type { VNode } from "npm:preact@10.29.6";
import type { Netlist } from "../../lib/model.ts";
import { safeUrl } from "../../lib/names/links.ts";
import { COLOURS, DIRECTIONS } from "../../lib/names/vocabulary.ts";
import { counted } from "../../lib/util/messages.ts";
import { documentParts, titleOf } from "../browser/document.tsx";
import { SearchField } from "../browser/search_field.tsx";
import { PORT_COLOURS } from "../colours.ts";
import script from "../generated/reference.js" with { type: "text" };
import { categoryEntry, cellEntry, typeEntry, wireEntry } from "./entries.tsx";
import { Links } from "./links.tsx";
import style from "./page.css" with { type: "text" };

/** Choices for the reference page. */
export interface HtmlOptions {
  /** The base of the links to the map. By default, the netlist's `map-url`. */
  readonly mapUrl?: string;
}

const ENTRIES_PER_BATCH = 40;

const TINTS = [
  ...COLOURS.map((colour) => `.${colour}{--tint:${colour}}`),
  ...DIRECTIONS.map((direction) => `.${direction}{--tint:${PORT_COLOURS[direction]}}`),
].join("");

/**
 * The cross-linked reference: one page that needs no other file, and reads without JavaScript.
 *
 * ```ts
 * import { match } from "node:assert/strict";
 * import { readNetlist } from "../../lib/mod.ts";
 *
 * match(renderHtml(readNetlist("type t; cell ~u1:t;").netlist!), /id="c_-126_-123_u1-125_"/);
 * ```
 */
export function renderHtml(netlist: Netlist, options: HtmlOptions = {}): string {
  return Array.from(htmlParts(netlist, options), flat).join("");
}

/** Gives the page in parts, so that each can be written and forgotten. */
export function htmlParts(netlist: Netlist, options: HtmlOptions = {}): Iterable<string> {
  const mapUrl = safeUrl(options.mapUrl ?? netlist.defines["map-url"]?.value);
  return documentParts(titleOf(netlist), style + TINTS, body(netlist, mapUrl));
}

function* body(netlist: Netlist, mapUrl: string | undefined): Generator<VNode | string> {
  const { categories, types, cells, wires, defines } = netlist;
  const navbar = defines["html-navbar"]?.value, footer = defines["html-footer"]?.value;
  const links = new Links(mapUrl);
  const members = Map.groupBy(cells, (cell) => cell.category);
  const sections = [
    section("Types", types, (type) => typeEntry(type, links)),
    section("Cells", cells, (cell) => cellEntry(cell, links)),
    section("Wires", wires, (wire) => wireEntry(wire, links)),
    section("Categories", categories, (it) => categoryEntry(it, members.get(it) ?? [], links)),
  ].filter(({ count }) => count > 0);

  if (navbar) yield <nav class="navbar" dangerouslySetInnerHTML={{ __html: navbar }} />;
  yield (
    <header class="top">
      <nav>
        {sections.map(({ id, heading }) => <a href={`#${id}`}>{heading}</a>)}
        {mapUrl && <a href={mapUrl}>Map</a>}
      </nav>
      <SearchField hidden />
    </header>
  );
  yield "<main>";
  yield <h1>{titleOf(netlist)}</h1>;
  yield (
    <p class="facts">
      {[counted(types.length, "type"), counted(cells.length, "cell"), counted(wires.length, "wire")]
        .join(" · ")}
    </p>
  );
  for (const { id, heading, count, entries } of sections) {
    yield <h2 id={id}>{heading}</h2>;
    for (let start = 0; start < count; start += ENTRIES_PER_BATCH) {
      const html = entries(start, start + ENTRIES_PER_BATCH);
      yield <div class={`batch ${id}`} dangerouslySetInnerHTML={{ __html: html }} />;
    }
  }
  yield "</main>";
  yield <script dangerouslySetInnerHTML={{ __html: script }} />;
  if (footer) yield <footer dangerouslySetInnerHTML={{ __html: footer }} />;
}

interface Section {
  readonly id: string;
  readonly heading: string;
  readonly count: number;
  readonly entries: (start: number, end: number) => string;
}

function section<T>(heading: string, things: readonly T[], entryOf: (thing: T) => VNode): Section {
  // Rendered one at a time, the nodes die young, which is when they are cheapest to collect.
  const entries = (start: number, end: number): string =>
    things.slice(start, end).map((thing) => renderToString(entryOf(thing))).join("");
  return { id: heading.toLowerCase(), heading, count: things.length, entries };
}

/**
 * Rendered text is a tree of thousands of small strings, which would swamp the collector if kept.
 * Reading all of it makes the engine join them.
 */
function flat(text: string): string {
  return text.toWellFormed();
}
