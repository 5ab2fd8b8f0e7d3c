/** The oldest Deno that runs nlconv. This file imports nothing, so that older ones can load it. */
export const OLDEST_DENO = "2.8.2";

/** What to tell someone who has this version of Deno, if it is too old. */
export function tooOldMessage(version: string): string | undefined {
  const [given, needed] = [version, OLDEST_DENO].map((it) => it.split(".").map((n) => parseInt(n)));
  const lead = needed.map((part, index) => given[index] - part).find((step) => step !== 0) ?? 0;
  if (lead >= 0) return undefined;
  return `nlconv: Deno ${OLDEST_DENO} or later is needed, and this is ${version}: run "deno upgrade"`;
}
