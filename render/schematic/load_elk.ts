import { importOnDemand } from "../../lib/on_demand.ts";

export function loadElk(): Promise<typeof import("./elk.ts")> {
  return importOnDemand("render/schematic/elk.ts");
}
