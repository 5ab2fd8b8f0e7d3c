/** The language server on standard input and output. This alone loads the protocol's package. */

import process from "node:process";
import { createConnection } from "npm:vscode-languageserver@11.0.2";
import { createProtocolConnection } from "npm:vscode-languageserver@11.0.2/node";
import { startServer } from "./server.ts";
import type { WorkspaceSettings } from "../workspace/workspace.ts";
import { diskHost } from "./disk_host.ts";

/** Gives the exit status that the protocol asks for. */
export function serveEditor(settings: WorkspaceSettings): Promise<number> {
  return new Promise((exit) => {
    // The usual watchdog signals the editor's process, which needs leave to run programs.
    const watchDog = { shutdownReceived: false, initialize(): void {}, exit };
    process.stdin.on("end", () => exit(watchDog.shutdownReceived ? 0 : 1));
    // Whatever one message has set off, the editor still needs answers to the next.
    addEventListener("unhandledrejection", (event) => {
      event.preventDefault();
      console.error(event.reason);
    });
    const connection = createConnection(
      (logger) => createProtocolConnection(process.stdin, process.stdout, logger),
      watchDog,
    );
    startServer(connection, diskHost(settings));
  });
}
