/// <reference lib="dom" />

/** The reference page's entry point. The page is its own index, read at the first search. */

import { REF_KINDS, REF_LETTERS, REF_NOUNS } from "../../lib/names/ref.ts";
import { canonicalName } from "../../lib/names/overbars.ts";
import { ownersOfPins, pinTerms, search, type SearchTerms, termsOf } from "../browser/search.ts";
import { attachSearch, type SearchResult } from "../browser/search_box.ts";

type SearchEntry = SearchTerms & SearchResult;

type ArticleEntry = SearchEntry & { readonly article: Element };

let entries: ArticleEntry[] | undefined;
const input = document.querySelector<HTMLInputElement>("#search")!;
input.parentElement!.hidden = false;
attachSearch(input, document.querySelector("#results")!, (typed) => {
  entries ??= Array.from(document.querySelectorAll("main article"), entryOf);
  return search([...ownersOfPins(entries, typed).flatMap(pinEntriesOf), ...entries], typed);
});

function entryOf(article: Element): ArticleEntry {
  const kind = REF_KINDS.find((it) => article.id.startsWith(REF_LETTERS[it]))!;
  const [heading, ...aliases] = article.querySelectorAll("h3 > a, h3 small > span");
  const description = article.querySelector(".description")?.textContent ?? "";
  return {
    ...termsOf(kind, {
      name: nameInAnchor(article.id),
      aliases: aliases.map((alias) => asWritten(alias.textContent!)),
      description: asWritten(description),
    }),
    article,
    row(): (Node | string)[] {
      const also = article.querySelector("h3 small")?.textContent;
      const about = [REF_NOUNS[kind], also, description].filter(Boolean).join(" · ");
      return rowOf(partsOf(heading), about);
    },
    choose(): void {
      location.hash = article.id;
      article.scrollIntoView();
    },
  };
}

/** A port leads to its cell's entry. Each of a cell's list items starts with a port's name. */
function pinEntriesOf(cell: ArticleEntry): SearchEntry[] {
  const { article, choose } = cell;
  if (!article.id.startsWith(REF_LETTERS.cell)) return [];
  return Array.from(article.querySelectorAll("li"), (item) => {
    const port = firstWordOf(item);
    const written = port.map((part) =>
      typeof part === "string" ? asWritten(part) : `~{${asWritten(part.textContent!)}}`
    );
    const name = [...partsOf(article.querySelector("h3 > a")!), ".", ...port];
    return {
      ...pinTerms(cell, canonicalName(written.join(""))),
      row: () => rowOf(name, `${item.className} port`),
      choose,
    };
  });
}

function rowOf(nameParts: readonly (Node | string)[], text: string): (Node | string)[] {
  const name = document.createElement("b"), about = document.createElement("small");
  name.append(...nameParts);
  about.textContent = text;
  return [name, " ", about];
}

/** An element's text, as plain strings and copies of the parts that have an overbar. */
function partsOf(element: Node): (Node | string)[] {
  return [...element.childNodes].flatMap((child) => {
    if (child instanceof Text) return child.data;
    return (child as Element).matches(".bar") ? child.cloneNode(true) : partsOf(child);
  });
}

function firstWordOf(element: Node): (Node | string)[] {
  const parts = partsOf(element);
  const last = parts.findIndex((part) => typeof part === "string" && part.includes(" "));
  return last < 0 ? parts : [...parts.slice(0, last), String(parts[last]).split(" ")[0]];
}

/** The canonical name, which the heading's text lacks the overbars of. */
function nameInAnchor(id: string): string {
  return id.slice(2).replace(/-(\d+)_/g, (_, code) => String.fromCharCode(Number(code)));
}

/** A tilde that shows on the page is no overbar. */
function asWritten(shown: string): string {
  return shown.replaceAll("~", "~~");
}
