/// <reference lib="dom" />

import { attachSearch, type SearchEntry } from "../browser/search_box.ts";

/** The page's script: two functions as their own text, which Deno has already stripped of types. */
export const PAGE_SCRIPT = `(${searchThePage})(${attachSearch});`;

/** Runs in the browser. The page is its own index, read at the first search. */
function searchThePage(attach: typeof attachSearch): void {
  const KINDS: Record<string, string> = { f: "category", t: "type", c: "cell", w: "wire" };
  const entryOf = (article: Element): SearchEntry => {
    const names = [...article.querySelectorAll("h3 a, h3 span:not(.bar)")];
    const description = article.querySelector(".description")?.textContent ?? "";
    return {
      names: names.map((name) => name.textContent!.toLowerCase()),
      text: description.toLowerCase(),
      row(): (Node | string)[] {
        const name = document.createElement("b"), about = document.createElement("small");
        name.append(...names[0].cloneNode(true).childNodes);
        const aliases = article.querySelector("h3 small")?.textContent;
        about.textContent = [KINDS[article.id[0]], aliases, description].filter(Boolean).join(
          " · ",
        );
        return [name, " ", about];
      },
      choose(): void {
        location.hash = article.id;
        article.scrollIntoView();
      },
    };
  };
  let entries: SearchEntry[] | undefined;
  const input = document.querySelector<HTMLInputElement>("#search")!;
  input.parentElement!.hidden = false;
  attach(
    input,
    document.querySelector("#results")!,
    () => entries ??= Array.from(document.querySelectorAll("main article"), entryOf),
  );
}
