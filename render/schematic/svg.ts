import { type Point, type Polyline, shifted } from "../../lib/geometry/plane.ts";
import { distanceToSegment, segmentsOf } from "../../lib/geometry/segments.ts";
import type { CircuitWire } from "../../lib/query/circuit.ts";
import { counted } from "../../lib/util/messages.ts";
import { FONT_FAMILY } from "../scene/shapes.ts";
import { blocksOf, type Landmark } from "./blocks.ts";
import { FAINT, INK, round, text, widthOfText, WIRE } from "./ink.ts";
import { layOut, type LayoutEngine } from "./layout.ts";
import type { Part } from "./part.ts";

const MARGIN = 12, REMARK_HEIGHT = 20, DOT = 2.6;
const STEPS = [[0.5, 0], [-0.5, 0], [0, 0.5], [0, -0.5]];

/** A schematic's picture, and where its cells and pins lie in it. */
export interface Drawing {
  readonly svg: string;
  readonly width: number;
  readonly height: number;
  readonly landmarks: readonly Landmark[];
}

export async function drawSchematic(part: Part, engine: LayoutEngine): Promise<Drawing> {
  const blocks = blocksOf(part), remark = remarkOn(part);
  const layout = await layOut(blocks, engine, part.keepsOrder);
  const width = Math.ceil(Math.max(layout.width, widthOfText(remark) + 2 * MARGIN));
  const height = Math.ceil(layout.height) + (remark ? REMARK_HEIGHT : 0);
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" ` +
    `viewBox="0 0 ${width} ${height}" font-family="${FONT_FAMILY}, Menlo, Consolas, monospace" ` +
    `fill="white" stroke="${INK}" stroke-width="1.2" stroke-linejoin="round">`,
    `<rect width="${width}" height="${height}" stroke="none"/>`,
    ...Array.from(layout.routes, ([wire, routes]) => drawWire(wire, routes)),
    ...blocks.map(({ ink }, i) =>
      `<g transform="translate(${round(layout.corners[i].x)} ${
        round(layout.corners[i].y)
      })">${ink}</g>`
    ),
    ...remark ? [text(remark, { x: MARGIN, y: height - 6 }, "bottom-left", { colour: FAINT })] : [],
    "</svg>\n",
  ].join("\n");
  const landmarks = blocks.flatMap((block, i) =>
    block.landmarks.map((it) => ({ ...it, ...shifted(it, layout.corners[i]) }))
  );
  return { svg, width, height, landmarks };
}

function remarkOn({ cells, leftOut }: Part): string {
  if (cells.size === 0) return "There are no cells to show.";
  return leftOut.length > 0
    ? `Left out: ${counted(leftOut.length, "cell")} past the limit of ${cells.size}.`
    : "";
}

function drawWire({ name }: CircuitWire, routes: readonly Polyline[]): string {
  const spell = ({ x, y }: Point): string => `${round(x)} ${round(y)}`;
  const path = routes.map((route) => `M${route.map(spell).join("L")}`).join("");
  const dots = junctionsOf(routes).map(({ x, y }) =>
    `<circle cx="${round(x)}" cy="${round(y)}" r="${DOT}" stroke="none"/>`
  );
  return `<g class="wire" data-wire="${name}" stroke="${WIRE}" fill="${WIRE}">` +
    `<path d="${path}" fill="none"/>${dots.join("")}</g>`;
}

/** The corners from which a wire leaves in three or four directions. */
function junctionsOf(routes: readonly Polyline[]): Point[] {
  const segments = segmentsOf(routes);
  const corners = new Map(routes.flat().map((it) => [`${round(it.x)} ${round(it.y)}`, it]));
  const isOnWire = (point: Point): boolean =>
    segments.some((segment) => distanceToSegment(point, segment) < 0.1);
  return [...corners.values()].filter(({ x, y }) =>
    STEPS.filter(([right, down]) => isOnWire({ x: x + right, y: y + down })).length > 2
  );
}
