/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import { readLeafletStyle } from "../assets.ts";
import { documentParts, titleOf } from "../browser/document.tsx";
import { scriptSafe } from "../escape.ts";
import script from "../generated/map.js" with { type: "text" };
import { type PageData, REFERENCE_PAGE } from "./data.ts";
import style from "./map.css" with { type: "text" };

/** The map as one file, which works from a disk as well as from a server. */
export async function renderMapPage(data: PageData): Promise<string> {
  const title = data.chip?.title ?? titleOf(undefined);
  const body = (
    <>
      <noscript>
        <p>
          The map needs JavaScript. The <a href={REFERENCE_PAGE}>reference</a> does not.
        </p>
      </noscript>
      <div id="app" />
      <script
        id="data"
        type="application/json"
        dangerouslySetInnerHTML={{ __html: scriptSafe(JSON.stringify(data)) }}
      />
      <script dangerouslySetInnerHTML={{ __html: script }} />
    </>
  );
  return [...documentParts(title, await readLeafletStyle() + style, [body])].join("");
}
