/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect } from "npm:preact@10.29.6/hooks";
import { REF_NOUNS } from "../../../../lib/names/ref.ts";
import { attachSearch, type SearchResult } from "../../../browser/search_box.ts";
import { SearchField } from "../../../browser/search_field.tsx";
import { pinName, withOverbars } from "../../../browser/text.tsx";
import type { MapPin } from "../../map_netlist.ts";
import { searchChip } from "../netlist/chip_finder.ts";
import type { Placed } from "../netlist/map_chip.ts";
import { isCell, isGroup, kindOf, type Subject } from "../netlist/things.ts";
import { visit } from "../state/entering.ts";
import type { MapStore } from "../state/state.ts";
import { nodesOf } from "../widgets/widgets.tsx";
import { memberCount } from "./captions.tsx";
import { useStore } from "../widgets/hooks.ts";

/** The reference's search box, over the map's netlist. The box keeps its own text and results. */
export function Search(): VNode {
  const store = useStore();
  useLayoutEffect(() => {
    const find = (typed: string): SearchResult[] => {
      const { instance } = store.state;
      return instance ? searchChip(instance, typed).map((found) => resultOf(found, store)) : [];
    };
    attachSearch(document.querySelector("#search")!, document.querySelector("#results")!, find);
  }, [store]);
  return <SearchField />;
}

function resultOf(found: Placed<Subject | MapPin>, store: MapStore): SearchResult {
  const { instance, target } = found;
  return {
    row(): Node[] {
      const row = "port" in target ? <PinRow pin={target} /> : <SubjectRow subject={target} />;
      return nodesOf([instance.holder && withOverbars(instance.pathTo("")), row]);
    },
    choose: () => store.dispatch(visit, found),
  };
}

function SubjectRow({ subject }: { subject: Subject }): VNode {
  const about = [
    isCell(subject) ? `${subject.type.name} cell` : REF_NOUNS[kindOf(subject)],
    isGroup(subject) && memberCount(subject),
    subject.aliases.length > 0 && `also ${subject.aliases.join(", ")}`,
    subject.description,
  ].filter(Boolean).join(" · ");
  return (
    <>
      <b>{withOverbars(subject.name)}</b> <small>{withOverbars(about)}</small>
    </>
  );
}

function PinRow({ pin }: { pin: MapPin }): VNode {
  const about = `${pin.port.direction} port · ${
    pin.wire ? `on ${pin.wire.name}` : "not connected"
  }`;
  return (
    <>
      <b>{pinName(pin)}</b> <small>{withOverbars(about)}</small>
    </>
  );
}
