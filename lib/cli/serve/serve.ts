/** `--serve` and `--edit`. */

import type { Command } from "../flags/command.ts";
import { DEFAULT_PORT } from "../flags/options.ts";
import { explain, Failure } from "../io/failure.ts";
import { writeUnlessClosed } from "../io/terminal.ts";
import { loadJob } from "../on_demand.ts";
import { LiveSite } from "./live_site.ts";
import { Session } from "./session.ts";

const HOSTNAME = "127.0.0.1";

/** Runs until it is interrupted. */
export async function serve(command: Command): Promise<never> {
  const site = new LiveSite(), session = new Session(command, site);
  if (command.against[0]) {
    const { readBaseline, diffNetlists } = await loadJob("against");
    const { netlist: old } = await readBaseline(command);
    session.compare = (netlist) => diffNetlists(old, netlist);
  }
  if (command.edit) site.editor = new (await loadJob("edit")).MapEditor(session);
  const port = listen(site, command.port ?? DEFAULT_PORT);
  await session.load();
  writeUnlessClosed(Deno.stdout, `Serving the map at http://${HOSTNAME}:${port}/ (Ctrl-C stops)\n`);
  return await session.followSaves();
}

function listen(site: LiveSite, port: number): number {
  try {
    return Deno.serve(
      { hostname: HOSTNAME, port, onListen(): void {} },
      (request) => site.answer(request),
    ).addr.port;
  } catch (error) {
    if (!(error instanceof Deno.errors.AddrInUse)) {
      throw explain(`Cannot listen on port ${port}`, error);
    }
    throw new Failure(
      `Port ${port} is in use: choose another with --port N, or any free one with --port 0`,
    );
  }
}
