/// <reference lib="dom" />

/** The reference page's entry point. The page is its own index, read at the first search. */

import { REF_KINDS, REF_LETTERS, REF_NOUNS } from "../../lib/names/ref.ts";
import { search, type SearchTerms, termsOf } from "../browser/search.ts";
import { attachSearch, type SearchResult } from "../browser/search_box.ts";

type SearchEntry = SearchTerms & SearchResult;

let entries: SearchEntry[] | undefined;
const input = document.querySelector<HTMLInputElement>("#search")!;
input.parentElement!.hidden = false;
attachSearch(input, document.querySelector("#results")!, (typed) => {
  entries ??= Array.from(document.querySelectorAll("main article"), entryOf);
  return search(entries, typed);
});

function entryOf(article: Element): SearchEntry {
  const kind = REF_KINDS.find((it) => article.id.startsWith(REF_LETTERS[it]))!;
  const [heading, ...aliases] = article.querySelectorAll("h3 > a, h3 small > span");
  const description = article.querySelector(".description")?.textContent ?? "";
  return {
    ...termsOf(kind, {
      name: nameInAnchor(article.id),
      aliases: aliases.map((alias) => asWritten(alias.textContent!)),
      description: asWritten(description),
    }),
    row(): (Node | string)[] {
      const name = document.createElement("b"), about = document.createElement("small");
      name.append(...heading.cloneNode(true).childNodes);
      const also = article.querySelector("h3 small")?.textContent;
      about.textContent = [REF_NOUNS[kind], also, description].filter(Boolean).join(" · ");
      return [name, " ", about];
    },
    choose(): void {
      location.hash = article.id;
      article.scrollIntoView();
    },
  };
}

/** The canonical name, which the heading's text lacks the overbars of. */
function nameInAnchor(id: string): string {
  return id.slice(2).replace(/-(\d+)_/g, (_, code) => String.fromCharCode(Number(code)));
}

/** A tilde that shows on the page is no overbar. */
function asWritten(shown: string): string {
  return shown.replaceAll("~", "~~");
}
