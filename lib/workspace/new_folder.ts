import { createHash } from "node:crypto";
import { basename, resolve } from "node:path";
import { attempt, Failure } from "../io/failure.ts";
import { statIfThere } from "../io/paths.ts";
import { CACHE_FOLDER } from "../photo/tile_cache.ts";

const CHUNK_BYTES = 1 << 20;

/** The folder of a new project. Unless it is kept, all that was put there is taken away again. */
export class NewFolder implements Disposable {
  /** With its final separator. */
  readonly path: string;
  /** The files and folders that were not there before. */
  #made: string[] = [];
  /** The names that `copy` has given. */
  readonly #copies = new Set<string>();

  /**
   * It may already hold hidden files, such as git's, and those that the project is made from. Exact
   * copies of those count too, since a run that was stopped leaves them.
   */
  constructor(given: string, readonly sources: readonly string[]) {
    this.path = given.replace(/[/\\]?$/, "/");
    attempt(`Cannot make a project in "${given}"`, () => {
      const stranger = statIfThere(given) && [...Deno.readDirSync(given)]
        .find(({ name }) => !name.startsWith(".") && !this.#isSource(name));
      if (stranger) {
        throw new Failure(
          `"${given}" already holds "${stranger.name}": name a new or empty folder`,
        );
      }
      this.#makeFolder(resolve(given));
      if (!statIfThere(this.path + CACHE_FOLDER)) this.#made.push(this.path + CACHE_FOLDER);
    });
  }

  /** Gives the copy's name. */
  copy(source: string): string {
    const name = basename(source), place = this.path + name;
    const isThere = statIfThere(place) !== undefined;
    attempt(`Cannot copy "${source}"`, () => {
      if (this.#copies.has(name) || isThere && !isSameFile(source, place)) {
        throw new Failure(`Two files are called "${name}": rename one of them`);
      }
      if (isThere) return;
      // A copy is hidden until it is whole, so half of one is never in the way.
      const partial = `${this.path}.${name}.part`;
      if (statIfThere(partial)) Deno.removeSync(partial);
      this.#made.push(partial, place);
      Deno.copyFileSync(source, partial);
      Deno.renameSync(partial, place);
    });
    this.#copies.add(name);
    return name;
  }

  write(name: string, text: string): void {
    const place = this.path + name;
    attempt(`Cannot write "${place}"`, () => {
      Deno.openSync(place, { write: true, createNew: true }).close();
      this.#made.push(place);
      Deno.writeTextFileSync(place, text);
    });
  }

  keep(): void {
    this.#made = [];
  }

  [Symbol.dispose](): void {
    for (const path of this.#made) {
      if (statIfThere(path)) Deno.removeSync(path, { recursive: true });
    }
  }

  #isSource(name: string): boolean {
    return this.sources.some((source) =>
      basename(source) === name && isSameFile(source, this.path + name)
    );
  }

  #makeFolder(path: string): void {
    if (statIfThere(path)) return;
    this.#makeFolder(resolve(path, ".."));
    Deno.mkdirSync(path);
    this.#made.push(path);
  }
}

/** Whether two paths name one file, or files with the same bytes. */
function isSameFile(a: string, b: string): boolean {
  if (resolve(a) === resolve(b)) return true;
  const [first, second] = [a, b].map(statIfThere);
  if (!first?.isFile || !second?.isFile || first.size !== second.size) return false;
  return digestOf(a) === digestOf(b);
}

/** A photograph may be too large to read whole. */
function digestOf(path: string): string {
  using file = Deno.openSync(path);
  const hash = createHash("sha256"), chunk = new Uint8Array(CHUNK_BYTES);
  for (let count; (count = file.readSync(chunk));) hash.update(chunk.subarray(0, count));
  return hash.digest("hex");
}
