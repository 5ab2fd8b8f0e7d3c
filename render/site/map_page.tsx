/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { documentParts, titleOf } from "../browser/document.tsx";
import { SearchField } from "../browser/search_field.tsx";
import { scriptSafe } from "../escape.ts";
import { LAYERS, MAP_LAYER_NAMES } from "../scene/shapes.ts";
import { type PageData, REFERENCE_PAGE } from "./data.ts";
import { ENTRY_MODULE, linkBrowserCode } from "./linker.ts";
import style from "./map.css" with { type: "text" };

/** The map as one file, which works from a disk as well as from a server. */
export async function renderMapPage(data: PageData): Promise<string> {
  const { imports, leafletStyle } = await linkBrowserCode();
  const title = data.chip?.title ?? titleOf(undefined);
  const body = (
    <>
      <header>
        <h1 id="title">{title}</h1>
        <SearchField />
        <a href={REFERENCE_PAGE}>Reference</a>
      </header>
      <main>
        <div id="map" aria-label="Map of the chip" aria-busy="true" />
        <LayerSwitches />
        <output id="position" class="floating" aria-live="off" />
        <div id="tip" class="floating" hidden />
        <div id="message" class="floating" role="alert" hidden />
        <div id="notice" class="floating" hidden />
        <pre id="errors" class="floating" role="alert" hidden />
      </main>
      <aside id="panel">
        <noscript>
          <p>The map needs JavaScript. The reference does not.</p>
        </noscript>
        <p id="welcome" class="faint">Click a cell or a wire, or press / to search.</p>
        <div id="selection" />
        <TracingTool />
        <details open hidden>
          <summary>
            Findings <span id="finding-count" />
          </summary>
          <ul id="findings" />
        </details>
        <details open hidden>
          <summary>Legend</summary>
          <div id="legend" />
        </details>
      </aside>
      <script
        id="data"
        type="application/json"
        dangerouslySetInnerHTML={{ __html: scriptSafe(JSON.stringify(data)) }}
      />
      <script
        type="importmap"
        dangerouslySetInnerHTML={{ __html: scriptSafe(JSON.stringify({ imports })) }}
      />
      <script type="module" dangerouslySetInnerHTML={{ __html: `import "${ENTRY_MODULE}";` }} />
    </>
  );
  return [...documentParts(title, leafletStyle + style, [body])].join("");
}

function LayerSwitches(): VNode {
  return (
    <div id="layers" class="floating">
      {LAYERS.map((layer) => (
        <label>
          <input id={`layer-${layer}`} type="checkbox" checked /> {MAP_LAYER_NAMES[layer]}
        </label>
      ))}
      <span id="photos" hidden>
        <select id="photo" aria-label="Photograph" />
        <input
          id="opacity"
          type="range"
          min="0"
          max="1"
          step="0.05"
          value="1"
          aria-label="Opacity of the photograph"
        />
      </span>
    </div>
  );
}

function TracingTool(): VNode {
  return (
    <details open>
      <summary>Tracing tool</summary>
      <div class="buttons">
        <button id="draw-line" type="button">Draw a line</button>
        <button id="draw-box" type="button">Draw a box</button>
      </div>
      <div id="sketch" hidden>
        <div class="buttons">
          <label title="Hold Shift for the opposite">
            <input id="right-angles" type="checkbox" checked /> Right angles
          </label>
          <label>
            <input id="snap" type="checkbox" checked /> Snap to ports
          </label>
        </div>
        <div class="buttons">
          <button id="undo" type="button" title="Backspace">Undo</button>
          <button id="branch" type="button">New branch</button>
          <button id="clear" type="button">Clear</button>
          <output id="measure" aria-live="off" />
        </div>
        <textarea id="points" rows={2} readOnly aria-label="Coordinates" />
        <button id="copy-points" type="button">Copy coordinates</button>
        <div id="offer" hidden>
          <label class="buttons">
            Wire name <input id="wire-name" type="text" size={16} />
          </label>
          <textarea id="statement" rows={4} readOnly aria-label="Wire statement" />
          <button id="copy-statement" type="button">Copy statement</button>
          <p id="taken" class="faint" />
        </div>
      </div>
    </details>
  );
}
