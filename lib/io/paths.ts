/** Questions about paths, and about the files that they lead to. */

/** A path that is written in a file of `folder`, which is empty or ends with its separator. */
export function pathFrom(folder: string, path: string): string {
  return /^([/\\]|[a-z]:)/i.test(path) ? path : folder + path;
}
