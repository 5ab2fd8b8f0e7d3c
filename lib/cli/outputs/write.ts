/** Makes the outputs. Files take their places only when all are complete. */

import type { PictureOptions } from "../../../render/scene/frame.ts";
import type { Diagnostic } from "../../diagnostics/log.ts";
import { type Destination, openDestination, withCleanUp } from "../../io/destination.ts";
import { attempt, UsageError } from "../../io/failure.ts";
import { showProgress } from "../../io/terminal.ts";
import type { Netlist } from "../../model.ts";
import { importOnDemand } from "../../on_demand.ts";
import type { Baseline } from "../../workspace/baseline.ts";
import { type CheckResult, diagnosticsByNetlist, withDiagnostics } from "../../workspace/check.ts";
import type { Workspace } from "../../workspace/workspace.ts";
import { resolveRegion } from "../flags/region.ts";
import {
  type CheckedNetlist,
  type FolderOutput,
  type FolderPlan,
  isPicture,
  type OutputRequest,
  type PngOutput,
  type Target,
} from "./output.ts";
import { checkTargets, refuseNamedTargets, refusePhotoTargets } from "./targets.ts";

export { refuseNetlistTargets } from "./targets.ts";

export class OutputWriter {
  /** The text of each export, which is made with the checks. */
  readonly #exported = new Map<Target, string>();

  private constructor(
    readonly request: OutputRequest,
    readonly workspace: Workspace,
    readonly baseline: Baseline | undefined,
    readonly folders: ReadonlyMap<Target, FolderPlan>,
  ) {}

  /** Refuses targets that would destroy something or cannot be written, before any work starts. */
  static async prepare(
    request: OutputRequest,
    workspace: Workspace,
    baseline?: Baseline,
  ): Promise<OutputWriter> {
    refuseNamedTargets(request.targets, workspace);
    refusePhotoTargets(request.targets, [...request.photos.values()]);
    const folders = new Map<Target, FolderPlan>();
    for (const target of request.targets) {
      if (isFolder(target)) folders.set(target, await target.output.plan(request, workspace));
    }
    const taken = workspace.identities.union(baseline?.identities ?? new Set<string>());
    await checkTargets({ targets: request.targets, inputs: workspace.paths }, folders, taken);
    return new OutputWriter(request, workspace, baseline, folders);
  }

  /** Makes the exports, and adds the mistakes that they find. */
  async withExports(checked: CheckResult): Promise<CheckResult> {
    const { chip } = checked, { request, workspace } = this;
    if (!checked.netlist || !chip) return checked;
    // The exports share most of their diagnostics, and some with the lint.
    const keyOf = ({ span, message }: Diagnostic): string =>
      `${span.source.name} ${span.start} ${message}`;
    const found = new Map<string, Diagnostic>();
    for (const target of this.request.targets) {
      if (target.output.kind !== "export") continue;
      const { text = "", diagnostics } = await target.output.render(chip, request, workspace);
      this.#exported.set(target, text);
      for (const it of diagnostics) found.set(keyOf(it), it);
    }
    for (const it of checked.linted?.diagnostics ?? []) found.delete(keyOf(it));
    return withDiagnostics(checked, [...found.values()], this.workspace.settings.allowed);
  }

  /** `result` must have a netlist. */
  async write(result: CheckResult): Promise<void> {
    const { request, baseline } = this, netlist = result.netlist!, chip = result.chip!;
    const checked: CheckedNetlist = {
      netlist,
      chip,
      warnings: diagnosticsByNetlist(result),
      oldChip: baseline?.chip,
      // Only the map needs these, and comparing takes time.
      get differencesByNetlist(): CheckedNetlist["differencesByNetlist"] {
        return baseline?.differencesIn(chip);
      },
    };
    const picture = await this.#pictureOptions(netlist);
    // Folders come first, since other outputs may go into them.
    for (const { path } of this.folders.keys()) {
      attempt(`Cannot write in "${path}"`, () => Deno.mkdirSync(path, { recursive: true }));
    }
    await withCleanUp(async () => {
      const written: Destination[] = [], pngs: Target<PngOutput>[] = [];
      for (const target of request.targets) {
        const { output, path } = target;
        if (output.kind === "png") {
          pngs.push({ output, path });
        } else if (output.kind === "folder") {
          const files = this.folders.get(target)!.files(
            checked,
            (share) => showProgress(`--${output.flag}`, share),
          );
          await (await import("./folder.ts")).writeFolder(path, files);
        } else {
          const text = output.kind === "export"
            ? this.#exported.get(target)!
            : await output.render(checked, { ...request, picture });
          written.push(writeText(path, text));
        }
      }
      if (pngs.length > 0) written.push(...await this.#writePngs(netlist, pngs, picture));
      for (const destination of written) destination.commit();
    });
  }

  async #pictureOptions(netlist: Netlist): Promise<PictureOptions> {
    const { targets, size, background, region } = this.request;
    if (!targets.some(({ output }) => isPicture(output))) return {};
    const options = { size, background, region: region && resolveRegion(region, netlist) };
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

  async #writePngs(
    netlist: Netlist,
    targets: readonly Target<PngOutput>[],
    picture: PictureOptions,
  ): Promise<Destination[]> {
    const { renderPngs } = await importOnDemand<
      typeof import("../../../render/raster/pictures.ts")
    >(
      "render/raster/pictures.ts",
    );
    const destinations = targets.map(({ path }) => openDestination(path));
    const layers = targets.map(({ output }) => output.layers);
    const onProgress = (share: number): void => showProgress("Drawing", share);
    const options = { ...picture, jobs: this.request.jobs, onProgress };
    for await (const parts of renderPngs(netlist, layers, options)) {
      const isRead = destinations.map((destination, index) => destination.write(parts[index]));
      if (!isRead.includes(true)) break;
    }
    return destinations;
  }
}

function isFolder(target: Target): target is Target<FolderOutput> {
  return target.output.kind === "folder";
}

function writeText(path: string, text: string | Iterable<string>): Destination {
  const destination = openDestination(path);
  for (const part of typeof text === "string" ? [text] : text) {
    if (!destination.write(part)) break;
  }
  return destination;
}
