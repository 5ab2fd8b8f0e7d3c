/** `--init`. */

import { basename, resolve } from "node:path";
import { fillingPlace } from "../../geometry/photo_place.ts";
import { tidy } from "../../geometry/plane.ts";
import { starterFiles } from "../../project/starter.ts";
import { counted, printable } from "../../util/messages.ts";
import { type Command, isTracing } from "../flags/command.ts";
import { Failure } from "../io/failure.ts";
import { say } from "../io/terminal.ts";
import { loadJob } from "../on_demand.ts";
import { type ImageSize, shapeOf, upright } from "../photos/image.ts";
import { openImage, sizeOf } from "../photos/open_image.ts";
import { NewFolder } from "../project/new_folder.ts";

/** At a `png-scale` of 1, a wire is 5 pixels wide in a picture of this size. */
const FULL_PICTURE = 16_384, MAX_SCALE = 6;

export async function makeProject(path: string, { inputs, layer }: Command): Promise<number> {
  const tracing = inputs.find(isTracing), title = basename(resolve(path));
  const importer = tracing && await (await loadJob("import")).openTracing(tracing);
  using folder = new NewFolder(path, inputs);
  const photos: (ImageSize & { path: string })[] = [];
  for (const source of inputs.filter((it) => it !== tracing)) {
    const name = folder.copy(source), copy = folder.path + name;
    const image = await openImage(copy, folder.path).catch((error) => {
      // The copy is about to be removed, so a refusal names the file that was given.
      if (error instanceof Failure) error.message = error.message.replace(copy, () => source);
      throw error;
    });
    if (image.drawback) say(`nlconv: ${image.drawback}.`);
    photos.push({ ...upright(sizeOf(image, source)), path: name });
  }
  const { files, summary } = importer
    ? importer({ title, layer, photo: photos[0] })
    : { files: emptyProject(title, photos), summary: [] };
  for (const [name, text] of files) folder.write(name, text);
  folder.keep();

  for (const line of summary) say(printable(line));
  say(`Made a project in "${path}", with ${counted(photos.length, "photograph")}. To trace, run:`);
  say(`  nlconv --edit ${/^[\w./-]+$/.test(path) ? path : `"${path}"`}`);
  return 0;
}

function emptyProject(
  title: string,
  photos: readonly (ImageSize & { path: string })[],
): Map<string, string> {
  const side = photos[0] ? Math.max(photos[0].width, photos[0].height) : FULL_PICTURE;
  return starterFiles({
    title,
    scale: Number(Math.min(MAX_SCALE, FULL_PICTURE / side).toPrecision(1)),
    photos: photos.map((photo) => {
      const place = fillingPlace(shapeOf(photo));
      return { path: photo.path, place: { ...place, width: tidy(place.width) } };
    }),
  });
}
