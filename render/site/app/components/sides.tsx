/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The two schematics of an item on two tracings, next to each other. */

import type { VNode } from "npm:preact@10.29.6";
import { useMemo } from "npm:preact@10.29.6/hooks";
import { SIDE_NAMES } from "../../../../lib/compare/comparison.ts";
import { type Ref, refTo } from "../../../../lib/names/ref.ts";
import { counted } from "../../../../lib/util/messages.ts";
import { withOverbars } from "../../../browser/text.tsx";
import type { LayoutEngine } from "../../../schematic/layout.ts";
import { type Drawing, drawSchematic } from "../../../schematic/svg.ts";
import { type SideExcerpt, unpackExcerpt } from "../netlist/excerpt.ts";
import type { ReviewItem } from "../review/item.ts";
import { chooseNeighbour, leaveItem, visitFromItem } from "../state/review.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { CloseButton } from "../widgets/widgets.tsx";
import { Diagram } from "./diagram.tsx";
import { useIsDieBlank, useLayout } from "./schematic_hooks.ts";

interface DrawnSide extends SideExcerpt {
  readonly drawing: Drawing;
}

interface SideProps {
  side: number;
  drawn: DrawnSide;
  onSelect?: (ref: Ref) => void;
}

const WHOSE = ["this map", "the other tracing"];

/** It has the place of the schematic, and gives way to one that the user opens. */
export function SidesPane(): VNode | null {
  const { review: { chosen }, schematic } = useFields("review", "schematic");
  return chosen?.sides && !schematic ? <Pane item={chosen} /> : null;
}

function Pane({ item }: { item: ReviewItem }): VNode {
  const store = useStore(), isAlone = useIsDieBlank();
  const { drawn, failure } = useLayout(item, (engine) => drawSides(item, engine));
  const step = (by: 1 | -1, label: string): VNode => (
    <button
      type="button"
      onClick={() => store.dispatch(chooseNeighbour, by)}
    >
      {label}
    </button>
  );
  const visit = (ref: Ref): void => store.dispatch(visitFromItem, ref);
  return (
    <section
      id="schematic"
      class={isAlone ? "two-sided alone" : "two-sided"}
      aria-label="Schematics of both tracings"
      aria-busy={!failure && drawn?.item !== item}
    >
      <div class="buttons">
        {step(-1, "Previous")}
        {step(1, "Next")}
        <small>{legendOf(item)}</small>
        <CloseButton label="Close the schematics" onClick={() => store.dispatch(leaveItem)} />
      </div>
      {!drawn || failure
        ? <p class="faint">{failure ?? "Drawing…"}</p>
        : (
          <div id="sides" key={drawn.item.id}>
            <Side side={0} drawn={drawn.sides[0]} onSelect={visit} />
            <Side side={1} drawn={drawn.sides[1]} />
          </div>
        )}
    </section>
  );
}

function legendOf({ sides }: ReviewItem): string {
  return sides!.some(({ excerpt }) => excerpt.pins.length > 0)
    ? "Blamed pins have rings. A dashed wire is where the other side has them."
    : "What is in question is bold.";
}

async function drawSides(
  item: ReviewItem,
  engine: LayoutEngine,
): Promise<{ item: ReviewItem; sides: DrawnSide[] }> {
  const sides = item.sides!.map(async ({ side, excerpt }) => {
    const unpacked = unpackExcerpt(side, excerpt);
    return { ...unpacked, drawing: await drawSchematic(unpacked.part, engine) };
  });
  return { item, sides: await Promise.all(sides) };
}

function Side({ side, drawn, onSelect }: SideProps): VNode {
  const { drawing, marked, wanted, lines, leftOut } = drawn;
  const classes = useMemo(() => ({ blamed: marked, wanted }), [drawn]);
  return (
    <figure>
      <figcaption>
        <b>{SIDE_NAMES[side]}</b>, {WHOSE[side]}
        {leftOut > 0 && `. Not drawn: ${counted(leftOut, "more cell")}`}
      </figcaption>
      <div class="sheet">
        <Diagram
          drawing={drawing}
          subject={marked.at(0) ?? refTo("cell", SIDE_NAMES[side])}
          revealed={[]}
          classes={classes}
          opensWhole
          onSelect={onSelect}
        />
      </div>
      <ul class="lines" tabIndex={0} aria-label={`Lines in ${SIDE_NAMES[side]}`}>
        {lines.map(({ name, place }) => (
          <li>
            {withOverbars(name)} <small>{place}</small>
          </li>
        ))}
      </ul>
    </figure>
  );
}
