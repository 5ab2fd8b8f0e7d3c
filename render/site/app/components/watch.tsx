/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The two ways to watch something: from a wire's panel, and by typing its path. */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import { spellPath } from "../../../../lib/query/paths.ts";
import { attachResults, type SearchResult } from "../../../browser/search_box.ts";
import { withOverbars } from "../../../browser/text.tsx";
import type { MapWire } from "../../map_netlist.ts";
import { busesOf, type Completion, completionsOf } from "../netlist/watchable.ts";
import { unwatch, watch, watchedPaths } from "../state/watching.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { nodesOf } from "../widgets/widgets.tsx";

export function WatchButtons({ wire }: { wire: MapWire }): VNode | null {
  const store = useStore(), state = useFields("run", "canRun", "instance");
  const { canRun, instance } = state;
  if (!canRun || !instance) return null;
  const button = (name: string, isBus: boolean): VNode => {
    const path = spellPath({ path: instance.path, name });
    const isWatched = watchedPaths(state).includes(path);
    return (
      <button
        type="button"
        class={isBus ? "watch-bus" : "watch-wire"}
        aria-pressed={isWatched}
        onClick={() => store.dispatch((it) => isWatched ? unwatch(it, path) : watch(it, [path]))}
      >
        Watch{isBus && [" bus ", withOverbars(name)]}
      </button>
    );
  };
  return (
    <>
      {button(wire.name, false)}
      {busesOf({ instance, target: wire }).map(({ name }) => button(name, true))}
    </>
  );
}

/** It keeps its own text and results. */
export function WatchField({ onWatch }: { onWatch: (path: string) => void }): VNode {
  const store = useStore();
  const field = useRef<HTMLInputElement>(null), list = useRef<HTMLUListElement>(null);
  useLayoutEffect(() => {
    const input = field.current!;
    const resultOf = ({ text, about, paths }: Completion): SearchResult => ({
      row: () => nodesOf([<b>{text}</b>, " ", <small>{withOverbars(about)}</small>]),
      choose(): void {
        input.value = paths ? "" : text;
        input.focus();
        if (!paths) return;
        store.dispatch(watch, paths);
        onWatch(paths[0]);
      },
    });
    attachResults(input, list.current!, (typed) => {
      const { instance } = store.state;
      return instance ? completionsOf(instance, typed).map(resultOf) : [];
    });
  }, [store]);
  return (
    <div id="watch">
      <input
        id="watch-path"
        ref={field}
        type="text"
        placeholder="Watch a wire…"
        aria-label="Watch a wire or a bus, by its path"
        role="combobox"
        aria-controls="completions"
        aria-expanded="false"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
      />
      <ul id="completions" ref={list} class="results" role="listbox" hidden />
    </div>
  );
}
