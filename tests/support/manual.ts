import { ROOT } from "./netlists.ts";

export const PAGES = [
  "README.md",
  ...[...Deno.readDirSync(`${ROOT}docs`)].map(({ name }) => `docs/${name}`).sort(),
].filter((it) => it.endsWith(".md"));

export const readPage = (path: string) => Deno.readTextFileSync(ROOT + path);

/** The fenced blocks whose language matches a pattern. */
export function blocksOf(text: string, language: string) {
  return [...text.matchAll(/^ *```(.*)\n([^]*?)^ *```/gm)]
    .filter((it) => new RegExp(`^(${language})$`).test(it[1])).map((it) => it[2]);
}
