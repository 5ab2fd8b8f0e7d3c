/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";

/** The markup that `attachSearch` brings to life. */
export function SearchField({ hidden }: { hidden?: boolean }): VNode {
  return (
    <div class="search" role="search" hidden={hidden}>
      <input
        id="search"
        type="search"
        placeholder="Search ( / )"
        aria-label="Search names, aliases and descriptions"
        role="combobox"
        aria-controls="results"
        aria-expanded="false"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
      />
      <ul id="results" class="results" role="listbox" hidden />
    </div>
  );
}
