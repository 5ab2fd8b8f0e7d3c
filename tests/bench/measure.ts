import { findProgram, run } from "../support/programs.ts";

export interface Measurement {
  seconds: number;
  /** NaN without GNU time. */
  megabytes: number;
}

export const GNU_TIME = Deno.build.os === "linux" ? findProgram("time") : findProgram("gtime");

export function median(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b), middle = sorted.length / 2;
  return (sorted[Math.ceil(middle) - 1] + sorted[Math.floor(middle)]) / 2;
}

/** Runs whole processes in turn, so that a change in the machine's speed touches all alike. */
export async function measureInTurn(
  commands: Record<string, string[]>,
  runs: number,
  { beforeEach = () => {}, exitCode = 0 } = {},
) {
  const samples = new Map(Object.keys(commands).map((name) => [name, [] as Measurement[]]));
  for (let round = 0; round < runs; round++) {
    for (const [name, command] of Object.entries(commands)) {
      beforeEach();
      const start = performance.now();
      const { code, stderr } = await run(GNU_TIME ? [GNU_TIME, "-f", "\n%M", ...command] : command);
      const seconds = (performance.now() - start) / 1000;
      if (code !== exitCode) throw new Error(`${name} failed: ${stderr}`);
      samples.get(name)!.push({
        seconds,
        megabytes: GNU_TIME ? Number(stderr.trim().split("\n").at(-1)) / 1024 : NaN,
      });
    }
  }
  return Object.fromEntries([...samples].map(([name, all]) => [name, {
    seconds: median(all.map((it) => it.seconds)),
    megabytes: median(all.map((it) => it.megabytes)),
  }]));
}

export function printRow(name: string, { seconds, megabytes }: Partial<Measurement>, remark = "") {
  const memory = megabytes ? `${megabytes.toFixed(0)} MB` : "";
  console.log(
    `  ${name.padEnd(36)}${seconds!.toFixed(3).padStart(8)} s${memory.padStart(9)}  ${remark}`
      .trimEnd(),
  );
}

export function ratio(a: number, b: number) {
  return `${(a / b).toFixed(2)}x`;
}
