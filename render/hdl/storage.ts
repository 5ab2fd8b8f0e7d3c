/** Prints a value that is kept: that of a latch, a flip-flop or a held bus. */

import { type Identifiers, spell } from "./names.ts";

/** All but the stem is SystemVerilog text. */
export interface Storage {
  /** What the names of its variables start with. */
  readonly stem: string;
  readonly state: string;
  /** While `when` is true, the state follows `value`. */
  readonly load?: { readonly when: string; readonly value: string };
  /** Otherwise, as `clock` rises, it takes `data`. */
  readonly edge?: { readonly clock: string; readonly data: string };
}

export const STORAGE_COMMENT =
  `// A state is set by a nonblocking assignment at every change of its inputs. The last one wins, so
// glitches do no harm. A flip-flop takes the data from before its edge, so it does not race with
// one that clocks it. Synthesis gets the usual form.`;

export function printStorage({ stem, state, load, edge }: Storage, names: Identifiers): string[] {
  const lines: string[] = [], inputs: string[] = [];
  const declare = (suffix: string): string => spell(names.take(`${stem}_${suffix}`));
  const net = (suffix: string, value: string): string => {
    if (/^1'b[01]$/.test(value)) return value;
    const name = declare(suffix);
    lines.push(`wire ${name} = ${value};`);
    inputs.push(name);
    return name;
  };
  const when = load && net("load", load.when), value = load && net("value", load.value);
  const loading = load ? `if (${when}) ${state} <= ${value}; else ` : "";
  // Icarus has no event for the first value of an input.
  const start = declare("start"), starting = `logic ${start}; initial ${start} = 1'b1;`;
  const always = (): string => `always @(${[...inputs, start].join(", ")})`;
  if (!edge) return [...lines, starting, `${always()} ${loading}${state} <= ${state};`];

  const clock = net("clock", edge.clock), data = net("data", edge.data);
  const oldClock = declare("old_clock"), oldData = declare("old_data");
  return [
    ...lines,
    "`ifdef SYNTHESIS",
    `always @(posedge ${clock}${load ? `, posedge ${when}` : ""}) ${loading}${state} <= ${data};`,
    "`else",
    `logic ${oldClock} = 1'b1, ${oldData} = 1'b0;`,
    starting,
    `${always()} begin`,
    `\t${loading}${state} <= ${clock} === 1'b1 && ${oldClock} === 1'b0 ? ${oldData} : ${state};`,
    `\t{${oldClock}, ${oldData}} <= {${clock}, ${data}};`,
    "end",
    "`endif",
  ];
}
