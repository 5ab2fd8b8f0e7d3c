/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** Small parts that know nothing of the state. */

import { type ComponentChildren, render, type VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef, useState } from "npm:preact@10.29.6/hooks";
import type { Colour } from "../../../../lib/names/vocabulary.ts";
import { counted, withCommas } from "../../../../lib/util/messages.ts";

/** A wire's swatch is hidden while the die is lit, since the wire then has its level's colour. */
export function Swatch({ colour, isOfWire }: { colour: Colour; isOfWire?: boolean }): VNode {
  return <i class={isOfWire ? "swatch of-wire" : "swatch"} style={{ background: colour }} />;
}

interface SectionProps {
  heading: ComponentChildren;
  /** It opens or folds when this changes. Between those times that is up to the user. */
  isOpen?: boolean;
  children: ComponentChildren;
}

/** A part of the panel that can be folded away. */
export function Section({ heading, isOpen = true, children }: SectionProps): VNode {
  return (
    <details open={isOpen}>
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
  /** The list grows to hold this item, if it is one of them. */
  reveal?: T;
  children: (item: T) => ComponentChildren;
}

/** The first of some items, and a button that adds ten times as many at each click. */
export function LongList<T>({ items, first, reveal, children: show }: LongListProps<T>): VNode {
  const [asked, setCount] = useState(first);
  const count = Math.max(asked, reveal ? items.indexOf(reveal) + 1 : 0);
  const rest = items.length - count;
  // Rows that were revealed stay, so that the list does not shrink under the pointer.
  useLayoutEffect(() => setCount(count), [count]);
  return (
    <>
      {items.slice(0, count).map(show)}
      {rest > 0 && (
        <button type="button" class="more" onClick={() => setCount(first + 10 * count)}>
          {withCommas(rest)} more…
        </button>
      )}
    </>
  );
}

interface TextFieldProps {
  id: string;
  label: string;
  value: string;
  placeholder?: string;
  /** The id of a `datalist`. */
  list?: string;
  /** When it appears. */
  takesFocus?: boolean;
  onInput: (text: string) => void;
  onEnter?: (text: string) => void;
  onEscape?: () => void;
  /** The focus has gone elsewhere on the page. A switch to another window does not count. */
  onLeave?: () => void;
}

/** Enter leaves it, so that the map's keys work again. */
export function TextField(
  { label, takesFocus, onInput, onEnter, onEscape, onLeave, ...rest }: TextFieldProps,
): VNode {
  const onKeyDown = ({ key, isComposing }: KeyboardEvent): void => {
    if (isComposing) return;
    if (key === "Escape") onEscape?.();
    if (key !== "Enter") return;
    onEnter?.(input.current!.value);
    input.current!.blur();
  };
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => takesFocus ? input.current!.focus() : undefined, []);
  return (
    <label class="field">
      <span>{label}</span>
      <input
        {...rest}
        ref={input}
        type="text"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
        onInput={(event) => onInput(event.currentTarget.value)}
        onKeyDown={onKeyDown}
        onBlur={() => document.activeElement !== input.current && onLeave?.()}
      />
    </label>
  );
}

interface MenuProps {
  id: string;
  label: string;
  options: readonly string[];
  value: string;
  onChange: (value: string) => void;
}

export function Menu({ id, label, options, value, onChange }: MenuProps): VNode {
  return (
    <select
      id={id}
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {options.map((option) => <option value={option}>{option}</option>)}
    </select>
  );
}

interface StepperProps {
  ids: readonly [less: string, more: string];
  levels: number;
  least: number;
  hasMore: boolean;
  onChange: (levels: number) => void;
}

export function Stepper({ ids, levels, least, hasMore, onChange }: StepperProps): VNode {
  const step = (id: string, change: number, disabled: boolean): VNode => (
    <button
      id={id}
      type="button"
      disabled={disabled}
      aria-label={`One level ${change < 0 ? "less" : "more"}`}
      onClick={() => onChange(levels + change)}
    >
      {change < 0 ? "−" : "+"}
    </button>
  );
  return (
    <span class="stepper">
      {step(ids[0], -1, levels <= least)} {counted(levels, "level")} {step(ids[1], 1, !hasMore)}
    </span>
  );
}

export function CloseButton({ label, onClick }: { label: string; onClick: () => void }): VNode {
  return <button type="button" class="close" aria-label={label} onClick={onClick}>×</button>;
}

interface FileButtonProps {
  id: string;
  label: string;
  /** The extensions to offer. */
  accept?: readonly string[];
  disabled?: boolean;
  onChoose: (file: File) => void;
}

/** The browser's own field for files cannot be made to look like the other buttons. */
export function FileButton({ id, label, accept, disabled, onChoose }: FileButtonProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const onChange = (): void => {
    const [file] = input.current!.files!;
    // Otherwise the same file, once mended, could not be chosen again.
    input.current!.value = "";
    if (file) onChoose(file);
  };
  return (
    <>
      <button id={id} type="button" disabled={disabled} onClick={() => input.current!.click()}>
        {label}
      </button>
      <input
        ref={input}
        type="file"
        hidden
        accept={accept?.map((it) => `.${it}`).join()}
        onChange={onChange}
      />
    </>
  );
}

/** Renders once, for a list of results, which is not Preact's. */
export function nodesOf(content: ComponentChildren): Node[] {
  const holder = document.createElement("div");
  render(content, holder);
  return [...holder.childNodes];
}
