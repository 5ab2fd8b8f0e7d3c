/** Serves the map of a workspace on this computer. */

import { Failure, failureOf } from "../io/failure.ts";
import { localMapUrl, LOOPBACK } from "../names/local_server.ts";
import { LiveSite } from "./live_site.ts";
import { MapEditor } from "./map_editor.ts";
import { Session, type SessionOptions } from "./session.ts";

export interface ServerOptions extends SessionOptions {
  /** Whether the map may write the files. */
  readonly canEdit: boolean;
  /** With 0, any free one is taken. */
  readonly port: number;
}

export interface Server {
  readonly url: string;
  /** Shows each save, until the process ends. */
  followSaves(): Promise<never>;
}

export class PortInUse extends Failure {}

/** Resolves once the files have been read for the first time. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const site = new LiveSite(), session = new Session(options, site);
  if (options.canEdit) site.editor = new MapEditor(session);
  const port = listen(site, options.port);
  await session.load();
  return { url: localMapUrl(port), followSaves: () => session.followSaves() };
}

function listen(site: LiveSite, port: number): number {
  try {
    return Deno.serve(
      { hostname: LOOPBACK, port, onListen(): void {} },
      (request) => site.answer(request),
    ).addr.port;
  } catch (error) {
    throw error instanceof Deno.errors.AddrInUse
      ? new PortInUse(`Port ${port} is in use`)
      : failureOf(`Cannot listen on port ${port}`, error);
  }
}
