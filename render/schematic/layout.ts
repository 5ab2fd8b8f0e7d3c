/** Has ELK place the blocks from left to right, and route the wires at right angles. */

import type { Point, Polyline } from "../../lib/geometry/plane.ts";
import type { CircuitWire } from "../../lib/query/circuit.ts";
import type { Block } from "./blocks.ts";

/** The part of ELK that is used. Its own types would make every run fetch the package. */
export interface LayoutEngine {
  layout(graph: object): Promise<{
    width: number;
    height: number;
    children: Point[];
    edges: { sections: { startPoint: Point; bendPoints?: Point[]; endPoint: Point }[] }[];
  }>;
}

export interface Layout {
  readonly width: number;
  readonly height: number;
  /** The top left corner of each block. */
  readonly corners: readonly Point[];
  /** Each route runs from one pin to another. Those of a wire may overlap. */
  readonly routes: ReadonlyMap<CircuitWire, readonly Polyline[]>;
}

/** Up to this many blocks get the slower placement, which makes more wires straight. */
const MAX_PLACED_WITH_CARE = 150;

const OPTIONS = {
  "elk.algorithm": "layered",
  "elk.direction": "RIGHT",
  "elk.edgeRouting": "ORTHOGONAL",
  "elk.padding": "[top=12,left=12,bottom=12,right=12]",
  "elk.spacing.nodeNode": 10,
  "elk.spacing.edgeNode": 9,
  "elk.spacing.edgeEdge": 9,
  "elk.spacing.componentComponent": 24,
  "elk.layered.spacing.nodeNodeBetweenLayers": 16,
  "elk.layered.spacing.edgeNodeBetweenLayers": 9,
  "elk.layered.spacing.edgeEdgeBetweenLayers": 9,
  // The usual way to break loops may turn a whole row of gates around, instead of one wire.
  "elk.layered.cycleBreaking.strategy": "DEPTH_FIRST",
};

const IN_ORDER = {
  "elk.separateConnectedComponents": false,
  "elk.layered.crossingMinimization.semiInteractive": true,
  "elk.layered.crossingMinimization.greedySwitch.type": "OFF",
};

/** With `keepsOrder`, the cells of a column lie in their order, even if more wires cross. */
export async function layOut(
  blocks: readonly Block[],
  engine: LayoutEngine,
  keepsOrder = false,
): Promise<Layout> {
  const ports = blocks.map(({ terminals }, block) =>
    terminals.map((terminal, i) => ({ ...terminal, block, id: `${block}.${i}` }))
  );
  // ELK joins the edges that share a port, so one from each source and one to each drain will do.
  const edges = [...Map.groupBy(ports.flat(), (port) => port.wire).values()].flatMap((ends) => {
    const sources = ends.filter((end) => end.isSource),
      drains = ends.filter((end) => !end.isSource);
    return [
      ...drains.map((to) => ({ from: sources[0], to })),
      ...sources.slice(1).map((from) => ({ from, to: drains[0] })),
    ];
  });
  const placement = blocks.length <= MAX_PLACED_WITH_CARE ? "NETWORK_SIMPLEX" : "BRANDES_KOEPF";
  const result = await engine.layout({
    id: "schematic",
    layoutOptions: {
      ...OPTIONS,
      ...keepsOrder && IN_ORDER,
      "elk.layered.nodePlacement.strategy": placement,
    },
    children: blocks.map(({ width, height, landmarks }, block) => ({
      id: `${block}`,
      width,
      height,
      layoutOptions: {
        "elk.portConstraints": "FIXED_POS",
        // A stub has no landmarks, and may lie wherever it fits best.
        ...keepsOrder && landmarks.length > 0 && { "elk.position": `(0,${block})` },
      },
      ports: ports[block].map(({ id, isSource, pin }) => ({
        id,
        x: isSource ? width : 0,
        y: pin.y,
        layoutOptions: { "elk.port.side": isSource ? "EAST" : "WEST" },
      })),
    })),
    edges: edges.map(({ from, to }, i) => ({ id: `e${i}`, sources: [from.id], targets: [to.id] })),
  });

  const corners = result.children, routes = new Map<CircuitWire, Polyline[]>();
  edges.forEach(({ from, to }, i) => {
    const [start, end] = [from, to].map(({ block, pin }) => ({
      x: corners[block].x + pin.x,
      y: corners[block].y + pin.y,
    }));
    const [{ bendPoints = [] }] = result.edges[i].sections;
    routes.set(from.wire, [...routes.get(from.wire) ?? [], [start, ...bendPoints, end]]);
  });
  return { width: result.width, height: result.height, corners, routes };
}
