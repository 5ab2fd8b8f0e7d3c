/** The rectangles that the layout places, and the wires between their terminals. */

import type { Point } from "../../lib/geometry/plane.ts";
import type { CircuitCell, CircuitPin, CircuitWire } from "../../lib/query/circuit.ts";
import { type Flow, pinsBeyond } from "../../lib/query/flow.ts";
import { drives, pinsOf } from "../../lib/query/pins.ts";
import { counted } from "../../lib/util/messages.ts";
import { EM, FAINT, shape, SMALL_EM, stroke, text, widthOfText, WIRE } from "./ink.ts";
import { MAX_PINS, type Part } from "./part.ts";
import { symbolOf } from "./symbols.ts";

/** A cell with its captions and stubs, or a stub that several pins share. */
export interface Block {
  readonly width: number;
  readonly height: number;
  readonly ink: string;
  readonly terminals: readonly Terminal[];
  /** These count from the block's top left corner. */
  readonly landmarks: readonly Landmark[];
}

/** The middle of a cell, or one of its pins. By its names it is found again in another layout. */
export interface Landmark extends Point {
  readonly cell: string;
  readonly port?: string;
  readonly wire?: string;
}

/** Where a drawn wire meets a block. */
export interface Terminal {
  readonly wire: CircuitWire;
  /** A source lies on the block's right edge, and a drain on its left. */
  readonly isSource: boolean;
  /** The pin, from the block's top left corner. The wire runs on from the edge to there. */
  readonly pin: Point;
}

const CAPTION = 14, STUB_HEIGHT = 16, STUB_TIP = 6;
const RING = 'class="ring" r="6" fill="none" stroke="#b3261e" stroke-width="2"';

export function blocksOf(part: Part): Block[] {
  const pins = [...part.cells].flatMap((cell) => cell.pins.filter((pin) => pin.wire));
  const lines = new Map<CircuitWire, Flow[]>();
  for (const [wire, shown] of Map.groupBy(pins, (pin) => pin.wire!)) {
    if (shown.length < 2 || !part.isDrawn(wire)) continue;
    lines.set(wire, openEndsOf(wire, part));
  }
  return [
    ...Array.from(part.cells, (cell) => cellBlock(cell, part, lines)),
    ...[...lines].flatMap(([wire, open]) => open.map((flow) => stubBlock(wire, flow, part))),
  ];
}

/** The sides on which a drawn wire gets a stub: it goes on there, or would have no end. */
function openEndsOf(wire: CircuitWire, { cells, centre }: Part): Flow[] {
  const isShown = ({ cell }: CircuitPin): boolean => cells.has(cell);
  const { sources, drains } = wire, isOwn = wire === centre || sources.some(isShown);
  return [
    ...sources.length === 0 || !sources.every(isShown) ? ["in"] as const : [],
    ...isOwn && (drains.length === 0 || !drains.every(isShown)) ? ["out"] as const : [],
  ];
}

