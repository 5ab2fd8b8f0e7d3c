import { normalise } from "../source/decode.ts";
import { compareEdits, type Edit } from "../source/source.ts";
import { countBefore } from "../util/collections.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Leads places in a file from one side of some edits to the other. */
export class Shifts {
  /** Each range in `from` is replaced by its fellow in `to`. */
  private constructor(readonly from: readonly Range[], readonly to: readonly Range[]) {}

  /** The edits are those of one file, and do not overlap. */
  static of(edits: readonly Edit[]): Shifts {
    const sorted = edits.toSorted(compareEdits);
    let growth = 0;
    const written = sorted.map(({ span, text }) => {
      const start = span.start + growth, { length } = normalise(text);
      growth += length - (span.end - span.start);
      return { start, end: start + length };
    });
    return new Shifts(sorted.map(({ span }) => span), written);
  }

  reversed(): Shifts {
    return new Shifts(this.to, this.from);
  }

  /** Where a character goes. For one that is replaced, this is all of the text in its place. */
  follow(offset: number): Range {
    const index = countBefore(this.from, ({ start }) => start <= offset) - 1;
    if (index >= 0 && offset < this.from[index].end) return this.to[index];
    const start = index < 0 ? offset : offset - this.from[index].end + this.to[index].end;
    return { start, end: start + 1 };
  }
}

/** Whether one of some ranges, which are in order, shares text with a range or stands inside it. */
export function anyOverlaps(ranges: readonly Range[], { start, end }: Range): boolean {
  return ranges[countBefore(ranges, (it) => it.end <= start)]?.start < end;
}
