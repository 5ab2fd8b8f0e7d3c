import { canonicalName, shortName } from "../names/overbars.ts";
import { nearestName } from "../syntax/spell.ts";
import { compareText } from "../util/collections.ts";

/** Hands out the names of one namespace. */
export class Names {
  readonly #taken = new Set<string>();
  readonly #nextNumbers = new Map<string, number>();

  /** Turns a label into a name, changed as little as it takes to be valid and free. */
  take(label: string): string {
    const wanted = nearestName(label);
    let name = wanted;
    while (this.#taken.has(name)) {
      const number = this.#nextNumbers.get(wanted) ?? 2;
      this.#nextNumbers.set(wanted, number + 1);
      name = `${wanted}_${number}`;
    }
    this.#taken.add(name);
    return name;
  }

  /** The labels that need no change come first, so that no changed one displaces them. */
  takeAll(labels: readonly string[]): string[] {
    const kept = labels.map((label) => {
      const name = nearestName(label);
      return !isChanged(name, label) && !this.#taken.has(name) ? this.take(label) : undefined;
    });
    return kept.map((name, i) => name ?? this.take(labels[i]));
  }
}

function isChanged(name: string, label: string): boolean {
  return label !== "" && canonicalName(label) !== name;
}

/**
 * Makes a sentence for a description that gives the original label. It returns undefined if the
 * name is the label.
 */
export function originalOf(name: string, label: string, subject = "It"): string | undefined {
  if (!isChanged(name, label)) return undefined;
  return `${subject === "It" ? subject : `${subject} ${shortName(name)}`} is "${
    asText(label)
  }" in Deroute.`;
}

/** Escapes each tilde, so that it is not read as an overbar. */
export function asText(label: string): string {
  return label.replaceAll("~", "~~");
}

/** `g2` comes before `g10`. */
export function inNaturalOrder<T extends { readonly name: string }>(things: readonly T[]): T[] {
  const keyOf = ({ name }: T): string =>
    name.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(12, "0"));
  return things.map((thing) => ({ thing, key: keyOf(thing) })).sort((a, b) =>
    compareText(a.key, b.key)
  )
    .map(({ thing }) => thing);
}
