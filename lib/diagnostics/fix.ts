import { didYouMean } from "../names/nearest.ts";
import { shortName } from "../names/overbars.ts";
import type { Edit, Span } from "../source/source.ts";
import { quote } from "../util/messages.ts";

/**
 * How far a fix can be trusted. A `safe` one writes what the text was read as anyway. A `drawing`
 * one makes the text follow the drawing, where nothing else would. A `guess` needs a person.
 */
export type Safety = "safe" | "drawing" | "guess";

/** One way to mend a diagnostic. */
export interface Fix {
  /** What it does, as a command: `Write "bara.~q"`. */
  readonly title: string;
  /** Who may apply it. */
  readonly safety: Safety;
  /** The edits, which must be made together. */
  readonly edits: readonly Edit[];
}

export function replacement(safety: Safety, title: string, span: Span, text: string): Fix {
  return { title, safety, edits: [{ span, text }] };
}

/** The note "Did you mean…?", and the fix that writes that name in each place. */
export function suggestion(
  meant: string | undefined,
  places: Span | readonly Span[],
): (string | Fix)[] {
  if (meant === undefined) return [];
  const edits = [places].flat().map((span) => ({ span, text: shortName(meant) }));
  return [didYouMean(meant)!, { title: `Write ${quote(meant)}`, safety: "guess", edits }];
}
