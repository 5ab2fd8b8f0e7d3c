// Measures the memory of --edit over many edits. It needs Linux.
//   deno run -A tests/bench/memory.ts [FILES...]
// The files, which are copied first, take the place of the generated netlist in the first case.

import { basename } from "node:path";
import { readNetlist } from "../../lib/mod.ts";
import { NLCONV, scratch, serve } from "../support/programs.ts";
import { generate } from "../tools/generate.ts";
import { printRow, ratio } from "./measure.ts";

/** Moves a cell to and fro, each time as soon as the server has answered. */
async function measureMoves(name: string, files: Record<string, string>, count: number) {
  const inputs = Object.entries(files).map(([name, content]) => ({ name, content }));
  const cell = readNetlist(inputs).netlist!.cells.find(({ box }) => box)!.name;
  using folder = scratch(files);
  await using server = await serve([...NLCONV, "--edit", ...Object.keys(files)], folder);
  const megabytes = (field: string) =>
    Number(
      RegExp(`${field}:\\s*(\\d+)`).exec(Deno.readTextFileSync(`/proc/${server.pid}/status`))![1],
    ) /
    1024;
  let { live } = await (await fetch(`${server.url}data.json`)).json();
  const atStart = megabytes("VmHWM"), start = performance.now();
  for (let i = 0; i < count; i++) {
    const by = { y: i % 2 ? -0.01 : 0.01, x: 0 };
    const response = await fetch(`${server.url}edit`, {
      method: "POST",
      headers: { origin: new URL(server.url).origin, "x-nlconv-token": live.editing.token },
      body: JSON.stringify({ kind: "move-cell", cell, by, revision: live.revision }),
    });
    if (!response.ok) throw new Error(await response.text());
    ({ live } = await response.json());
  }
  const seconds = (performance.now() - start) / 1000 / count, peak = megabytes("VmHWM");
  const remark = `${ratio(peak, atStart)} the ${atStart.toFixed(0)} MB at its start`;
  printRow(name, { seconds, megabytes: peak }, remark);
}

export async function benchMemory(paths: string[] = [], filter = "") {
  const given = paths.map((path, i) => [`${i}-${basename(path)}`, Deno.readTextFileSync(path)]);
  const padding = `# ${"-".repeat(97)}\n`.repeat(100_000);
  const cases: [string, () => Record<string, string>, number][] = [
    ["500 edits", () => given.length ? Object.fromEntries(given) : { "chip.nl": generate() }, 500],
    ["5 edits, ten times the size", () => ({ "chip.nl": generate(10) }), 5],
    ["60 edits, 10 MB of comments", () => ({ "chip.nl": generate(0.1) + padding }), 60],
  ];
  for (const [name, files, count] of cases) {
    if (name.includes(filter)) await measureMoves(name, files(), count);
  }
}

if (import.meta.main) await benchMemory(Deno.args, Deno.env.get("CASE"));
