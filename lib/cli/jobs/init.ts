/** `--init`. */

import { basename, resolve } from "node:path";
import { fillingPlace } from "../../geometry/photo_place.ts";
import { tidy } from "../../geometry/plane.ts";
import { type Starter, starterFiles } from "../../project/starter.ts";
import { counted } from "../../util/messages.ts";
import type { Command } from "../flags/command.ts";
import { say } from "../io/terminal.ts";
import { shapeOf } from "../photos/image.ts";
import { openImage, sizeOf } from "../photos/open_image.ts";
import { NewFolder } from "../project/new_folder.ts";

/** At a `png-scale` of 1, a wire is 5 pixels wide in a picture of this size. */
const FULL_PICTURE = 16_384, MOST_SCALE = 6;

export async function makeProject(path: string, { inputs }: Command): Promise<number> {
  using folder = new NewFolder(path, inputs);
  const photos: Starter["photos"][number][] = [], sides: number[] = [];
  for (const source of inputs) {
    const name = folder.copy(source), image = await openImage(folder.path + name, folder.path);
    if (image.drawback) say(`nlconv: ${image.drawback}.`);
    const size = sizeOf(image, source), place = fillingPlace(shapeOf(size));
    photos.push({ path: name, place: { ...place, width: tidy(place.width) } });
    sides.push(Math.max(size.width, size.height));
  }
  const scale = Number(
    Math.min(MOST_SCALE, FULL_PICTURE / (sides[0] ?? FULL_PICTURE)).toPrecision(1),
  );
  const files = starterFiles({ title: basename(resolve(path)), scale, photos });
  for (const [name, text] of files) folder.write(name, text);
  folder.keep();

  say(`Made a project in "${path}", with ${counted(photos.length, "photograph")}. To trace, run:`);
  say(`  nlconv --edit ${/^[\w./-]+$/.test(path) ? path : `"${path}"`}`);
  return 0;
}
