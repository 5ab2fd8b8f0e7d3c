/** Runs a simulation, and streams its table and its waveform. */

import { openDestination, withCleanUp } from "../../io/destination.ts";
import { Failure, UsageError } from "../../io/failure.ts";
import {
  clearProgress,
  notify,
  showProgress,
  showStatus,
  STANDARD_STREAM,
  writeUnlessClosed,
} from "../../io/terminal.ts";
import type { Probe } from "../../simulate/probe.ts";
import { ChunkWriter, type Recorder } from "../../simulate/recorder.ts";
import type { Simulation } from "../../simulate/simulation.ts";
import { TableRecorder } from "../../simulate/table.ts";
import { VcdRecorder } from "../../simulate/vcd.ts";
import { counted, listed, printable, quote, withCommas } from "../../util/messages.ts";
import { reportWarning } from "./report.ts";
import type { AnyOutput, AnyTarget } from "./target_flags.ts";

interface RecordingOutput extends AnyOutput {
  readonly start: (probes: readonly Probe[], out: ChunkWriter) => Recorder;
}

export const RECORDINGS: readonly RecordingOutput[] = [
  {
    kind: "recording",
    flag: "table",
    help: "The watched values, tab-separated, with a row for each edge that changes one",
    example: "run.tsv",
    start: (probes, out) => new TableRecorder(probes, out),
  },
  {
    kind: "recording",
    flag: "vcd",
    help: "The same as a waveform, for a viewer such as GTKWave",
    example: "run.vcd",
    start: (probes, out) => new VcdRecorder(probes, out),
  },
];

export interface RecordingRequest {
  readonly targets: readonly AnyTarget<RecordingOutput>[];
  readonly lastEdge: number;
  /** If there is such a test, the run stops when it passes, and fails if it never does. */
  readonly isDone?: () => boolean;
  readonly jsonDiagnostics?: boolean;
}

/** Signals are heard, and progress is shown, only between slices of the run. */
const SLICE_MILLISECONDS = 100;
/** Reading the time takes as long as an edge of a small chip, so it is done only this often. */
const EDGES_PER_BATCH = 64;

/** Gives the exit status. However the run ends, the files hold all that happened until then. */
export async function record(
  simulation: Simulation,
  probes: readonly Probe[],
  request: RecordingRequest,
): Promise<number> {
  const { targets, lastEdge, isDone } = request, commentary = new Commentary(simulation, request);
  if (probes.length === 0 && (targets.length > 0 || !isDone)) {
    throw new UsageError("The netlist has no ports to watch: give --watch WIRE, or --watch '*'");
  }
  let signalStatus: number | undefined;
  const unread = new Set<AnyTarget<RecordingOutput>>();
  const isUnread = (): boolean => unread.size > 0 && unread.size === targets.length && !isDone;
  const isOver = (): boolean => simulation.edge >= lastEdge || isDone?.() === true;

  await withCleanUp(async () => {
    const outputs = targets.map((target) => {
      const destination = openDestination(target.path);
      const out = new ChunkWriter((chunk) => destination.write(chunk) || unread.add(target));
      return { destination, out, recorder: target.output.start(probes, out) };
    });
    const findChanges = simulation.watch(outputs.length > 0 ? probes : []);
    let settledEdge = 0;
    const runSlice = (): void => {
      const deadline = performance.now() + SLICE_MILLISECONDS;
      while (!isOver()) {
        simulation.step();
        settledEdge = simulation.edge;
        const changed = findChanges();
        if (changed.length > 0) {
          for (const it of outputs) it.recorder.record(settledEdge, changed);
        }
        if (settledEdge % EDGES_PER_BATCH === 0 && performance.now() > deadline) return;
      }
    };
    const finish = (): void => {
      clearProgress();
      for (const { recorder } of outputs) recorder.finish(settledEdge);
      for (const { destination } of outputs) destination.commit();
      commentary.reportConflicts();
    };
    try {
      while (!isOver() && !isUnread() && signalStatus === undefined) {
        commentary.update();
        runSlice();
        for (const { out } of outputs) out.flush();
        await new Promise((resolve) => setTimeout(resolve));
      }
    } catch (error) {
      // A file that could not be written is not whole, and must replace nothing.
      if (!(error instanceof Failure)) finish();
      throw error;
    }
    finish();
  }, (status) => signalStatus = status);

  if (targets.length === 0) writeUnlessClosed(Deno.stdout, listValues(probes));
  const edge = withCommas(simulation.edge);
  if (signalStatus !== undefined) notify(`Interrupted after edge ${edge}`);
  else if (isDone && !isDone()) throw new Failure(`--until does not hold by edge ${edge}`);
  else if (isDone) notify(`--until holds at edge ${edge}`);
  return signalStatus ?? 0;
}

function listValues(probes: readonly Probe[]): string {
  return probes.map((it) => `${printable(it.label)}=${it.hex()}\n`).join("");
}

/** A shorter run shows no progress. */
const QUIET_MILLISECONDS = 500;

/** Tells on standard error how a run is going. */
class Commentary {
  readonly #start = performance.now();
  #conflictCount = 0;

  constructor(readonly simulation: Simulation, readonly request: RecordingRequest) {
    const types = simulation.typesWithoutLogic.map(quote);
    if (types.length === 0) return;
    const message = `Outputs without logic let go or are 0, in ${counted(types.length, "type")}`;
    reportWarning("no-logic", `${message}: ${listed(types, "and")}`, request);
  }

  update(): void {
    this.reportConflicts();
    const { lastEdge, targets } = this.request, { edge } = this.simulation;
    const elapsed = performance.now() - this.#start;
    const sharesTerminal = targets.some(({ path }) => path === STANDARD_STREAM) &&
      Deno.stdout.isTerminal();
    if (elapsed < QUIET_MILLISECONDS || sharesTerminal) return;
    const label = `Edge ${withCommas(edge)}`;
    if (lastEdge === Infinity) showStatus(label);
    else showProgress(label, edge / lastEdge);
  }

  reportConflicts(): void {
    for (const { message } of this.simulation.conflicts.slice(this.#conflictCount)) {
      clearProgress();
      reportWarning("conflict", message, this.request);
      this.#conflictCount++;
    }
  }
}
