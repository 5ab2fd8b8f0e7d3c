import type { EditRequest, Photo } from "../../render/site/data.ts";
import { isError } from "../diagnostics/log.ts";
import { applyEdits } from "../edit/apply.ts";
import { aligned } from "../geometry/photo_place.ts";
import { Failure } from "../io/failure.ts";
import { changesBetween, type FileChange } from "../io/save.ts";
import { placeEdits } from "../project/photos.ts";
import { parseProjectFile } from "../project/project_file.ts";
import type { Project } from "../workspace/project.ts";

/** The change to the project file that puts a photograph where its pairs of points say. */
export function planAlignment(
  { photo, matches }: Extract<EditRequest, { kind: "align" }>,
  projects: readonly Project[],
  photos: readonly Photo[],
): FileChange[] {
  const now = photos[photo]?.place;
  if (!now) throw new Failure("Only a project's photograph can be aligned");
  const place = aligned(now, matches);
  if (!place) throw new Failure("These points are too close together to align by");
  const { file, entry } = projects
    .flatMap(({ file, settings }) =>
      settings.photos.map((entry) => ({ file: file!, entry }))
    )[photo];
  const [edited] = applyEdits([file], placeEdits(entry, place));
  const error = parseProjectFile(edited).diagnostics.find(isError);
  if (error) throw new Failure(`These points put the photograph too far out: ${error.message}`);
  return changesBetween([file], [edited]);
}
