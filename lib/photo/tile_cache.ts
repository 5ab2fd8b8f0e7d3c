/** Keeps the tiles of photographs from one run to the next. */

import { createHash } from "node:crypto";
import { relative } from "node:path";
import { attempt, Failure } from "../io/failure.ts";
import { statIfThere } from "../io/paths.ts";
import { importOnDemand } from "../on_demand.ts";
import { type Pyramid, tilesByLevel } from "./image.ts";
import { withSharp } from "./with_sharp.ts";

export const CACHE_FOLDER = ".nlconv-cache";
const DESCRIPTION = "pyramid.json", PROGRESS_MILLISECONDS = 200;

export interface Tiles extends Pyramid {
  readonly folder: string;
  /** Tiles of older releases lack this, since those never stretched a narrow range of values. */
  readonly isRangeChecked?: true;
}

/** The place of one photograph's tiles in a folder's cache. */
export class TileCache {
  readonly #root: string;
  /** What the names of all versions of this photograph start with. */
  readonly #prefix: string;
  readonly #name: string;

  constructor(readonly path: string, folder: string) {
    const { size, mtime } = Deno.statSync(path);
    this.#root = folder + CACHE_FOLDER;
    this.#prefix = createHash("sha256").update(relative(folder, path)).digest("hex").slice(0, 12);
    this.#name = `${this.#prefix}-${size}-${mtime?.getTime()}`;
  }

  find(): Tiles | undefined {
    const folder = `${this.#root}/${this.#name}`;
    try {
      return { ...JSON.parse(Deno.readTextFileSync(`${folder}/${DESCRIPTION}`)), folder };
    } catch {
      return undefined;
    }
  }

  async make(onProgress: (share: number) => void): Promise<Tiles> {
    const { planPyramid, writePyramid } = await this.#loadTiler();
    const refuse = (error: Error): never => {
      const reason = error.message.split("\n")[0].replace(/^\w+: /, "");
      throw new Failure(`Cannot tile the photograph "${this.path}": ${reason}`);
    };
    const pyramid = await planPyramid(this.path).catch(refuse);
    const staging = attempt(`Cannot write in "${this.#root}"`, () => this.#makeStaging());
    const tiles = `${staging}/tiles_files`, levels = tilesByLevel(pyramid);
    const timer = setInterval(
      () => onProgress(countFiles(`${tiles}/${levels.length - 1}`) / levels.at(-1)!.length),
      PROGRESS_MILLISECONDS,
    );
    try {
      await writePyramid(this.path, pyramid, `${staging}/tiles`).catch(refuse);
      Deno.writeTextFileSync(
        `${tiles}/${DESCRIPTION}`,
        JSON.stringify({ ...pyramid, isRangeChecked: true }),
      );
      // Only whole pyramids get their name, so an interrupted run leaves nothing that is trusted.
      if (!this.find()) Deno.renameSync(tiles, `${this.#root}/${this.#name}`);
      return this.find()!;
    } finally {
      clearInterval(timer);
      if (statIfThere(staging)) Deno.removeSync(staging, { recursive: true });
    }
  }

  /** Also clears away the tiles of older versions, and of interrupted runs. */
  #makeStaging(): string {
    Deno.mkdirSync(this.#root, { recursive: true });
    Deno.writeTextFileSync(`${this.#root}/.gitignore`, "*\n");
    for (const { name } of [...Deno.readDirSync(this.#root)]) {
      if (name.startsWith(this.#prefix)) {
        Deno.removeSync(`${this.#root}/${name}`, { recursive: true });
      }
    }
    return Deno.makeTempDirSync({ dir: this.#root, prefix: this.#prefix });
  }

  #loadTiler(): Promise<typeof import("./tiler.ts")> {
    return withSharp(`Cannot tile "${this.path}"`, () => importOnDemand("lib/photo/tiler.ts"));
  }
}

function countFiles(folder: string): number {
  return statIfThere(folder) ? [...Deno.readDirSync(folder)].length : 0;
}
