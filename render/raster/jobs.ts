import { type BandJob, type BandPart, drawBand } from "./band.ts";
import { drawPyramid, type Pyramid, type PyramidJob } from "./pyramid.ts";
import type { Rasteriser } from "./paint.ts";

export type Job = BandJob | PyramidJob;
export type ResultOf<J extends Job> = J extends BandJob ? BandPart[] : Pyramid;

export function runJob<J extends Job>(job: J, rasterise: Rasteriser): ResultOf<J> {
  const result = job.kind === "band" ? drawBand(job, rasterise) : drawPyramid(job, rasterise);
  return result as ResultOf<J>;
}
