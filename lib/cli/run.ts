import { runChecks } from "./check.ts";
import { parseCommand } from "./flags/arguments.ts";
import type { Command } from "./flags/command.ts";
import { helpText } from "./flags/help.ts";
import { Failure } from "./io/failure.ts";
import { checkInputs } from "./io/inputs.ts";
import { say, STANDARD_STREAM, writeUnlessClosed } from "./io/terminal.ts";
import { loadJob } from "./on_demand.ts";
import { checkTargets, refuseNetlistTargets } from "./outputs/targets.ts";
import { writeOutputs } from "./outputs/write.ts";
import { expandCommand } from "./project/expand.ts";
import { report, reportFailure } from "./report.ts";

/** Runs the command line, and gives the exit status. */
export async function run(args: readonly string[]): Promise<number> {
  let command: Command | undefined;
  try {
    command = parseCommand(args);
    return await execute(command);
  } catch (error) {
    reportFailure(error, command);
    return error instanceof Failure ? error.exitCode : 1;
  }
}

async function execute(command: Command): Promise<number> {
  if (command.help || command.version) {
    writeUnlessClosed(Deno.stdout, `${command.help ? helpText() : await versionText()}\n`);
    return 0;
  }
  if (command.lsp) return await (await loadJob("lsp")).serveEditor(command);
  if (command.init) return await (await loadJob("init")).makeProject(command.init, command);
  refuseNetlistTargets(command);
  if (command.inputs.length === 0) {
    if (Deno.stdin.isTerminal()) {
      say(helpText());
      return 2;
    }
    command.inputs.push(STANDARD_STREAM);
  }
  if (command.serve) return await (await import("./serve/serve.ts")).serve(command);
  const against = command.against[0] ? await loadJob("against") : undefined;
  const baseline = await against?.readBaseline(command);
  command = await expandCommand(command);
  if (command.targets.some(({ output }) => output.flag === "site")) {
    const { findPhotos } = await import("./photos/photos.ts");
    command = { ...command, photoFiles: await findPhotos(command) };
  }
  await checkTargets(command, checkInputs(command.inputs).union(baseline?.files ?? new Set()));
  if (command.fix || command.renames.length > 0) {
    return await (await loadJob("rewrite")).rewrite(command);
  }

  const checked = await runChecks(command);
  report(checked, command);
  const { netlist, diagnostics: warnings, exported } = checked;
  if (!netlist || command.strict && warnings.length > 0) return 1;
  if (command.explained[0]) (await loadJob("explain")).printExplanations(netlist, command);
  const differences = against?.diffNetlists(baseline!.netlist, netlist);
  if (command.targets[0]) await writeOutputs({ netlist, warnings, differences }, exported, command);
  return 0;
}

async function versionText(): Promise<string> {
  const { default: { name, version } } = await import("../../deno.json", {
    with: { type: "json" },
  });
  return `${name} ${version}`;
}
