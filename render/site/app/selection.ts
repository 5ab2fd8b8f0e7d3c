/** The selected thing and its trace, on the map and in the panel. */

import type { Wire } from "../../../lib/model.ts";
import { counted } from "../../../lib/util/messages.ts";
import { type Chip, kindOf, type Thing } from "./chip.ts";
import { button, byId, type Child, element, fill, inPortions } from "./dom.ts";
import type { Highlights } from "./highlights.ts";
import { describeConnections, describeHead, type Link } from "./panel.ts";
import { MOST_ENDS_FOLLOWED, trace, type TraceDirection, type TraceLevel } from "./trace.ts";

const CELLS_SHOWN = 30, CROWDED_SHOWN = 5;

export class Selection {
  #thing: Thing | undefined;
  #direction: TraceDirection | undefined;
  #depth = 1;
  /** By name, so that they outlast a save. */
  readonly #followed = new Set<string>();
  readonly #highlights: Highlights;
  readonly #link: Link;
  readonly #reveal: (things: readonly Thing[]) => void;

  constructor(highlights: Highlights, link: Link, reveal: (things: readonly Thing[]) => void) {
    this.#highlights = highlights;
    this.#link = link;
    this.#reveal = reveal;
  }

  get thing(): Thing | undefined {
    return this.#thing;
  }

  set(thing: Thing | undefined): void {
    this.#thing = thing;
    this.#direction = undefined;
    this.#followed.clear();
    this.#show();
    byId("panel").scrollTop = 0;
  }

  /** Finds the selection again in a new version of the chip. */
  carryOver(chip: Chip): void {
    this.#thing &&= chip.find(kindOf(this.#thing), this.#thing.name);
    this.#show();
  }

  /** Gives the things that are highlighted. */
  #show(): Thing[] {
    const thing = this.#thing;
    byId("welcome").hidden = thing !== undefined;
    // One level more is traced than shown, to know whether there is more.
    const levels = thing && this.#direction
      ? trace(thing, this.#direction, this.#depth + 1, this.#followed)
      : [];
    const shown = levels.slice(0, this.#depth);
    // Lit up, a power rail or a clock would cover the chip, even where only its source is traced.
    const isShown = ({ name, sources, drains }: Wire): boolean =>
      sources.length + drains.length <= MOST_ENDS_FOLLOWED || this.#followed.has(name);
    const traced = shown.flatMap((
      level,
    ) => [...level.wires.filter((wire) => isShown(wire)), ...level.cells]);
    this.#highlights.showThings(thing, traced);
    const focused = document.activeElement?.id;
    fill(
      byId("selection"),
      thing && [
        describeHead(thing),
        this.#controls(levels.length > shown.length),
        this.#direction && this.#list(shown),
        describeConnections(thing, this.#link),
      ],
    );
    if (focused) document.getElementById(focused)?.focus();
    return thing ? [thing, ...traced] : [];
  }

  #change(direction: TraceDirection | undefined, depth: number): void {
    this.#direction = direction;
    this.#depth = depth;
    const things = this.#show();
    if (direction) this.#reveal(things);
  }

  #controls(hasMore: boolean): Child {
    const direction = this.#direction, depth = this.#depth;
    const toggle = (own: TraceDirection): Child =>
      button(`Fan-${own}`, () => this.#change(own === direction ? undefined : own, 1), {
        id: `fan-${own}`,
        ariaPressed: String(own === direction),
      });
    const step = (label: string, id: string, change: number, disabled: boolean): Child =>
      button(label, () => this.#change(direction, depth + change), {
        id,
        disabled,
        ariaLabel: `One level ${id}`,
      });
    return element(
      "div",
      { className: "buttons" },
      toggle("in"),
      toggle("out"),
      direction && [
        step("−", "less", -1, depth === 1),
        counted(depth, "level"),
        step("+", "more", 1, !hasMore),
      ],
    );
  }

  #list(levels: readonly TraceLevel[]): Child {
    const total = (key: "cells" | "wires"): number =>
      levels.reduce((sum, level) => sum + level[key].length, 0);
    const follow = ({ name }: Wire): void => {
      this.#followed.add(name);
      this.#change(this.#direction, this.#depth);
    };
    const crowdedRow = ([wire, ends]: [Wire, number]): Child =>
      element(
        "div",
        { className: "faint" },
        this.#link(wire),
        ` has ${ends} ends `,
        button("Follow", () => follow(wire)),
      );
    return element(
      "div",
      { id: "trace" },
      element("h3", {}, `${counted(total("cells"), "cell")}, ${counted(total("wires"), "wire")}`),
      element(
        "ol",
        {},
        levels.map(({ cells, crowded }) =>
          element(
            "li",
            { className: "ends" },
            inPortions(cells, CELLS_SHOWN, (cell) => [this.#link(cell), " "]),
            inPortions([...crowded], CROWDED_SHOWN, crowdedRow),
          )
        ),
      ),
    );
  }
}
