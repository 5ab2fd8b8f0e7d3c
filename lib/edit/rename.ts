import type { SymbolKind } from "../analysis/occurrences.ts";

/** A name to change. Names may be in any spelling of their overbars. */
export interface Rename {
  /** What the name stands for. */
  readonly kind: SymbolKind;
  /** For a port, the old name of its type. */
  readonly type?: string;
  /** The old name. */
  readonly from: string;
  /** The new name. */
  readonly to: string;
}