function cellBlock(cell: CircuitCell, part: Part, lines: ReadonlyMap<CircuitWire, Flow[]>): Block {
  const all = cell.pins.filter(({ port }) => port.direction !== "nc");
  const isShared = ({ wire }: CircuitPin): boolean =>
    wire !== undefined && (wire === part.centre || lines.has(wire) ||
      part.isDrawn(wire) && pinsOf(wire).some((it) => it.cell !== cell && part.cells.has(it.cell)));
  const isWhole = all.length <= MAX_PINS || [part.centre].flat().includes(cell);
  const pins = isWhole ? all : all.filter((pin) => isShared(pin) || part.ringed?.has(pin));
  const symbol = symbolOf(cell.type, pins.map((pin) => pin.port));
  const caption = [
    cell.type.name,
    part.notes?.get(cell),
    pins.length < all.length && `${counted(all.length - pins.length, "pin")} left out`,
  ].filter(Boolean).join(", ");
  const captionWidth = Math.max(widthOfText(cell.name), widthOfText(caption, SMALL_EM));

  const ends = pins.map(({ port, wire }) => {
    const isSource = drives(port.direction), open = wire && lines.get(wire);
    // A wire is named once, unless the cell's own name already says it.
    const isNamed = open?.length === 0 && wire!.sources[0].port === port &&
      wire!.sources[0].cell === cell && (wire!.name !== cell.name || wire === part.centre);
    const stub = wire && !open ? stubOf(wire, isSource ? "out" : "in", part) : undefined;
    const room = stub?.width ?? (isNamed ? widthOfText(wire!.name) + 4 : 0);
    return { port, wire, isSource, isNamed, stub, room, y: CAPTION + symbol.ports.get(port.name)! };
  });
  const [left, right] = [false, true].map((side) =>
    ends.reduce(
      (max, { isSource, room }) => isSource === side ? Math.max(max, room) : max,
      Math.max(0, Math.ceil((captionWidth - symbol.width) / 2)),
    )
  );
  const middle = left + symbol.width / 2, bottom = CAPTION + symbol.height;
  const pinOf = ({ isSource, y }: typeof ends[number]): Point => ({
    x: isSource ? left + symbol.width : left,
    y,
  });
  const fill = part.centre === cell ? ' fill="#fff3c2"' : "";
  const ink = [
    `<g class="cell" data-cell="${cell.name}" data-symbol="${symbol.kind}"${fill}>`,
    `<rect x="${left}" width="${symbol.width}" height="${
      bottom + CAPTION
    }" fill="none" stroke="none"/>`,
    `<g transform="translate(${left} ${CAPTION})">${symbol.ink}</g>`,
    text(cell.name, { x: middle, y: CAPTION - 1 }, "bottom-center"),
    text(caption, { x: middle, y: bottom + 2 }, "top-center", {
      em: SMALL_EM,
      colour: FAINT,
    }),
    ...ends.map((end) => `<path data-port="${end.port.name}" d="M${pinOf(end).x} ${end.y}"/>`),
    "</g>",
    ...ends.map((end) => {
      const { x, y } = pinOf(end);
      if (end.stub) return end.stub.draw({ x, y });
      return end.isNamed
        ? `<g data-wire="${end.wire!.name}">${
          text(end.wire!.name, { x, y: y - 1 }, "bottom-left", { colour: WIRE })
        }</g>`
        : "";
    }),
    ...ends.filter((_, i) => part.ringed?.has(pins[i])).map(pinOf)
      .map(({ x, y }) => `<circle cx="${x}" cy="${y}" ${RING}/>`),
  ].join("");
  const terminals = ends.flatMap((end) =>
    end.wire && !end.stub ? { wire: end.wire, isSource: end.isSource, pin: pinOf(end) } : []
  );
  const width = left + symbol.width + right, height = bottom + CAPTION;
  const landmarks = [
    { cell: cell.name, x: middle, y: height / 2 },
    ...ends.map((end) => ({
      cell: cell.name,
      port: end.port.name,
      wire: end.wire?.name,
      ...pinOf(end),
    })),
  ];
  return { width, height, ink, terminals, landmarks };
}

function stubBlock(wire: CircuitWire, flow: Flow, part: Part): Block {
  const { width, draw } = stubOf(wire, flow, part), isSource = flow === "in";
  const pin = { x: isSource ? width : 0, y: STUB_HEIGHT / 2 };
  const terminals = [{ wire, isSource, pin }];
  return { width, height: STUB_HEIGHT, ink: draw(pin), terminals, landmarks: [] };
}

/** A flag with a wire's name, and the count of its pins that way that are not shown. */
function stubOf(
  wire: CircuitWire,
  flow: Flow,
  part: Part,
): { width: number; draw: (pin: Point) => string } {
  const hidden = pinsBeyond(wire, flow).filter(({ cell }) => !part.cells.has(cell)).length;
  const count = hidden > (flow === "in" ? 1 : 0) ? `+${hidden}` : "";
  const nameWidth = widthOfText(wire.name) + (count ? 3 : 0);
  const body = nameWidth + widthOfText(count, SMALL_EM) + 6, width = body + STUB_TIP + 4;
  const draw = ({ x, y }: Point): string => {
    const left = flow === "in" ? x - width : x + 4, half = STUB_HEIGHT / 2;
    const canGrow = hidden > 0 || !part.isDrawn(wire);
    return `<g class="stub" data-wire="${wire.name}"${canGrow ? ` data-grow="${flow}"` : ""} ` +
      `stroke="${WIRE}" stroke-width="0.8" fill="#eef3fb">` +
      stroke(`M${x} ${y}h${flow === "in" ? -4 : 4}`) +
      shape(`M${left} ${y - half}h${body}l${STUB_TIP} ${half}l${-STUB_TIP} ${half}H${left}z`) +
      text(wire.name, { x: left + 4, y: y + EM / 10 }, "center-left", { colour: WIRE }) +
      (count &&
        text(count, { x: left + 4 + nameWidth, y: y + 1 }, "center-left", {
          em: SMALL_EM,
          colour: FAINT,
        })) +
      "</g>";
  };
  return { width, draw };
}
