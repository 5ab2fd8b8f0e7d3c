import { UsageError } from "../../io/failure.ts";
import { readInputs } from "../../io/inputs.ts";
import { flatten } from "../../query/flatten.ts";
import { readNetlist } from "../../read.ts";
import { parseCondition, parseInputSetting } from "../../simulate/assignments.ts";
import { SimulationError } from "../../simulate/error.ts";
import {
  type RunPlan,
  type Setting,
  SettingError,
  startSimulation,
  watchedProbes,
} from "../../simulate/plan.ts";
import { checkChip } from "../../workspace/check.ts";
import { planRun } from "../../workspace/simulation.ts";
import { openWorkspace } from "../../workspace/workspace.ts";
import { defineCommand } from "../flags/command.ts";
import {
  flagsOf,
  gathered,
  refuse,
  repeated,
  type RequestOf,
  single,
  splitPair,
  toggle,
  wholeNumber,
} from "../flags/flag.ts";
import { orStandardInput, READING, REPORTING } from "../flags/shared.ts";
import { record, RECORDINGS } from "../outputs/recording.ts";
import { passes, report } from "../outputs/report.ts";
import { targetsField, validateTargets } from "../outputs/target_flags.ts";
import {
  checkTargets,
  refuseLoadedTargets,
  refuseNamedTargets,
  refuseNetlistTargets,
} from "../outputs/targets.ts";

const MAX_EDGES = 1e15;

const FIELDS = {
  simulate: toggle({ name: "simulate" }),
  edges: wholeNumber({ name: "edges", help: "Stop after this edge of the clock" }, 0, MAX_EDGES),
  until: gathered<readonly (readonly [string, bigint])[]>(
    {
      name: "until",
      value: "WIRE=VALUE,...",
      help: "Stop when all of these hold. If --edges comes first, fail",
    },
    [],
    (text, soFar) => [...soFar, ...asUsage("--until", () => parseCondition(text))],
  ),
  clock: single(
    { name: "clock", value: "WIRE", help: "The input that each edge turns over" },
    (name) => name,
  ),
  sets: repeated({
    name: "set",
    value: "WIRE=VALUE[@EDGE]",
    help: "Give an input a hexadecimal value, from the start or from that edge (repeatable)",
  }, (text) => asUsage("--set", () => parseInputSetting(text))),
  loads: repeated({
    name: "load",
    value: "CELL=FILE",
    help: "Fill a memory from raw bytes or a .hex file (repeatable)",
  }, (pair) => {
    const rule = "--load takes CELL=FILE", [cell, path] = splitPair(rule, pair);
    return path === "" ? refuse(rule, pair) : [cell, path] as const;
  }),
  watches: repeated({
    name: "watch",
    value: "PATTERN",
    help: "Record a wire, a bus, or all that match with * (repeatable; default: the ports)",
  }, (pattern) => pattern),
  targets: targetsField(RECORDINGS),
  ...REPORTING,
  ...READING,
};

type Request = RequestOf<typeof FIELDS>;

export default defineCommand({
  usage: "simulate --edges N [FLAGS] [--] FILES...",
  description:
    "Runs the chip, with two states and no delays. An edge is one change of the clock. " +
    'The key "simulation" of a project can hold the clock, and what to set, load and watch. With ' +
    "no output, it prints the last values of the watched wires.",
  examples: [
    ["simulate my-chip --clock clk --edges 100 --table", "Print each change of the ports"],
    ["simulate my-chip --edges 5000 --watch 'cpu/*' --vcd run.vcd", "Write a waveform"],
    ["simulate my-chip --load rom=test.bin --until done=1 --edges 90000", "Run a test program"],
  ],
  fields: FIELDS,
  limit: "only runs the chip",
  validate({ edges, until, targets }): void {
    if (edges === undefined && until.length === 0) {
      throw new UsageError("Say when to stop: give --edges N, or --until WIRE=VALUE");
    }
    validateTargets(targets, flagsOf(FIELDS));
  },
  run: simulate,
});

async function simulate(request: Request): Promise<number> {
  const { targets } = request, paths = { targets, inputs: request.inputs, name: "simulate" };
  refuseNetlistTargets(paths);
  const inputs = orStandardInput(request.inputs, "help simulate");
  const workspace = await openWorkspace({ ...request, inputs });
  refuseNamedTargets(targets, workspace);
  await checkTargets({ ...paths, inputs: workspace.paths }, new Map(), workspace.identities);
  const checked = await checkChip(
    workspace,
    { lint: false },
    (it) => readNetlist(readInputs(it.paths), it.settings),
  );
  report(checked, request, targets.length > 0 ? "write" : "ask");
  if (!passes(checked, request)) return 1;

  const circuit = flatten(checked.chip!);
  const { plan, files, locate } = asUsage("--load", () => planRun(workspace, circuit, request));
  refuseLoadedTargets(targets, files);
  try {
    const simulation = startSimulation(circuit, plan), probes = watchedProbes(simulation, plan);
    const conditions = request.until.map(([name, value]) =>
      asUsage("--until", () => simulation.condition({ [name]: value }))
    );
    return await record(simulation, probes, {
      ...request,
      lastEdge: lastEdgeOf(plan, request),
      isDone: conditions.length > 0 ? () => conditions.every((holds) => holds()) : undefined,
    });
  } catch (error) {
    if (!(error instanceof SettingError)) throw error;
    throw locate(error) ?? new UsageError(`${flagOf(error.setting, plan)}: ${error.message}`);
  }
}

function flagOf(setting: Setting, { clock }: RunPlan): string {
  if (setting === clock) return "--clock";
  return "edge" in setting ? "--set" : "bytes" in setting ? "--load" : "--watch";
}

/** Without a clock, nothing changes after the last input has been set. */
function lastEdgeOf({ clock, sets }: RunPlan, { edges }: Request): number {
  if (clock) return edges ?? Infinity;
  const lastSet = sets.reduce((last, { edge }) => Math.max(last, edge), 0);
  if (lastSet > 0 || edges === 0) return edges ?? lastSet;
  throw new UsageError(
    'There is no clock: give --clock WIRE, or "clock" in the project\'s "simulation". ' +
      "To only let the gates settle, give --edges 0",
  );
}

/** Blames a flag for what the simulation refuses. */
function asUsage<T>(flag: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof SimulationError ? new UsageError(`${flag}: ${error.message}`) : error;
  }
}
