/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { VNode } from "npm:preact@10.29.6";
import { useEffect, useRef, useState } from "npm:preact@10.29.6/hooks";
import { withCommas } from "../../../../lib/util/messages.ts";
import { useAsk } from "../widgets/answers.ts";
import { useStore } from "../widgets/hooks.ts";
import { CloseButton, TextField } from "../widgets/widgets.tsx";

interface VcdFormProps {
  paths: readonly string[];
  /** The edges that it offers at first. */
  range: readonly [first: number, last: number];
  reached: number;
  onClose: () => void;
}

/** Saves a range of the watched wires. Closing it gives up a long recording. */
export function VcdForm({ paths, range, reached, onClose }: VcdFormProps): VNode {
  const store = useStore(), ask = useAsk(), isOpen = useRef(true);
  const [[from, to], setTexts] = useState(range.map(withCommas));
  const [status, setStatus] = useState(""), [isBusy, setBusy] = useState(false);
  useEffect(() => () => void (isOpen.current = false), []);

  const record = async (): Promise<string> => {
    const first = edgeIn(from), last = edgeIn(to), parts: Blob[] = [];
    if (last < first) throw new Error("The last edge lies before the first");
    const historyNow = (): number | undefined => store.state.run?.frame?.history;
    const history = historyNow();
    for (let after: number | undefined; after !== last;) {
      const { chunks, edge } = await ask("vcd", { paths, first, last, after });
      if (!isOpen.current) return "";
      if (historyNow() !== history) throw new Error("The run has changed meanwhile. Save again");
      parts.push(new Blob([...chunks]));
      setStatus(`At edge ${withCommas(after = edge)}…`);
    }
    const name = `edges-${first}-${last}.vcd`;
    download(name, new Blob(parts));
    return `Saved ${name}`;
  };
  const onSubmit = async (event: Event): Promise<void> => {
    event.preventDefault();
    setBusy(true);
    setStatus(await record().catch(({ message }: Error) => message));
    setBusy(false);
  };

  return (
    <form id="vcd" aria-label="Save as VCD" onSubmit={onSubmit}>
      <TextField id="vcd-first" label="From" value={from} onInput={(it) => setTexts([it, to])} />
      <TextField id="vcd-last" label="to" value={to} onInput={(it) => setTexts([from, it])} />
      <button id="vcd-all" type="button" onClick={() => setTexts(["0", withCommas(reached)])}>
        Whole run
      </button>
      <button id="vcd-save" type="submit" disabled={isBusy}>Save</button>
      <span role="status">{status}</span>
      <CloseButton label={isBusy ? "Stop saving" : "Close"} onClick={onClose} />
    </form>
  );
}

function edgeIn(text: string): number {
  const digits = text.replace(/[\s,_]/g, "");
  if (/^\d{1,15}$/.test(digits)) return Number(digits);
  throw new Error(`"${text}" is no edge: give a whole number from 0`);
}

function download(name: string, content: Blob): void {
  const link = document.createElement("a");
  link.download = name;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href));
}
