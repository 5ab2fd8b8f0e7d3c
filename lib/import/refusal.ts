/** Why a file cannot be imported. The message does not name the file. */
export class ImportError extends Error {}

/** Thousands of things on one spot would take minutes. */
const MAX_COMPARISONS = 20_000_000;

/** Gives a function to call at each comparison of two entities, which refuses too many. */
export function crowdGuard(): () => void {
  let comparisons = 0;
  return () => {
    if (++comparisons > MAX_COMPARISONS) {
      throw new ImportError("too many of its entities lie on each other");
    }
  };
}
