import { formatPlace, type Span } from "../source/source.ts";

/** Why a change cannot be made. Nothing has been changed when this is thrown. */
export class EditError extends Error {
  /** With a span, the message starts with its `FILE:LINE:COL`. */
  constructor(reason: string, span?: Span) {
    super(span ? `${formatPlace(span)}: ${reason}` : reason);
    this.name = "EditError";
  }
}
