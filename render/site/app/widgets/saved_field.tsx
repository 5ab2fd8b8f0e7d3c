/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { ComponentChildren, VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useRef, useState } from "npm:preact@10.29.6/hooks";
import { TextField } from "./widgets.tsx";

interface SavedFieldProps {
  id: string;
  label: string;
  /** The value that the files have now. */
  saved: string;
  /** How a typed text will read once it is saved, if not as it was typed. */
  normalise?: (text: string) => string;
  suggestions?: readonly string[];
  onSave: (text: string) => void;
  /** They follow the field in its row. */
  children?: ComponentChildren;
}

/**
 * A field for a value in the files. Enter or leaving it saves, and Escape cancels. What was typed
 * stays until the files have it, so neither a refusal nor another save can take it away.
 */
export function SavedField(
  { id, label, saved, normalise = (text) => text, suggestions, onSave, children }: SavedFieldProps,
): VNode {
  const [typed, setTyped] = useState<string>();
  /** Keys can come faster than renders, so the handlers cannot rely on `typed`. */
  const unsent = useRef<string | undefined>(undefined);
  const type = (text: string | undefined): void => setTyped(unsent.current = text);
  const send = (text: string | undefined): void => {
    unsent.current = undefined;
    if (text === undefined) return;
    if (normalise(text) === saved) setTyped(undefined);
    else onSave(text);
  };
  const leave = useRef(() => {});
  leave.current = () => send(unsent.current);

  useLayoutEffect(() => {
    const hasArrived = typed !== undefined && normalise(typed) === saved;
    if (hasArrived && unsent.current === undefined) setTyped(undefined);
  }, [saved]);
  // A field that is taken off the page, as by Back, is left too.
  useLayoutEffect(() => () => leave.current(), []);
  return (
    <div class="buttons">
      <TextField
        id={id}
        label={label}
        value={typed ?? saved}
        onInput={type}
        onEnter={send}
        onEscape={() => type(undefined)}
        onLeave={leave.current}
        list={suggestions && `${id}-suggestions`}
      />
      {suggestions && (
        <datalist id={`${id}-suggestions`}>
          {suggestions.map((it) => <option value={it} />)}
        </datalist>
      )}
      {children}
    </div>
  );
}
