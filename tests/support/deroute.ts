// Makes small files in Deroute's format.

import { zipSync } from "npm:fflate@0.8.4";
import { utf8 } from "./encodings.ts";

const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");

export function entity(
  type: string,
  label: string,
  numbers: Record<string, number | string>,
  more = "",
) {
  const fields = Object.entries(numbers).map(([name, value]) =>
    `<Lambda${name}>${value}</Lambda${name}>`
  );
  return `<Entity><Label>${escaped(label)}</Label>${
    fields.join("")
  }<Type>${type}</Type>${more}</Entity>\n`;
}

export const via = (kind: string, label: string, X: number, Y: number, more?: string) =>
  entity(`Vias${kind}`, label, { X, Y }, more);

export const segment = (X: number, Y: number, EndX: number, EndY: number, label = "") =>
  entity("WireInterconnect", label, { X, Y, EndX, EndY });

export const layer = (name: string, ...children: string[]) =>
  entity("Layer", name, {}, `<Children>${children.join("")}</Children>`);

/** Ten lambdas square, with `a` at 1,3 and `x` at 9,3, or else mirrored. */
export const gate = (
  label: string,
  X: number,
  Y: number,
  { kind = "CellNot", isFlipped = false } = {},
) =>
  entity(kind, label, { X, Y, Width: 10, Height: 10 }) +
  via("Input", "a", X + (isFlipped ? 9 : 1), Y + 3) +
  via("Output", "x", X + (isFlipped ? 1 : 9), Y + 3);

export const tracingXml = (...entities: string[]) =>
  `<?xml version="1.0"?>\n<ArrayOfEntity>\n${entities.join("")}</ArrayOfEntity>`;

export const xmlz = (xml: string, lambda = 4) =>
  zipSync({
    "deroute_settings.xml": utf8(
      `<S><globalSettings><Lambda>${lambda}</Lambda></globalSettings></S>`,
    ),
    "chip.xml": utf8(xml),
  });

export const SAMPLE = tracingXml(
  layer(
    "Cells",
    gate("not", 10, 10),
    gate("not second", 40, 10),
    gate("not g10", 40, 30, { isFlipped: true }),
  ),
  gate("notif 1/2", 70, 10, { kind: "CellBusSupp" }),
  layer(
    "Wires",
    via("Input", "clk in", 0, 13) + segment(0, 13, 11, 13),
    segment(19, 13, 30, 13) + segment(30.3, 13, 41, 13) + via("Connect", "", 25, 13),
    segment(25, 13.2, 25, 25) + segment(25, 25, 55, 25) + segment(55, 25, 55, 33) +
      segment(55, 33, 49, 33),
    segment(79, 13, 95, 13) + via("Output", "out", 95, 13),
    via("Ground", "", 65, -5) + segment(65, -5, 65, 13, "low") + segment(65, 13, 71, 13),
  ),
  entity("Beacon", "a ~b <i>", { X: "1.5E1", Y: 45 }),
  entity(
    "Region",
    "",
    {},
    `<PathPoints>${
      [[1, 1], [5, 1], [3, 4]].map(([x, y]) => `<PointF><X>${x}</X><Y>${y}</Y></PointF>`).join("")
    }</PathPoints>`,
  ),
  entity("Tile", "", { X: 1, Y: 1 }),
);
