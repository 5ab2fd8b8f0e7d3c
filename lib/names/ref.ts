/** The one way to name a thing: in flags, in the map's address and selection, and to the server. */

/** The letter that stands for each kind. Published links depend on these. */
export const REF_LETTERS = {
  cell: "c",
  wire: "w",
  type: "t",
  category: "f",
  signal: "s",
  port: "p",
} as const;

export type RefKind = keyof typeof REF_LETTERS;

/** What a message calls each kind. */
export const REF_NOUNS: Readonly<Record<RefKind, string>> = {
  cell: "cell",
  wire: "wire",
  type: "type",
  category: "category",
  signal: "signal class",
  port: "port",
};

export const REF_KINDS = Object.keys(REF_LETTERS) as readonly RefKind[];

/** A reference to a thing, as `w:chip/cpu/clk` spells it. It is plain data, so it outlives a netlist. */
export interface Ref<Kind extends RefKind = RefKind> {
  readonly kind: Kind;
  /** The cells whose modules lead to the thing, outermost first. It is empty in the top netlist. */
  readonly path: readonly string[];
  /** A name or an alias. A port's is `TYPE.PORT`. */
  readonly name: string;
}

/** No name can hold this, so it separates the steps of a path. */
const SEPARATOR = "/";

/** A reference to a thing of the top netlist. */
export function refTo<Kind extends RefKind>(kind: Kind, name: string): Ref<Kind> {
  return { kind, path: [], name };
}

/** Reads `LETTER:NAME` or `LETTER:PATH/NAME`. It gives nothing unless that is one of these kinds. */
export function parseRef<Kind extends RefKind>(
  text: string,
  kinds: readonly Kind[],
): Ref<Kind> | undefined {
  const kind = kinds.find((it) => text.startsWith(`${REF_LETTERS[it]}:`));
  return kind && parsePath(kind, text.slice("c:".length));
}

/** Reads `NAME` or `PATH/NAME`, where the kind goes without saying. */
export function parsePath<Kind extends RefKind>(kind: Kind, text: string): Ref<Kind> | undefined {
  const steps = text.split(SEPARATOR);
  return steps.includes("") ? undefined : { kind, path: steps.slice(0, -1), name: steps.at(-1)! };
}

/** The text that {@linkcode parseRef} reads. `escape` is applied to each name, as for a URL. */
export function formatRef(ref: Ref, escape?: (name: string) => string): string {
  return `${REF_LETTERS[ref.kind]}:${formatPath(ref, escape)}`;
}

/** The text that {@linkcode parsePath} reads. */
export function formatPath(
  { path, name }: Pick<Ref, "path" | "name">,
  escape = (name: string): string => name,
): string {
  return [...path, name].map((step) => escape(step)).join(SEPARATOR);
}
