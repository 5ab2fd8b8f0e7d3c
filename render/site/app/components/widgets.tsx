/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Small parts that know nothing of the state. */

import type { ComponentChildren, VNode } from "npm:preact@10.29.6";
import { useState } from "npm:preact@10.29.6/hooks";
import type { Colour } from "../../../../lib/names/vocabulary.ts";

export function Swatch({ colour }: { colour: Colour }): VNode {
  return <i class="swatch" style={{ background: colour }} />;
}

/** A part of the panel that can be folded away. */
export function Section(
  { heading, children }: { heading: ComponentChildren; children: ComponentChildren },
): VNode {
  return (
    <details open>
      <summary>{heading}</summary>
      {children}
    </details>
  );
}

interface CheckboxProps {
  id: string;
  label: string;
  hint?: string;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ id, label, hint, checked, onChange }: CheckboxProps): VNode {
  return (
    <label title={hint}>
      <input
        id={id}
        type="checkbox"
        checked={checked}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      {` ${label}`}
    </label>
  );
}

interface LongListProps<T> {
  items: readonly T[];
  /** How many to show at first. */
  first: number;
  children: (item: T) => ComponentChildren;
}

/** The first of some items, and a button that adds ten times as many at each click. */
export function LongList<T>({ items, first, children: show }: LongListProps<T>): VNode {
  const [count, setCount] = useState(first), rest = items.length - count;
  return (
    <>
      {items.slice(0, count).map(show)}
      {rest > 0 && (
        <button type="button" class="more" onClick={() => setCount(first + 10 * count)}>
          {rest} more…
        </button>
      )}
    </>
  );
}
