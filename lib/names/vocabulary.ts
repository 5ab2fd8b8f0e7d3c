/** The fixed words of the language. All of them ignore case in a netlist. */

/** The words that start a statement. */
export const KEYWORDS = [
  "type",
  "signal",
  "category",
  "cell",
  "wire",
  "alias",
  "label",
  "define",
  "logic",
  "memory",
] as const;
export type Keyword = typeof KEYWORDS[number];

/** The colours of the language. Each has the value of the CSS colour of that name. */
export const COLOURS = [
  "black",
  "blue",
  "cyan",
  "green",
  "lime",
  "magenta",
  "orange",
  "purple",
  "red",
  "teal",
  "yellow",
  "pink",
  "navy",
  "brown",
  "gray",
  "white",
] as const;
Object.freeze(COLOURS);

/** One of {@linkcode COLOURS}. */
export type Colour = typeof COLOURS[number];

/** A port's direction. `out0` only pulls low, `out1` only high, and `nc` is not connected. */
export type Direction = "in" | "out" | "tri" | "inout" | "out0" | "out1" | "nc";
export const DIRECTIONS: readonly Direction[] = ["in", "out", "tri", "inout", "out0", "out1", "nc"];

/** A remark on a cell; {@linkcode FLAG_MEANINGS} explains each. */
export type Flag = "spare" | "virtual" | "comp" | "trivial";
export const FLAGS: readonly Flag[] = ["spare", "virtual", "comp", "trivial"];

export const FLAG_MEANINGS: Readonly<Record<Flag, string>> = {
  spare: "Has no function.",
  virtual: "Is not on the chip.",
  comp: "Only supplies a complement clock, so schematics may omit it.",
  trivial: "Is mere wiring, so schematics omit it.",
};

export const ROTATIONS = ["rot0", "rot90", "rot180", "rot270"] as const;

/** The point of a label's text that lies on the label's position. */
export type Alignment =
  | "center"
  | `${"top" | "bottom"}-${"left" | "center" | "right"}`
  | `center-${"left" | "right"}`;

export const ALIGNMENTS: readonly Alignment[] = [
  "center",
  "top-left",
  "top-center",
  "top-right",
  "center-left",
  "center-right",
  "bottom-left",
  "bottom-center",
  "bottom-right",
];

/** The defines that have an effect. */
export const DEFINES: readonly string[] = [
  "default-doc-url",
  "editor-url",
  "hdl-cell-prefix",
  "hdl-length-conv",
  "hdl-module",
  "hdl-noprefix-cells",
  "hdl-supplied-cells",
  "hdl-port",
  "hdl-real-signals",
  "html-footer",
  "html-navbar",
  "html-title",
  "js-wire-scale",
  "lint-tolerance",
  "map-url",
  "png-scale",
];
