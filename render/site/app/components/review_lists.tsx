/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef } from "npm:preact@10.29.6/hooks";
import { withCommas } from "../../../../lib/util/messages.ts";
import {
  canBeChosen,
  type ReviewItem,
  type ReviewList,
  type ReviewSource,
} from "../review/item.ts";
import { submit } from "../state/editing.ts";
import { chooseItem } from "../state/review.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { LongList, Section } from "../widgets/widgets.tsx";

const ITEMS_SHOWN = 50;

/** The lists whose items act in this way when they are chosen. */
export function ReviewLists({ onChoice }: Pick<ReviewSource, "onChoice">): VNode {
  const { lists, chosen } = useFields("review").review;
  return (
    <>
      {lists.filter(({ source }) => source.onChoice === onChoice)
        .map((list) => <List key={list.source.name} list={list} chosen={chosen} />)}
    </>
  );
}

function List({ list, chosen }: { list: ReviewList; chosen: ReviewItem | undefined }): VNode {
  const { source: { name, heading, legend, onChoice, isFolded }, items, total } = list;
  return (
    <Section
      isOpen={!isFolded || chosen?.source === list.source}
      heading={[`${heading} `, <span id={`${name}-count`}>({withCommas(total)})</span>]}
    >
      {legend && total > 0 && <small>{legend}</small>}
      <ul id={`${name}s`} class={onChoice === "select" ? "review selects" : "review"}>
        {total === 0 && <li>None.</li>}
        <LongList items={items} first={ITEMS_SHOWN} reveal={chosen}>
          {(item) => <Row key={item.id} item={item} isChosen={item === chosen} />}
        </LongList>
        {total > items.length && (
          <li class="faint">Only the first {withCommas(items.length)} are here.</li>
        )}
      </ul>
    </Section>
  );
}

function Row({ item, isChosen }: { item: ReviewItem; isChosen: boolean }): VNode {
  const store = useStore(), { editing } = useFields("editing");
  const row = useRef<HTMLLIElement>(null);
  // A key or a link may choose a row that is out of sight. The panel scrolls after this, so a
  // selection that the row brings has the last word.
  useLayoutEffect(() => {
    if (isChosen) row.current!.scrollIntoView({ block: "nearest" });
  }, [isChosen]);
  const content = <>{item.text}{item.notes.map((note) => <small>{note}</small>)}</>;
  return (
    <li ref={row}>
      {!canBeChosen(item) ? content : (
        <button
          type="button"
          aria-current={isChosen}
          onClick={() => store.dispatch(chooseItem, item)}
        >
          {content}
        </button>
      )}
      {editing && item.actions.length > 0 && (
        <div class="buttons">
          {item.actions.map(({ title, change }) => (
            <button
              type="button"
              class="fix"
              onClick={() => store.dispatch(submit, change)}
            >
              {title}
            </button>
          ))}
        </div>
      )}
    </li>
  );
}
