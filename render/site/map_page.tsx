/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { readLeafletStyle } from "../assets.ts";
import { documentParts, titleOf } from "../browser/document.tsx";
import { scriptSafe } from "../escape.ts";
import script from "../generated/map.js" with { type: "text" };
import { type PageData, REFERENCE_PAGE } from "./data.ts";
import findsStyle from "./finds.css" with { type: "text" };
import lightsStyle from "./lights.css" with { type: "text" };
import style from "./map.css" with { type: "text" };
import probingStyle from "./probing.css" with { type: "text" };
import runStyle from "./run.css" with { type: "text" };
import schematicStyle from "./schematic.css" with { type: "text" };
import sidesStyle from "./sides.css" with { type: "text" };
import wavesStyle from "./waves.css" with { type: "text" };

/** The map as one file, which works from a disk as well as from a server. */
export async function renderMapPage(data: PageData): Promise<string> {
  const title = data.chip?.title ?? titleOf(undefined);
  const body = (
    <>
      <Placeholder />
      <script
        id="data"
        type="application/json"
        dangerouslySetInnerHTML={{ __html: scriptSafe(JSON.stringify(data)) }}
      />
      <script dangerouslySetInnerHTML={{ __html: script }} />
    </>
  );
  const styles = [
    await readLeafletStyle(),
    style,
    schematicStyle,
    runStyle,
    lightsStyle,
    probingStyle,
    wavesStyle,
    data.live ? findsStyle : "",
    data.chip?.comparison || data.live ? sidesStyle : "",
  ];
  return [...documentParts(title, styles.join(""), [body])].join("");
}

/** What shows until the script takes over. `--site` knows a map that it may replace by `#map`. */
function Placeholder(): VNode {
  return (
    <div id="app">
      <noscript>
        <p>
          The map needs JavaScript. The <a href={REFERENCE_PAGE}>reference</a> does not.
        </p>
      </noscript>
      <main>
        <div id="map" />
      </main>
    </div>
  );
}
