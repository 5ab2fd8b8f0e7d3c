/** Makes the outputs. Files take their places only when all are complete. */

import type { PictureOptions } from "../../../render/scene/frame.ts";
import type { Command, Target } from "../flags/command.ts";
import { resolveRegion } from "../flags/region.ts";
import { type Destination, openDestination, withCleanUp } from "../io/destination.ts";
import { attempt, UsageError } from "../io/failure.ts";
import { showProgress } from "../io/terminal.ts";
import { type CheckedNetlist, type ExportOutput, isPicture, type PngOutput } from "./output.ts";

export async function writeOutputs(
  checked: CheckedNetlist,
  exported: ReadonlyMap<ExportOutput, string>,
  command: Command,
): Promise<void> {
  const picture = await pictureOptions(checked, command);
  // Folders come first, since other outputs may go into them.
  for (const { output, path } of command.targets) {
    if (output.kind !== "folder") continue;
    attempt(`Cannot write in "${path}"`, () => Deno.mkdirSync(path, { recursive: true }));
  }
  await withCleanUp(async () => {
    const written: Destination[] = [];
    const pngs: Target<PngOutput>[] = [];
    for (const { output, path } of command.targets) {
      if (output.kind === "png") {
        pngs.push({ output, path });
      } else if (output.kind !== "folder") {
        const text = output.kind === "export"
          ? exported.get(output)!
          : await output.render(checked.netlist, { ...command, ...checked, picture });
        const destination = openDestination(path);
        written.push(destination);
        for (const part of typeof text === "string" ? [text] : text) {
          if (!destination.write(part)) break;
        }
      } else {
        const files = await output.files(checked, command, progressOf(`--${output.flag}`, command));
        await (await import("../io/folder.ts")).writeFolder(path, files);
      }
    }
    if (pngs.length > 0) written.push(...await writePngs(checked, pngs, picture, command));
    for (const destination of written) destination.commit();
  });
}

async function pictureOptions(
  { netlist }: CheckedNetlist,
  command: Command,
): Promise<PictureOptions> {
  if (!command.targets.some(({ output }) => isPicture(output))) return {};
  const { size, background } = command;
  const options = {
    size,
    background,
    region: command.region && resolveRegion(command.region, netlist),
  };
  const { frameOf } = await import("../../../render/scene/frame.ts");
  try {
    frameOf(options);
  } catch (error) {
    throw error instanceof RangeError
      ? new UsageError(`${error.message}. Give a smaller --size`)
      : error;
  }
  return options;
}

async function writePngs(
  { netlist }: CheckedNetlist,
  targets: readonly Target<PngOutput>[],
  picture: PictureOptions,
  command: Command,
): Promise<Destination[]> {
  const { renderPngs } = await import("../../../render/raster/pictures.ts");
  const destinations = targets.map(({ path }) => openDestination(path));
  const options = { ...picture, jobs: command.jobs, onProgress: progressOf("Drawing", command) };
  for await (
    const parts of renderPngs(
      netlist,
      targets.map(({ output }) => output.layers),
      options,
    )
  ) {
    const isRead = destinations.map((destination, index) => destination.write(parts[index]));
    if (!isRead.includes(true)) break;
  }
  return destinations;
}

function progressOf(label: string, { jsonDiagnostics }: Command): (share: number) => void {
  return (share) => jsonDiagnostics || showProgress(label, share);
}
