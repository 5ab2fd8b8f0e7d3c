/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

import type { RefObject, VNode } from "npm:preact@10.29.6";
import { useLayoutEffect, useMemo, useRef, useState } from "npm:preact@10.29.6/hooks";
import { viewParameter } from "../../../../lib/names/links.ts";
import { formatPath } from "../../../../lib/names/ref.ts";
import type { Bus } from "../../../../lib/simulate/directory.ts";
import { shortcutOf } from "../../../browser/controls.ts";
import { withOverbars } from "../../../browser/text.tsx";
import { edgesIn } from "../../run/wave_view.ts";
import { spellShortcut } from "../io/keyboard.ts";
import { rowsOf, unwatch, visitBus, watchedPaths, type WatchedRow } from "../state/watching.ts";
import { useFields, useStore } from "../widgets/hooks.ts";
import { useSwipes } from "../widgets/swipes.ts";
import { useWaves } from "../widgets/use_waves.ts";
import { CloseButton } from "../widgets/widgets.tsx";
import { ActionLink } from "./thing_link.tsx";
import { VcdForm } from "./vcd_form.tsx";
import { WatchField } from "./watch.tsx";
import { useWaveControls, type WaveCommand } from "./wave_commands.ts";
import { Ruler, type Scale, ticksOf, WaveLine, xOf } from "./wave_drawing.tsx";

const SMALL_SCREEN = "(max-width: 46rem), (max-height: 30rem)";
const FIRST_SPAN = 48, SMALL_FIRST_SPAN = 24;

/** The waveforms of the watched wires, with their buttons. */
export function WaveStrip(): VNode {
  const state = useFields("run", "instance"), top = state.instance?.top;
  const watched = watchedPaths(state);
  const rows = useMemo(() => top ? rowsOf(top, watched) : [], [top, watched]);
  const paths = useMemo(() => rows.flatMap((it) => "bus" in it ? [it.path] : []), [rows]);
  const [isSmall] = useState(() => matchMedia(SMALL_SCREEN).matches);
  // A small screen keeps its room for the die, until the user has chosen something to watch.
  const [isOpen, setOpen] = useState(!isSmall || !!state.run?.watched);
  const [isSaving, setSaving] = useState(false);
  const [chosen, choose] = useState<string>();
  const current = rows.find(({ path }) => path === chosen) ?? rows.at(0);
  const reveal = (path: string): void => (setOpen(true), choose(path));
  useAdded(state.run?.watched && watched, watched, reveal);

  const pane = useRef<HTMLDivElement>(null), width = useWidth(pane);
  const waves = useWaves(paths, width, isSmall ? SMALL_FIRST_SPAN : FIRST_SPAN);
  const { moves, commands, status } = useWaveControls(waves, rows, current, choose);
  const { view, reached, answer, error } = waves;
  const scale = { view, width }, range = edgesIn(view, reached);
  const waveOf = new Map(answer?.waves.map((it) => [it.path, it]));
  const note = error || status || (answer?.isComplete === false ? "Filling in the past…" : "");

  return (
    <div id="waves" role="region" aria-label="Waveforms">
      <div id="wave-bar">
        <button
          id="wave-fold"
          type="button"
          aria-expanded={isOpen}
          onClick={() => setOpen(!isOpen)}
        >
          Waves
        </button>
        <WatchField onWatch={reveal} />
        <div id="wave-buttons" hidden={!isOpen || rows.length === 0}>
          {commands.map((it) => it.label && <CommandButton command={it} />)}
          <button
            id="wave-vcd"
            title="Save the waveforms as a file"
            type="button"
            aria-pressed={isSaving}
            disabled={paths.length === 0}
            onClick={() => setSaving(!isSaving)}
          >
            VCD…
          </button>
        </div>
        <span id="wave-status" role="status">{note}</span>
      </div>
      {isSaving && isOpen && paths.length > 0 && (
        <VcdForm
          paths={paths}
          range={range}
          reached={reached}
          onClose={() => setSaving(false)}
        />
      )}
      <div id="wave-rows" hidden={!isOpen || rows.length === 0}>
        <ul id="wave-names">
          {rows.map((row) => (
            <RowName
              key={row.path}
              row={row}
              value={waveOf.get(row.path)?.value}
              isCurrent={row === current}
              onChoose={() => choose(row.path)}
            />
          ))}
        </ul>
        <div
          id="wave-pane"
          ref={pane}
          role="application"
          aria-label={`Edges ${range[0]} to ${range[1]}`}
          aria-keyshortcuts={commands.flatMap(({ keys }) => keys).join(" ")}
          aria-busy={!answer?.isComplete}
          tabIndex={0}
          onKeyDown={(event) => runByKey(event, commands)}
          {...useSwipes(moves)}
        >
          <Ruler scale={scale} />
          {rows.map((row) => (
            <div
              key={row.path}
              class={row === current ? "wave current" : "wave"}
              onClick={() => choose(row.path)}
            >
              {"bus" in row
                ? (
                  <WaveLine
                    scale={scale}
                    stretches={waveOf.get(row.path)?.stretches ?? []}
                    isBus={row.bus.isVector}
                  />
                )
                : <p title={row.problem}>{row.problem}</p>}
            </div>
          ))}
          <Guides scale={scale} edge={answer?.edge} />
        </div>
      </div>
    </div>
  );
}

