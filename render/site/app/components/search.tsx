/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import { render, type VNode } from "npm:preact@10.29.6";
import { useLayoutEffect } from "npm:preact@10.29.6/hooks";
import { searchKey } from "../../../../lib/names/overbars.ts";
import { namesOf } from "../../../../lib/query/lookup.ts";
import { getOrCreate } from "../../../../lib/util/collections.ts";
import { attachSearch, type SearchEntry } from "../../../browser/search_box.ts";
import { SearchField } from "../../../browser/search_field.tsx";
import { withOverbars } from "../../../browser/text.tsx";
import type { NetlistIndex } from "../netlist/netlist_index.ts";
import { isCell, type Thing } from "../netlist/things.ts";
import { goTo } from "../state/selection.ts";
import type { MapStore } from "../state/state.ts";
import { useStore } from "./hooks.ts";

/** The reference's search box, over the map's netlist. The box keeps its own text and results. */
export function Search(): VNode {
  const store = useStore();
  useLayoutEffect(() => {
    const cache = new WeakMap<NetlistIndex, SearchEntry[]>();
    const entries = (): SearchEntry[] => {
      const { index } = store.state;
      if (!index) return [];
      return getOrCreate(cache, index, () => index.things().map((it) => entryOf(it, store)));
    };
    attachSearch(document.querySelector("#search")!, document.querySelector("#results")!, entries);
  }, [store]);
  return <SearchField />;
}

function entryOf(thing: Thing, store: MapStore): SearchEntry {
  return {
    names: namesOf(thing).map(searchKey),
    text: searchKey(thing.description),
    row(): Node[] {
      const holder = document.createElement("div");
      render(<SearchResult thing={thing} />, holder);
      return [...holder.childNodes];
    },
    choose: () => store.dispatch(goTo, thing),
  };
}

function SearchResult({ thing }: { thing: Thing }): VNode {
  const about = [
    isCell(thing) ? `${thing.type.name} cell` : "wire",
    thing.aliases.length > 0 && `also ${thing.aliases.join(", ")}`,
    thing.description,
  ].filter(Boolean).join(" · ");
  return (
    <>
      <b>{withOverbars(thing.name)}</b> <small>{withOverbars(about)}</small>
    </>
  );
}
