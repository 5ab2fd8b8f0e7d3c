/** The address's parameters for a moment of a run. */

import { parseInputSetting } from "../../../../lib/simulate/assignments.ts";
import { SimulationError } from "../../../../lib/simulate/error.ts";
import type { InputSetting } from "../../../../lib/simulate/plan.ts";
import type { WireChange } from "../../run/causes.ts";
import { wrongForm } from "./address.ts";
import { NEW_RUN, type RunState } from "./run_state.ts";
import type { State } from "./state.ts";

const KEYS = ["edge", "clock", "set", "watch", "why"];

/** During a motion the edge is the one at which that began, so the address stays still. */
export function formatRun({ run }: Pick<State, "run">): string[] {
  if (!run) return [];
  const { edge, clock, sets, watched, why } = run;
  const watches = watched?.length === 0 ? [""] : watched ?? [];
  return [
    `edge=${edge}`,
    ...clock === undefined ? [] : [`clock=${encode(clock)}`],
    ...sets.map((it) => `set=${formatSetting(it)}`),
    ...watches.map((name) => `watch=${encode(name)}`),
    ...why ? [`why=${formatSetting(why)}`] : [],
  ];
}

/**
 * An address that says nothing of a run leaves it alone, so that Back loses no work. What cannot be
 * read is left out, and added to `problems`.
 */
export function parseRun(query: string, state: State, problems: string[]): RunState | undefined {
  const parameters = new URLSearchParams(query);
  if (!KEYS.some((key) => parameters.has(key))) return state.run;
  if (!state.canRun) {
    problems.push("The address names a moment of a run, but this map cannot run its chip.");
    return undefined;
  }
  const watches = parameters.getAll("watch");
  const run = {
    ...state.run ?? NEW_RUN,
    edge: parseEdge(parameters.get("edge") ?? "0", problems),
    clock: parameters.get("clock") || undefined,
    sets: parameters.getAll("set").flatMap((text) => parseSetting(text, problems) ?? []),
    watched: watches.length > 0 ? [...new Set(watches.filter(Boolean))] : undefined,
    why: parseWhy(parameters.get("why"), problems),
    motion: undefined,
    problem: undefined,
  };
  return formatRun({ run }).join("&") === formatRun(state).join("&") ? state.run : run;
}

function parseEdge(text: string, problems: string[]): number {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  problems.push(wrongForm("edge", text, "a whole number from 0"));
  return 0;
}

function parseSetting(text: string, problems: string[]): InputSetting | undefined {
  try {
    return parseInputSetting(text);
  } catch (error) {
    if (!(error instanceof SimulationError)) throw error;
    problems.push(`The address has set=${text}. ${error.message}.`);
  }
}

function parseWhy(text: string | null, problems: string[]): WireChange | undefined {
  if (text === null) return undefined;
  const [, name, value, edge] = /^(.+)=([01])@(\d{1,15})$/.exec(text) ?? [];
  if (name) return { name, value: Number(value), edge: Number(edge) };
  problems.push(wrongForm("why", text, "WIRE=0@EDGE or WIRE=1@EDGE"));
}

function formatSetting(setting: InputSetting): string {
  return `${encode(setting.name)}=${spellValue(setting)}@${setting.edge}`;
}

export function spellValue({ value }: InputSetting): string {
  return value === "z" ? value : BigInt(value).toString(16);
}

/** A path is easier to read with its slashes, which a query may hold. */
function encode(path: string): string {
  return encodeURIComponent(path).replaceAll("%2F", "/");
}
