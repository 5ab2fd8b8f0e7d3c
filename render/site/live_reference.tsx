/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import { renderToString } from "npm:preact-render-to-string@6.8.4";
import { documentParts, titleOf } from "../browser/document.tsx";
import script from "../generated/reload.js" with { type: "text" };
import { EVENTS_PATH, type LiveState, STALE_NOTICE } from "./data.ts";

const NOTICE_STYLE = "position:fixed;z-index:9;inset:auto 10px 10px;max-height:50%;margin:0;" +
  "padding:.5rem;overflow:auto;border:2px solid #d22;border-radius:6px;background:var(--raised)";

/** A reference page, or else an empty page, that shows a server's errors and follows its saves. */
export function liveReference(page: string | undefined, { version, errors }: LiveState): string {
  page ??= [...documentParts(titleOf(undefined), "", [])].join("");
  const end = page.lastIndexOf("</body>");
  const addition = (
    <>
      {errors && <pre id="errors" role="alert" style={NOTICE_STYLE}>{errors}</pre>}
      <p id="stale" role="alert" style={NOTICE_STYLE} hidden>{STALE_NOTICE}</p>
      <script
        data-events={EVENTS_PATH}
        data-version={version}
        dangerouslySetInnerHTML={{ __html: script }}
      />
    </>
  );
  return page.slice(0, end) + renderToString(addition) + page.slice(end);
}
