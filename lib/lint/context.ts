import { allowedBy } from "../diagnostics/allow.ts";
import type { Code } from "../diagnostics/catalogue.ts";
import { type Diagnostic, type Hint, Log, makeDiagnostic } from "../diagnostics/log.ts";
import { formatPoints, type Point } from "../geometry/plane.ts";
import { Prover } from "../logic/prover.ts";
import type { Cell, Netlist, Pin, Wire } from "../model.ts";
import { mapLink, safeUrl } from "../names/links.ts";
import { pinsOf } from "../query/pins.ts";
import type { Span } from "../source/source.ts";
import { getOrCreate } from "../util/collections.ts";
import { Drawing } from "./drawing.ts";

/** The zoom at which a map link opens: a few cells fill the window. */
const LINK_ZOOM = 6;

/**
 * The rules share the drawing, and what earlier rules have explained, so that each mistake is told
 * once.
 */
export class LintContext extends Drawing {
  readonly log = new Log();
  readonly prover = new Prover();
  /** The pins that their wires do not touch. A rule that explains one takes it out. */
  readonly misses = new Set<Pin>();
  /** Cells and wires that lie in the wrong place, so that nothing more can be said of their points. */
  readonly misplaced = new Set<Cell | Wire>();
  /** For each wire, the pins that it was found to be drawn to, though it does not list them. */
  readonly #drawnTo = new Map<Wire, Set<Pin>>();
  readonly #isAllowed: (finding: Diagnostic) => boolean;
  compared = 0;
  skipped = 0;

  constructor(netlist: Netlist) {
    super(netlist);
    this.#isAllowed = allowedBy(netlist.allowances);
    const compare = (pin: Pin): void => {
      if (!this.isComparable(pin)) {
        this.skipped++;
        return;
      }
      this.compared++;
      if (!this.touches(pin.wire!, pin.polylines)) this.misses.add(pin);
    };
    for (const { sources, drains } of netlist.wires) {
      sources.forEach(compare);
      drains.forEach(compare);
    }
  }

  drawnTo(wire: Wire): Set<Pin> {
    return getOrCreate(this.#drawnTo, wire, () => new Set());
  }

  /** Records that a cell or wire lies wrongly. That explains all of its misses. */
  misplace(thing: Cell | Wire): void {
    this.misplaced.add(thing);
    for (const pin of "pins" in thing ? thing.pins : pinsOf(thing)) {
      this.misses.delete(pin);
    }
  }

  /**
   * Reports a finding, with a last note that says where on the map to look. It returns false if a
   * comment allows it: it must then explain nothing that it does not name, or it would hide other
   * findings.
   */
  report(code: Code, span: Span, message: string, hints: readonly Hint[], place?: Point): boolean {
    const point = place && pointForDisplay(place);
    const finding = makeDiagnostic(
      code,
      span,
      message,
      [...hints, point && this.#mapNote(point)],
      point,
    );
    if (this.#isAllowed(finding)) return false;
    this.log.add(finding);
    return true;
  }

  #mapNote(point: Point): string {
    const at = formatPoints([point]), mapUrl = safeUrl(this.netlist.defines["map-url"]?.value);
    const link = mapUrl ? `: ${mapLink(mapUrl, `view=${at},${LINK_ZOOM}&mark[0]=${at}`)}` : "";
    return `On the map at ${at}${link}`;
  }
}

export function roundForDisplay(value: number): number {
  return Math.round(value * 1000) / 1000 + 0;
}

export function pointForDisplay({ y, x }: Point): Point {
  return { y: roundForDisplay(y), x: roundForDisplay(x) };
}
