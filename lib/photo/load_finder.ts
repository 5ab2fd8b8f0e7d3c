import { importOnDemand } from "../on_demand.ts";
import { withSharp } from "./with_sharp.ts";

/** Loads the search for cells, or says why it cannot run here. */
export function loadFinder(): Promise<typeof import("./find_cells.ts")> {
  return withSharp("Cannot look for cells", () => importOnDemand("lib/photo/find_cells.ts"));
}
