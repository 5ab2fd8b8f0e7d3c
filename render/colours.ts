import type { Signal } from "../lib/model.ts";
import type { Colour, Direction } from "../lib/names/vocabulary.ts";

export const PORT_COLOURS: Readonly<Record<Direction, Colour>> = {
  in: "lime",
  out: "red",
  tri: "orange",
  inout: "yellow",
  out0: "purple",
  out1: "magenta",
  nc: "blue",
};

export interface ColouredWire {
  readonly signal: Pick<Signal, "colour"> | undefined;
}

export function wireColour(wire: ColouredWire): Colour {
  return wire.signal?.colour ?? "blue";
}

/** CSS's values, as `0xRRGGBB`. */
const RGB: Readonly<Record<Colour, number>> = {
  black: 0x000000,
  blue: 0x0000ff,
  cyan: 0x00ffff,
  green: 0x008000,
  lime: 0x00ff00,
  magenta: 0xff00ff,
  orange: 0xffa500,
  purple: 0x800080,
  red: 0xff0000,
  teal: 0x008080,
  yellow: 0xffff00,
  pink: 0xffc0cb,
  navy: 0x000080,
  brown: 0xa52a2a,
  gray: 0x808080,
  white: 0xffffff,
};

/** A colour of the language, `#rgb` or `#rrggbb`, as `0xRRGGBB`. */
export function parseColour(text: string): number | undefined {
  const name = text.toLowerCase();
  if (Object.hasOwn(RGB, name)) return RGB[name as Colour];
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/.exec(name)?.[1];
  return hex === undefined
    ? undefined
    : parseInt(hex.length === 3 ? hex.replace(/./g, "$&$&") : hex, 16);
}
