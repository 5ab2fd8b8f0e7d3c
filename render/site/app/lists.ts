/** The parts of the page that list the chip: its legend, its findings, and what can be searched. */

import type { DiagnosticRecord } from "../../../lib/diagnostics/format.ts";
import type { Point } from "../../../lib/geometry/plane.ts";
import type { Category, Netlist, Signal } from "../../../lib/model.ts";
import { searchKey } from "../../../lib/names/overbars.ts";
import type { SearchEntry } from "../../browser/search_box.ts";
import { isCell, type Thing } from "./chip.ts";
import { barred, button, byId, type Child, element, fill, inPortions, swatch } from "./dom.ts";

const ROWS_SHOWN = 50;

export function showLegend({ signals, categories }: Netlist): void {
  const row = ({ name, colour, description }: Signal | Category): Child =>
    element(
      "li",
      {},
      colour && swatch(colour),
      barred(name),
      " ",
      element("small", {}, barred(description)),
    );
  const list = (heading: string, groups: readonly (Signal | Category)[]): Child =>
    groups.length > 0 &&
    [element("h3", {}, heading), element("ul", {}, inPortions(groups, ROWS_SHOWN, row))];
  fill(byId("legend"), list("Signal classes", signals), list("Categories", categories));
  byId("legend").parentElement!.hidden = signals.length + categories.length === 0;
}

export function showFindings(
  findings: readonly DiagnosticRecord[] | undefined,
  flyTo: (point: Point) => void,
): void {
  byId("findings").parentElement!.hidden = !findings;
  if (!findings) return;
  const row = ({ message, notes, file, range, code, point }: DiagnosticRecord): Child => {
    // The last note gives the place, which a click shows better.
    const hints = (point ? notes.slice(0, -1) : notes).map((note) =>
      element("small", {}, note.message)
    );
    const content = [message, hints, element("small", {}, `${file}:${range.start.line} [${code}]`)];
    return element("li", {}, point ? button(content, () => flyTo(point)) : content);
  };
  fill(byId("finding-count"), `(${findings.length})`);
  fill(
    byId("findings"),
    findings.length > 0 ? inPortions(findings, ROWS_SHOWN, row) : element("li", {}, "None."),
  );
}

export function searchEntries(
  { cells, wires }: Netlist,
  choose: (thing: Thing) => void,
): SearchEntry[] {
  return [...cells, ...wires].map((thing) => ({
    names: [thing.name, ...thing.aliases].map(searchKey),
    text: searchKey(thing.description),
    row(): (Node | string)[] {
      const also = thing.aliases.length > 0 ? `also ${thing.aliases.join(", ")}` : "";
      const about = [isCell(thing) ? `${thing.type.name} cell` : "wire", also, thing.description]
        .filter(Boolean);
      return [
        element("b", {}, barred(thing.name)),
        " ",
        element("small", {}, barred(about.join(" · "))),
      ];
    },
    choose: () => choose(thing),
  }));
}