function CommandButton(
  { command: { id, label, help, keys, run } }: { command: WaveCommand },
): VNode {
  const title = `${help}. Key: ${spellShortcut(keys[0])}`;
  return (
    <button
      id={`wave-${id}`}
      type="button"
      aria-label={help}
      title={title}
      disabled={!run}
      onClick={run}
    >
      {label}
    </button>
  );
}

function runByKey(event: KeyboardEvent, commands: readonly WaveCommand[]): void {
  const command = commands.find(({ keys }) => keys.includes(shortcutOf(event)));
  if (!command) return;
  event.preventDefault();
  command.run?.();
}

interface RowNameProps {
  row: WatchedRow;
  value: string | undefined;
  isCurrent: boolean;
  onChoose: () => void;
}

function RowName({ row, value, isCurrent, onChoose }: RowNameProps): VNode {
  const store = useStore(), item = useRef<HTMLLIElement>(null), { path } = row;
  useLayoutEffect(() => void (isCurrent && item.current!.scrollIntoView({ block: "nearest" })), [
    isCurrent,
  ]);
  return (
    <li ref={item} aria-current={isCurrent} title={path} onClick={onChoose}>
      <span>{"bus" in row ? <BusLink bus={row.bus} /> : <del>{path}</del>}</span>
      <b>{value}</b>
      <CloseButton label={`Stop watching ${path}`} onClick={() => store.dispatch(unwatch, path)} />
    </li>
  );
}

function BusLink({ bus }: { bus: Bus }): VNode {
  const { path, isVector, wires } = bus;
  const name = isVector ? `${bus.name}[${wires.findIndex(Boolean)}]` : bus.name;
  return (
    <ActionLink
      query={viewParameter({ kind: "wire", path, name })}
      action={(state) => visitBus(state, bus)}
    >
      <bdi dir="ltr">{withOverbars(formatPath(bus))}</bdi>
    </ActionLink>
  );
}

/** A line at each of the ruler's edges, and the cursor, which is as wide as the present edge. */
function Guides({ scale, edge }: { scale: Scale; edge: number | undefined }): VNode {
  const line = (at: number, name: string, width?: number): VNode | false =>
    Math.abs(xOf(scale, at)) <= scale.width &&
    <i class={name} style={{ left: Math.round(xOf(scale, at)), width }} />;
  return (
    <div id="wave-guides">
      {ticksOf(scale).map((at) => line(at, "tick"))}
      {edge !== undefined && line(edge, "cursor", scale.width / scale.view.span)}
    </div>
  );
}

/** Tells of a row that the user has just added, from wherever that was. */
function useAdded(
  chosen: readonly string[] | undefined,
  shown: readonly string[],
  onAdd: (path: string) => void,
): void {
  const before = useRef(shown);
  useLayoutEffect(() => {
    const added = chosen?.find((it) => !before.current.includes(it));
    before.current = shown;
    if (added !== undefined) onAdd(added);
  }, [shown]);
}

/** It is 0 while the element is hidden. */
function useWidth(element: RefObject<HTMLElement>): number {
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => setWidth(contentRect.width));
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return width;
}
