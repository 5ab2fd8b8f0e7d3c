/** A cell or a wire, as addresses and anchors abbreviate it. */
export type Kind = "c" | "w";

/** Likewise a type, a category or a signal class, which stands for its cells or wires. */
export type GroupKind = "t" | "f" | "s";

/** The word for each kind. */
export const KIND_NOUNS: Readonly<Record<Kind | GroupKind, string>> = {
  c: "cell",
  w: "wire",
  t: "type",
  f: "category",
  s: "signal class",
};
