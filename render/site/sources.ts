/** The modules that run in the browser. As imports, they travel wherever nlconv does. */

import geometry from "../../lib/geometry/plane.ts" with { type: "text" };
import segmentIndex from "../../lib/geometry/segment_index.ts" with { type: "text" };
import segments from "../../lib/geometry/segments.ts" with { type: "text" };
import limits from "../../lib/limits.ts" with { type: "text" };
import links from "../../lib/names/links.ts" with { type: "text" };
import nearest from "../../lib/names/nearest.ts" with { type: "text" };
import bars from "../../lib/names/overbars.ts" with { type: "text" };
import vocabulary from "../../lib/names/vocabulary.ts" with { type: "text" };
import lookup from "../../lib/query/lookup.ts" with { type: "text" };
import pins from "../../lib/query/pins.ts" with { type: "text" };
import collections from "../../lib/util/collections.ts" with { type: "text" };
import wording from "../../lib/util/messages.ts" with { type: "text" };
import numbers from "../../lib/util/numbers.ts" with { type: "text" };
import searchBox from "../browser/search_box.ts" with { type: "text" };
import colours from "../colours.ts" with { type: "text" };
import build from "../scene/build.ts" with { type: "text" };
import shapes from "../scene/shapes.ts" with { type: "text" };
import text from "../scene/text.ts" with { type: "text" };
import address from "./app/address.ts" with { type: "text" };
import chip from "./app/chip.ts" with { type: "text" };
import controls from "./app/controls.ts" with { type: "text" };
import dom from "./app/dom.ts" with { type: "text" };
import highlights from "./app/highlights.ts" with { type: "text" };
import leaflet from "./app/leaflet.ts" with { type: "text" };
import lists from "./app/lists.ts" with { type: "text" };
import live from "./app/live.ts" with { type: "text" };
import main from "./app/main.ts" with { type: "text" };
import mapApp from "./app/map_app.ts" with { type: "text" };
import paint from "./app/paint.ts" with { type: "text" };
import panel from "./app/panel.ts" with { type: "text" };
import pointer from "./app/pointer.ts" with { type: "text" };
import sceneLayer from "./app/scene_layer.ts" with { type: "text" };
import selection from "./app/selection.ts" with { type: "text" };
import sketch from "./app/sketch.ts" with { type: "text" };
import trace from "./app/trace.ts" with { type: "text" };
import tracingTool from "./app/tracing_tool.ts" with { type: "text" };
import unpack from "./app/unpack.ts" with { type: "text" };
import data from "./data.ts" with { type: "text" };

export const BROWSER_SOURCES: Readonly<Record<string, string | undefined>> = {
  "lib/names/overbars.ts": bars,
  "lib/geometry/segment_index.ts": segmentIndex,
  "lib/util/collections.ts": collections,
  "lib/query/lookup.ts": lookup,
  "lib/names/nearest.ts": nearest,
  "lib/geometry/plane.ts": geometry,
  "lib/limits.ts": limits,
  "lib/names/links.ts": links,
  "lib/util/numbers.ts": numbers,
  "lib/query/pins.ts": pins,
  "lib/geometry/segments.ts": segments,
  "lib/names/vocabulary.ts": vocabulary,
  "lib/util/messages.ts": wording,
  "render/browser/search_box.ts": searchBox,
  "render/colours.ts": colours,
  "render/scene/build.ts": build,
  "render/scene/shapes.ts": shapes,
  "render/scene/text.ts": text,
  "render/site/app/address.ts": address,
  "render/site/app/chip.ts": chip,
  "render/site/app/controls.ts": controls,
  "render/site/app/dom.ts": dom,
  "render/site/app/highlights.ts": highlights,
  "render/site/app/leaflet.ts": leaflet,
  "render/site/app/lists.ts": lists,
  "render/site/app/live.ts": live,
  "render/site/app/main.ts": main,
  "render/site/app/map_app.ts": mapApp,
  "render/site/app/paint.ts": paint,
  "render/site/app/panel.ts": panel,
  "render/site/app/pointer.ts": pointer,
  "render/site/app/scene_layer.ts": sceneLayer,
  "render/site/app/selection.ts": selection,
  "render/site/app/sketch.ts": sketch,
  "render/site/app/trace.ts": trace,
  "render/site/app/tracing_tool.ts": tracingTool,
  "render/site/app/unpack.ts": unpack,
  "render/site/data.ts": data,
};
