/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChildren, VNode } from "npm:preact@10.29.6";
import { formatOrientation } from "../../../../lib/geometry/plane.ts";
import { anchor } from "../../../../lib/names/links.ts";
import { FLAG_MEANINGS } from "../../../../lib/names/vocabulary.ts";
import { descriptionOf, documentationLink, withOverbars } from "../../../browser/text.tsx";
import { REFERENCE_PAGE } from "../../data.ts";
import type { MapCell, MapWire } from "../../map_netlist.ts";
import { isCell, kindOf, pointsOf, type Thing } from "../netlist/things.ts";
import { Cone } from "./cone.tsx";
import { CellPins, WireEnds } from "./connections.tsx";
import { Swatch } from "./widgets.tsx";

/** What the panel says of the selected cell or wire. */
export function Selection({ thing }: { thing: Thing }): VNode {
  const { name, aliases, file, line } = thing;
  return (
    <>
      <h2>
        {withOverbars(name)} <small>{isCell(thing) ? "cell" : "wire"}</small>
      </h2>
      {descriptionOf(thing)}
      <dl>
        {aliases.length > 0 && (
          <Fact name="Also">{aliases.map((alias) => [withOverbars(alias), " "])}</Fact>
        )}
        {isCell(thing) ? <CellFacts cell={thing} /> : <WireFacts wire={thing} />}
        <Fact name="Source">
          {`${file}:${line} · `}
          <a href={entryUrl(anchor(`${kindOf(thing)}_`, name))}>reference</a>
        </Fact>
        {pointsOf(thing).length === 0 && <Fact name="Place">Not drawn yet</Fact>}
      </dl>
      <Cone start={thing} />
      {isCell(thing) ? <CellPins cell={thing} /> : <WireEnds wire={thing} />}
    </>
  );
}

function CellFacts({ cell: { type, category, orientation, flags } }: { cell: MapCell }): VNode {
  return (
    <>
      <Fact name="Type">
        <a href={entryUrl(anchor("t_", type.name))}>{withOverbars(type.name)}</a>{" "}
        <span class="faint">{withOverbars(type.description)}</span>
        {type.docUrl && [" ", documentationLink(type)]}
      </Fact>
      {category && <Fact name="Category">{withOverbars(category.name)}</Fact>}
      {orientation && <Fact name="Orientation">{formatOrientation(orientation)}</Fact>}
      {flags.map((flag) => <Fact name={flag}>{FLAG_MEANINGS[flag]}</Fact>)}
    </>
  );
}

function WireFacts({ wire: { signal } }: { wire: MapWire }): VNode | null {
  if (!signal) return null;
  return (
    <Fact name="Signal">
      <Swatch colour={signal.colour} />
      {withOverbars(signal.description || signal.name)}
    </Fact>
  );
}

function Fact({ name, children }: { name: string; children: ComponentChildren }): VNode {
  return (
    <>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </>
  );
}

function entryUrl(id: string): string {
  return `${REFERENCE_PAGE}#${id}`;
}
