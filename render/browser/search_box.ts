/// <reference lib="dom" />

import { isTyping } from "./controls.ts";

/** Something that was found. */
export interface SearchResult {
  /** Makes its row in the list of results. */
  readonly row: () => (Node | string)[];
  readonly choose: () => void;
}

type Find = (typed: string) => readonly SearchResult[];

const MAX_SHOWN = 50;

/** Makes an input the page's search, which `/` focuses. */
export function attachSearch(input: HTMLInputElement, list: HTMLElement, find: Find): void {
  attachResults(input, list, find);
  document.addEventListener("keydown", (event) => {
    if (event.key !== "/" || isTyping(event) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    input.focus();
    input.select();
  });
}

/** Lists in `list` what is found as one types. The arrow keys, Enter and Escape work. */
export function attachResults(input: HTMLInputElement, list: HTMLElement, find: Find): void {
  let shown: SearchResult[] = [], active = 0;

  const setOpen = (isOpen: boolean): void => {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", String(isOpen));
  };

  const activate = (index: number): void => {
    list.children[active]?.setAttribute("aria-selected", "false");
    const row = list.children[active = index];
    row.setAttribute("aria-selected", "true");
    row.scrollIntoView({ block: "nearest" });
    input.setAttribute("aria-activedescendant", row.id);
  };

  const choose = (entry: SearchResult): void => {
    input.blur();
    entry.choose();
  };

  const update = (): void => {
    const typed = input.value.trim();
    setOpen(typed !== "");
    if (!typed) return;
    const found = find(typed);
    shown = found.slice(0, MAX_SHOWN);
    list.replaceChildren(...shown.map((entry, index) => {
      const row = document.createElement("li");
      row.id = `${list.id}-${index}`;
      row.setAttribute("role", "option");
      row.append(...entry.row());
      row.onclick = () => choose(entry);
      return row;
    }));
    if (found.length > 0) activate(0);
    if (found.length > 0 && found.length <= MAX_SHOWN) return;
    const remark = list.appendChild(document.createElement("li"));
    remark.className = "remark";
    remark.textContent = found.length ? `and ${found.length - MAX_SHOWN} more` : "Nothing found";
  };

  input.oninput = input.onfocus = update;
  input.onblur = () => setOpen(false);
  // Otherwise the input would lose the focus, and the list close, before the click lands.
  list.onmousedown = (event) => event.preventDefault();
  input.onkeydown = (event) => {
    const step = event.key === "ArrowDown" ? 1 : event.key === "ArrowUp" ? -1 : 0;
    if (event.key === "Escape") input.blur();
    else if (list.hidden || shown.length === 0) return;
    else if (event.key === "Enter") choose(shown[active]);
    else if (step) activate((active + step + shown.length) % shown.length);
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
}
