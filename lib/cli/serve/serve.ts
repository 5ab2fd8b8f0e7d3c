/** `--serve`. */

import { formatDiagnostic } from "../../diagnostics/format.ts";
import { isError } from "../../diagnostics/log.ts";
import { runChecks } from "../check.ts";
import type { Command } from "../flags/command.ts";
import { DEFAULT_PORT } from "../flags/options.ts";
import { explain, Failure } from "../io/failure.ts";
import { writeUnlessClosed } from "../io/terminal.ts";
import { findPhotos } from "../outputs/photos.ts";
import { report, reportFailure } from "../report.ts";
import { LiveSite } from "./live_site.ts";
import { watch } from "./watch.ts";

const HOSTNAME = "127.0.0.1";
const MOST_ERRORS_ON_PAGE = 50;

/** Runs until it is interrupted. */
export async function serve(command: Command): Promise<never> {
  const site = new LiveSite(findPhotos(command.photos));
  const port = listen(site, command.port ?? DEFAULT_PORT);
  const nextSave = watch(command.inputs);
  await reload(site, command);
  writeUnlessClosed(Deno.stdout, `Serving the map at http://${HOSTNAME}:${port}/ (Ctrl-C stops)\n`);
  while (true) {
    await nextSave();
    await reload(site, command);
  }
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

async function reload(site: LiveSite, command: Command): Promise<void> {
  try {
    const checked = await runChecks(command), { netlist, diagnostics } = checked;
    if (netlist) site.showChip({ netlist, warnings: diagnostics });
    else {
      const errors = diagnostics.filter(isError).slice(0, MOST_ERRORS_ON_PAGE);
      site.showErrors(errors.map((error) => formatDiagnostic(error)).join("\n\n"));
    }
    report(checked, command);
  } catch (error) {
    // A file may be away for a moment, as during a checkout.
    if (!(error instanceof Failure)) throw error;
    site.showErrors(error.message);
    reportFailure(error.message, command);
  }
}
