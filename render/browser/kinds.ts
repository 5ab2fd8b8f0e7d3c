/** The word for each kind. */
export const KIND_NOUNS: Readonly<Record<string, string>> = {
  c: "cell",
  w: "wire",
  t: "type",
  f: "category",
  s: "signal class",
};
