import { basename, resolve } from "node:path";
import { statIfThere } from "../io/destination.ts";
import { attempt, Failure } from "../io/failure.ts";
import { CACHE_FOLDER } from "../photo/tile_cache.ts";

/** The folder of a new project. Unless it is kept, all that was put there is taken away again. */
export class NewFolder implements Disposable {
  /** With its final separator. */
  readonly path: string;
  /** The files and folders that were not there before. */
  #made: string[] = [];

  /** It may already hold hidden files, such as git's, and those that the project is made from. */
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
    if (resolve(place) === resolve(source)) return name;
    if (statIfThere(place)) throw new Failure(`Two files are called "${name}": rename one of them`);
    this.#made.push(place);
    attempt(`Cannot copy "${source}"`, () => Deno.copyFileSync(source, place));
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
    return this.sources.some((source) => resolve(source) === resolve(this.path, name));
  }

  #makeFolder(path: string): void {
    if (statIfThere(path)) return;
    this.#makeFolder(resolve(path, ".."));
    Deno.mkdirSync(path);
    this.#made.push(path);
  }
}
