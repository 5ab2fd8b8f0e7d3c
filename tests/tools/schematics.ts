// Reads the connections back from the lines and labels of schematics, and compares them with the netlist.
//   deno run -A tests/tools/schematics.ts FILES...

import { distanceToSegment, segmentsOf } from "../../lib/geometry/segments.ts";
import type { Netlist, Pin } from "../../lib/mod.ts";
import { UnionFind } from "../../lib/util/graph.ts";
import { renderSchematic } from "../../render/mod.ts";
import { readFiles } from "../support/netlists.ts";
import { Random } from "../support/random.ts";

const numbers = (text: string) => text.match(/-?[\d.]+/g)!.map(Number);

/** What is wrong with a schematic. The names that the SVG gives its lines are not used. */
export function faultsOf(svg: string, { cells }: Netlist) {
  const faults: string[] = [], pins: { pin: Pin; at }[] = [], stubs: { wire: string; at }[] = [];
  const boxes: number[][] = [], routes = [], dots = [];
  for (const line of svg.split("\n")) {
    if (line.startsWith('<g class="wire"')) {
      for (const route of /d="M([^"]*)/.exec(line)![1].split("M")) {
        routes.push(route.split("L").map(numbers).map(([x, y]) => ({ x, y })));
      }
      for (const [dot] of line.matchAll(/cx="\S+ cy="\S+/g)) {
        dots.push({ x: numbers(dot)[0], y: numbers(dot)[1] });
      }
    }
    if (!line.startsWith("<g transform")) continue;
    const [left, top] = numbers(line.slice(0, 60)),
      at = (xy: string) => ({ x: left + numbers(xy)[0], y: top + numbers(xy)[1] });
    const cell = cells.find(({ name }) => line.includes(`data-cell="${name}"`));
    for (const [, port, xy] of line.matchAll(/data-port="([^"]*)" d="([^"]*)/g)) {
      pins.push({ pin: cell!.pins.find((it) => it.port.name === port)!, at: at(xy) });
    }
    for (const [, wire, xy] of line.matchAll(/"stub" data-wire="([^"]*)"[^>]*><path d="([^h]*)/g)) {
      stubs.push({ wire, at: at(xy) });
    }
    if (!cell) continue;
    const [x, width, height] = numbers(/<rect [^>]*/.exec(line)![0]);
    boxes.push([left + x, top, left + x + width, top + height]);
    const shown = line.split("data-port=").length - 1 +
      Number(/(\d+)<\/text><text[^>]*>pins?</.exec(line)?.[1] ?? 0);
    if (shown !== cell.pins.filter((it) => it.port.direction !== "nc").length) {
      faults.push(`${cell.name} lacks pins`);
    }
  }

  const segments = segmentsOf(routes), ends = [...pins, ...stubs];
  const groups = new UnionFind(routes.length + ends.length);
  const linesAt = (point) =>
    segments.filter((it) => distanceToSegment(point, it) < 0.5).map((it) => it.line);
  // Lines that only cross are apart. A corner, a dot or an end on a line joins it.
  for (const point of [...routes.flat(), ...dots]) {
    for (const line of linesAt(point)) groups.union(line, linesAt(point)[0]);
  }
  ends.forEach((end, i) => {
    for (const line of linesAt(end.at)) groups.union(line, routes.length + i);
    ends.forEach((other, j) => {
      const isSameLabel = "wire" in end && "wire" in other && end.wire === other.wire;
      const touches = Math.hypot(end.at.x - other.at.x, end.at.y - other.at.y) < 0.5;
      if (isSameLabel || touches) groups.union(routes.length + i, routes.length + j);
    });
  });
  const wireOf = (end) => "pin" in end ? end.pin.wire?.name ?? end : end.wire;
  ends.forEach((a, i) =>
    ends.slice(0, i).forEach((b, j) => {
      const isJoined = groups.find(routes.length + i) === groups.find(routes.length + j);
      if (isJoined !== (wireOf(a) === wireOf(b))) {
        faults.push(`${wireOf(a)} and ${wireOf(b)} are wrong`);
      }
    })
  );

  const overlap = (a: number[], b: number[]) =>
    a[0] < b[2] && b[0] < a[2] && a[1] < b[3] && b[1] < a[3];
  boxes.forEach((box, i) =>
    boxes.slice(0, i).some((it) => overlap(it, box)) && faults.push("symbols overlap")
  );
  for (const { a, b } of segments) {
    if (a.x !== b.x && a.y !== b.y) faults.push("a wire slants");
    const span = [
      Math.min(a.x, b.x) + 0.1,
      Math.min(a.y, b.y),
      Math.max(a.x, b.x) - 0.1,
      Math.max(a.y, b.y),
    ];
    if (boxes.some((box) => overlap(box, span))) faults.push("a wire runs over a symbol");
  }
  return [...new Set(faults)];
}

if (import.meta.main) {
  const netlist = readFiles(Deno.args), random = new Random(1);
  const centres = Array.from({ length: 50 }, () => random.pick(netlist.cells));
  let cells = 0, wrong = 0;
  for (const centre of centres) {
    const svg = await renderSchematic(centre), faults = faultsOf(svg, netlist);
    cells += svg.split("data-cell=").length - 1;
    if (faults.length > 0) wrong++, console.log(centre.name, faults);
  }
  console.log({ schematics: centres.length, cells, wrong });
}
