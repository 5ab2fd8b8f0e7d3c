/** The files other than netlists that a workspace's own projects name. */

import { pathFrom } from "../io/paths.ts";
import type { Workspace } from "./workspace.ts";

export function photoFilesOf({ projects }: Workspace): string[] {
  return projects.flatMap(({ folder, settings }) =>
    settings.photos.map(({ path }) => pathFrom(folder, path.value))
  );
}

export function memoryFilesOf({ projects }: Workspace): string[] {
  return projects.flatMap(({ folder, settings }) =>
    settings.simulation?.load.map(({ path }) => pathFrom(folder, path.value)) ?? []
  );
}
