import { Failure } from "../io/failure.ts";
import { notify, say, silenceRemarks, writeUnlessClosed } from "../io/terminal.ts";
import { dispatch } from "./dispatch.ts";
import { reportFailure } from "./outputs/report.ts";

/** Runs the command line, and gives the exit status. */
export async function run(args: readonly string[]): Promise<number> {
  let jsonDiagnostics = false;
  try {
    if (args.length === 0 && Deno.stdin.isTerminal()) {
      say((await import("./help.ts")).overview());
      return 2;
    }
    const invocation = await dispatch(args);
    if (invocation.kind === "version") return print(await versionText());
    if (invocation.kind === "help") {
      const { commandHelp, overview } = await import("./help.ts");
      return print(invocation.topic ? commandHelp(invocation.topic) : overview());
    }
    const { command, request, shadowed } = invocation;
    jsonDiagnostics = request.jsonDiagnostics === true;
    if (jsonDiagnostics) silenceRemarks();
    if (shadowed) notify(`"${shadowed}" is read as an input. For the command, write --${shadowed}`);
    return await command.run(request);
  } catch (error) {
    reportFailure(error, { jsonDiagnostics });
    return error instanceof Failure ? error.exitCode : 1;
  }
}

function print(text: string): number {
  writeUnlessClosed(Deno.stdout, `${text}\n`);
  return 0;
}

async function versionText(): Promise<string> {
  const { default: { name, version } } = await import("../../deno.json", {
    with: { type: "json" },
  });
  return `${name} ${version}`;
}
