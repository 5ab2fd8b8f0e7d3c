import { counted } from "../util/messages.ts";

/** The report collects what an import has to tell the user. */
export class ImportReport {
  readonly mistakes: string[] = [];
  readonly #tallies = { noted: new Map<string, Tally>(), leftOut: new Map<string, Tally>() };

  /** Lists a mistake of the tracing, and gives the comment that marks it in the text. */
  mistake(text: string): string {
    this.mistakes.push(text);
    return `MISTAKE: ${text}`;
  }

  note(singular: string, plural: string): void {
    count(this.#tallies.noted, singular, plural);
  }

  leaveOut(singular: string, plural: string): void {
    count(this.#tallies.leftOut, singular, plural);
  }

  /** Each is a count with its noun. */
  totals(of: "noted" | "leftOut"): string[] {
    return Array.from(
      this.#tallies[of],
      ([singular, { count, plural }]) => counted(count, singular, plural),
    );
  }
}

interface Tally {
  readonly count: number;
  readonly plural: string;
}

function count(tallies: Map<string, Tally>, singular: string, plural: string): void {
  tallies.set(singular, { count: 1 + (tallies.get(singular)?.count ?? 0), plural });
}
