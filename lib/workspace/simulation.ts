/** Joins the `simulation` keys of a workspace with what a person asks for, and reads their files. */

import { makeDiagnostic } from "../diagnostics/log.ts";
import { DiagnosedFailure, Failure } from "../io/failure.ts";
import { pathFrom } from "../io/paths.ts";
import { formatPath } from "../names/ref.ts";
import type { FlatCell, FlatCircuit, Instance } from "../query/flatten.ts";
import { canonicalInput } from "../query/lookup.ts";
import { parseInputSetting } from "../simulate/assignments.ts";
import { Directory } from "../simulate/directory.ts";
import { SimulationError } from "../simulate/error.ts";
import type { InputSetting, RunPlan, Setting, SettingError } from "../simulate/plan.ts";
import type { Span } from "../source/source.ts";
import { readMemoryFile } from "./memory_file.ts";
import type { Workspace } from "./workspace.ts";

/** These win over the projects' settings. Watches replace theirs, and the rest add to them. */
export interface RunRequest {
  readonly clock?: string;
  readonly sets?: readonly InputSetting[];
  /** Each memory with its bytes, or with the path of its file. */
  readonly loads?: readonly (readonly [cell: string, content: string | Uint8Array])[];
  readonly watches?: readonly string[];
  /** Leaves out what the projects load into memories. */
  readonly skipsLoads?: boolean;
}

export interface PlannedRun {
  readonly plan: RunPlan;
  /** The files that are named for memories, even those that another has replaced. */
  readonly files: readonly string[];
  /** The error as a failure that points into the project file, if the setting came from one. */
  locate(error: SettingError): Failure | undefined;
}

interface Load {
  readonly cell: string;
  readonly content: string | Uint8Array;
  readonly cellSpan?: Span;
  readonly pathSpan?: Span;
}

/** Of a module's own settings only `load` counts. It fills that memory in each use of the module. */
export function planRun(
  workspace: Workspace,
  circuit: FlatCircuit,
  request: RunRequest = {},
): PlannedRun {
  const spans = new Map<Setting, Span | undefined>();
  const from = <T extends Setting>(span: Span | undefined, make: () => T): T => {
    const setting = pointingAt(span, make);
    spans.set(setting, span);
    return setting;
  };
  const entries = workspace.projects.flatMap(({ settings }) => settings.simulation ?? []);
  const clock = entries.findLast((it) => it.clock)?.clock;
  const loads: Load[] = [
    ...request.skipsLoads ? [] : loadsIn(workspace, circuit.instances[0]),
    ...request.loads?.map(([cell, content]) => ({ cell, content })) ?? [],
  ];
  const plan: RunPlan = {
    clock: request.clock !== undefined
      ? { name: request.clock }
      : clock && from(clock, () => ({ name: clock.value })),
    sets: entries.flatMap(({ set }) => set)
      .map((it) => from(it, () => parseInputSetting(it.value))).concat(request.sets ?? []),
    loads: Array.from(
      lastForEachMemory(loads, circuit),
      ([cell, { content, pathSpan }]) =>
        from(pathSpan, () => ({
          name: cell.name,
          bytes: typeof content === "string" ? readMemoryFile(content, cell) : content,
        })),
    ),
    watches: request.watches?.length
      ? request.watches.map((name) => ({ name }))
      : entries.flatMap(({ watch }) => watch).map((it) => from(it, () => ({ name: it.value }))),
  };
  return {
    plan,
    files: loads.flatMap(({ content }) => typeof content === "string" ? content : []),
    locate: (error) => located(error, spans.get(error.setting)),
  };
}

/** Those of the modules come first, so that an outer project wins. */
function loadsIn({ projects, modules }: Workspace, { path, children }: Instance): Load[] {
  const inner = modules.flatMap(({ type, workspace }) => {
    const name = canonicalInput(type.value);
    return [...children].filter(([cell]) => cell.type.name === name)
      .flatMap(([, child]) => loadsIn(workspace, child));
  });
  const own = projects.flatMap(({ folder, settings }) =>
    settings.simulation?.load.map(({ cell, path: file }) => ({
      cell: formatPath({ path, name: cell.value }),
      content: pathFrom(folder, file.value),
      cellSpan: cell,
      pathSpan: file,
    })) ?? []
  );
  return [...inner, ...own];
}

function lastForEachMemory(loads: readonly Load[], circuit: FlatCircuit): Map<FlatCell, Load> {
  const directory = new Directory(circuit);
  const memories = circuit.cells.filter(({ type }) => type.memory);
  return new Map(loads.map((load) => [
    pointingAt(load.cellSpan, () => directory.cell(load.cell, memories, "memory")),
    load,
  ]));
}

function pointingAt<T>(span: Span | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    const lacksPlace = error instanceof SimulationError ||
      error instanceof Failure && !(error instanceof DiagnosedFailure);
    throw lacksPlace && located(error, span) || error;
  }
}

function located(error: Error, span: Span | undefined): Failure | undefined {
  if (!span) return undefined;
  const diagnostic = makeDiagnostic("invalid-project", span, error.message, []);
  return new DiagnosedFailure(`Cannot use "${span.source.name}"`, [diagnostic]);
}
