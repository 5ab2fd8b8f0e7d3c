/// <reference lib="dom" />

/** The reference page's entry point. The page is its own index, read at the first search. */

import { attachSearch, type SearchEntry } from "../browser/search_box.ts";

const KINDS: Record<string, string> = { f: "category", t: "type", c: "cell", w: "wire" };

let entries: SearchEntry[] | undefined;
const input = document.querySelector<HTMLInputElement>("#search")!;
input.parentElement!.hidden = false;
attachSearch(
  input,
  document.querySelector("#results")!,
  () => entries ??= Array.from(document.querySelectorAll("main article"), entryOf),
);

function entryOf(article: Element): SearchEntry {
  const names = [...article.querySelectorAll("h3 a, h3 span:not(.bar)")];
  const description = article.querySelector(".description")?.textContent ?? "";
  return {
    names: names.map((name) => name.textContent!.toLowerCase()),
    text: description.toLowerCase(),
    row(): (Node | string)[] {
      const name = document.createElement("b"), about = document.createElement("small");
      name.append(...names[0].cloneNode(true).childNodes);
      const aliases = article.querySelector("h3 small")?.textContent;
      about.textContent = [KINDS[article.id[0]], aliases, description].filter(Boolean).join(" · ");
      return [name, " ", about];
    },
    choose(): void {
      location.hash = article.id;
      article.scrollIntoView();
    },
  };
}
