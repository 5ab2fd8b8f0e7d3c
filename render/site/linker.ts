/**
 * The map's bundle as an import map. A page can do without this module: import
 * `../generated/map.js` as text into a plain `<script>`, and call `readLeafletStyle()`.
 */

import { readLeafletStyle } from "../assets.ts";
import script from "../generated/map.js" with { type: "text" };

export const ENTRY_MODULE = "nlconv:/map.js";

export async function linkBrowserCode(): Promise<{
  imports: Record<string, string>;
  leafletStyle: string;
}> {
  const url = `data:text/javascript;charset=utf-8,${
    script.replace(/[%#?\n\t]/g, encodeURIComponent)
  }`;
  return { imports: { [ENTRY_MODULE]: url }, leafletStyle: await readLeafletStyle() };
}
