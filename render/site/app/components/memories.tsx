/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** The words of a running chip's memories, and the files that the user has loaded into them. */

import type { VNode } from "npm:preact@10.29.6";
import { useMemo, useState } from "npm:preact@10.29.6/hooks";
import type { FlatCell } from "../../../../lib/query/flatten.ts";
import { counted, quote } from "../../../../lib/util/messages.ts";
import type { Words } from "../../run/memories.ts";
import { readMemoryFile } from "../io/memory_file.ts";
import { hasValues } from "../lights/values.ts";
import { flatBitsOf, HIGH } from "../state/running.ts";
import { loadMemory } from "../state/setting.ts";
import type { State } from "../state/state.ts";
import { useAnswer } from "../widgets/answers.ts";
import { useDerived, useFields, useStore } from "../widgets/hooks.ts";
import { FileButton, LongList, Section, TextField } from "../widgets/widgets.tsx";
import { PathLink } from "./path_link.tsx";

const FIRST_MEMORIES = 12, PAGE_ROWS = 16;
/** A row holds at most this many words, and fewer where they have more bits than this together. */
const ROW_WORDS = 8, ROW_BITS = 64;

/** A memory may not be drawn, so this is the way to it. */
export function MemoryList(): VNode | null {
  const { instance } = useFields("instance"), isRunning = useDerived(({ run }) => !!run?.facts);
  const cells = useMemo(
    () => isRunning ? instance!.flat.cells.filter(({ type }) => type.memory) : [],
    [isRunning, instance?.top],
  );
  if (cells.length === 0) return null;
  return (
    <Section heading="Memories">
      <p id="memories" class="ends">
        <LongList items={cells} first={FIRST_MEMORIES}>
          {({ name }) => [<PathLink kind="cell" path={name} />, " "]}
        </LongList>
      </p>
    </Section>
  );
}

/** One page of a memory's words. Only that page comes from the worker. */
export function MemoryView({ cell }: { cell: FlatCell }): VNode {
  const { read, address } = cell.type.memory!, size = 2 ** address.length;
  const columns = Math.min(
    ROW_WORDS,
    2 ** Math.max(0, Math.floor(Math.log2(ROW_BITS / read.length))),
  );
  const count = columns * PAGE_ROWS, [wanted, setWanted] = useState(0);
  const start = Math.min(wanted - wanted % count, Math.max(size - count, 0));
  const { answer, error } = useAnswer("words", { memory: cell.name, start, count });
  const addressed = useDerived((state) => addressOnPins(state, cell));
  const turn = (label: string, to: number): VNode => (
    <button
      type="button"
      disabled={to < 0 || to >= size}
      onClick={() => setWanted(to)}
    >
      {label}
    </button>
  );
  return (
    <div id="memory">
      <h3>{counted(size, "word")} of {counted(read.length, "bit")}</h3>
      {size > count && (
        <div class="buttons">
          {turn("Previous", start - count)}
          {turn("Next", start + count)}
          {addressed !== undefined && turn("Addressed", addressed)}
          <AddressField size={size} onAddress={setWanted} />
        </div>
      )}
      {error && <p role="alert">{error}</p>}
      {answer && <WordTable page={answer} columns={columns} size={size} marked={addressed} />}
      <FileChooser cell={cell} />
    </div>
  );
}

/** There is none where the type works the address out for itself. */
function addressOnPins(state: State, { type, pins }: FlatCell): number | undefined {
  const wires = type.memory!.address.map((name) =>
    pins.find(({ port }) => port.name === name)?.wire
  );
  if (!hasValues(state) || wires.includes(undefined)) return undefined;
  return wires.reduceRight((high, wire) => 2 * high + (flatBitsOf(state, wire!)! & HIGH), 0);
}

function AddressField(
  { size, onAddress }: { size: number; onAddress: (at: number) => void },
): VNode {
  const [text, setText] = useState(""), [isWrong, setWrong] = useState(false);
  const go = (typed: string): void => {
    const address = Number(`0x${typed.trim().replace(/^0x/i, "")}`);
    setWrong(!(address < size));
    if (address < size) onAddress(address);
  };
  return (
    <>
      <TextField id="memory-address" label="Address" value={text} onInput={setText} onEnter={go} />
      {isWrong && (
        <p role="alert">Type a hexadecimal address from 0 to {(size - 1).toString(16)}.</p>
      )}
    </>
  );
}

interface WordTableProps {
  page: Words;
  columns: number;
  size: number;
  marked: number | undefined;
}

function WordTable({ page: { start, words }, columns, size, marked }: WordTableProps): VNode {
  const digits = (size - 1).toString(16).length;
  const rowAt = (first: number): VNode => (
    <tr>
      <th scope="row">{(start + first).toString(16).padStart(digits, "0")}</th>
      {words.slice(first, first + columns).map((word, i) => (
        <td>{start + first + i === marked ? <mark title="Addressed now">{word}</mark> : word}</td>
      ))}
    </tr>
  );
  const length = Math.ceil(words.length / columns);
  return (
    <table>
      <tbody>{Array.from({ length }, (_, row) => rowAt(row * columns))}</tbody>
    </table>
  );
}

function FileChooser({ cell }: { cell: FlatCell }): VNode {
  const store = useStore(), [problem, setProblem] = useState<string>();
  const load = async (file: File): Promise<void> => {
    try {
      const bytes = await readMemoryFile(file, cell);
      setProblem(undefined);
      store.dispatch(loadMemory, cell.name, { bytes, fileName: file.name });
    } catch (error) {
      setProblem((error as Error).message);
    }
  };
  return (
    <div class="buttons">
      <FileButton id="load-memory" label="Load a file…" onChoose={load} />
      <span class="faint">Raw bytes, or .hex</span>
      {problem && <p role="alert">{problem}</p>}
    </div>
  );
}

/** It stands among the run's notes, so that nobody shares a link without seeing it. */
export function LoadedFiles(): VNode {
  const store = useStore(), loads = useDerived(({ run }) => run?.loads);
  return (
    <>
      {loads?.map(({ name, fileName }) => (
        <p class="loaded-file">
          <PathLink kind="cell" path={name} /> starts with{" "}
          {quote(fileName)}. A link cannot hold that file: whoever opens one must load it too.{" "}
          <button type="button" onClick={() => store.dispatch(loadMemory, name)}>Unload</button>
        </p>
      ))}
    </>
  );
}
