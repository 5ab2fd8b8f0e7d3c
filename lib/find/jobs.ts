/** The steps of a search that work on pixels. They take and give plain data, so workers can run them. */

import { getOrCreate } from "../util/collections.ts";
import { Band, type Peak, Stencil } from "./correlate.ts";
import { powerOfTwoFrom } from "./fft.ts";
import { damped, dampingFor, evened } from "./filters.ts";
import { crop, type Patch, type Picture, resample } from "./picture.ts";
import { continuityOf, skewOf } from "./skew.ts";

/** Pixels for a row's height: to measure the skew, to find the rows, and to tell cells apart. */
export const SURVEY = 64, COARSE = 24, FINE = 96;
/** The height of a fine band, which has a row in its middle. */
export const BAND_HEIGHT = 128;
/** A cell may lie this many fine pixels off the middle of its band. */
const SLACK = 7;
const LEAST_COARSE_SCORE = 0.3, LEAST_FINE_SCORE = 0.15;
/** Cells that score this much have one layout. */
const SAME_LAYOUT = 0.6, MAX_LAYOUTS = 4;

/** The pictures of one example. */
export interface Template {
  readonly coarse: Picture;
  readonly fine: Picture;
}

/** The surroundings of one example, and its length in row heights. */
export interface Sample {
  readonly coarse: Patch;
  readonly fine: Patch;
  readonly length: number;
}

/** A match of a template. Its place counts in row heights from the middle of the patch. */
export interface Hit extends Peak {
  readonly template: number;
}

/** The width of a band in which something of this length can lie, with room around it. */
export function bandWidthFor(length: number, resolution: number): number {
  return powerOfTwoFrom((length + 0.3) * resolution);
}

export class Jobs {
  #templates: readonly Template[] = [];
  #damping: Picture | undefined;
  /** By picture, and by the width of the band. */
  #stencils = new WeakMap<Picture, Map<number, Stencil>>();

  measureSkew(patches: readonly Patch[]): number {
    return skewOf(patches.map((it) => evened(resample(it), SURVEY)));
  }

  measureContinuity(patches: readonly Patch[]): number {
    return patches.reduce((sum, it) => sum + continuityOf(evened(resample(it), SURVEY)), 0);
  }

  measureDamping(patches: readonly Patch[]): Picture {
    return dampingFor(patches.map((it) => evened(resample(it), FINE)));
  }

  /** Sets what the later jobs work with. */
  load(damping: Picture, templates: readonly Template[]): void {
    this.#damping = damping;
    this.#templates = templates;
  }

  /** Gives the templates of one type by the samples' indices: of all, or of one for each layout. */
  learn(samples: readonly Sample[], keepsAll: boolean): [number, Template][] {
    const surroundings = samples.map(({ fine }) => this.#sharpened(fine));
    const templates = samples.map(({ coarse, length }, i) => ({
      coarse: middleOf(evened(resample(coarse), COARSE), length, COARSE),
      fine: middleOf(surroundings[i], length, FINE),
    }));
    if (keepsAll || samples.length === 1) return [...templates.entries()];
    const bands = surroundings.map((it) => new Band(it));
    const likeness = templates.map(({ fine }, i) =>
      bands.map((band, j) =>
        i === j ? SAME_LAYOUT : this.#centred(band, fine).reduce(
          (best, { score }) => Math.max(best, Math.min(score, SAME_LAYOUT)),
          0,
        )
      )
    );
    return representatives(likeness).map((i) => [i, templates[i]]);
  }

  /** Looks for these templates everywhere in a coarse patch. */
  scout(patch: Patch, templates: readonly number[]): Hit[] {
    const band = new Band(evened(resample(patch), COARSE)), last = band.height - COARSE;
    const hits: Hit[] = [], step = COARSE / 2;
    for (const template of templates) {
      const stencil = this.#stencil(this.#templates[template].coarse, band);
      for (let top = 0; top <= last; top += step) {
        const end = Math.min(top + step - 1, last);
        for (const peak of band.peaks(stencil, top, end, 2, LEAST_COARSE_SCORE)) {
          hits.push({ ...fromMiddle(peak, band, COARSE), template });
        }
      }
    }
    return hits;
  }

  /** Looks for every template along the middle of a fine band. */
  scan(patch: Patch): Hit[] {
    const band = new Band(this.#sharpened(patch));
    return this.#templates.flatMap(({ fine }, template) =>
      this.#alongMiddle(band, fine, LEAST_FINE_SCORE).map((peak) => ({ ...peak, template }))
    );
  }

  /** Tries these templates on the cell in the middle of a fine band. */
  compare(patch: Patch, templates: readonly number[]): Hit[] {
    const band = new Band(this.#sharpened(patch));
    return templates.flatMap((template) =>
      this.#centred(band, this.#templates[template].fine).map((peak) => ({ ...peak, template }))
    );
  }

  #sharpened(patch: Patch): Picture {
    return damped(evened(resample(patch), FINE), this.#damping!);
  }

  #centred(band: Band, picture: Picture): Peak[] {
    if (picture.width >= band.width) return [];
    return this.#alongMiddle(band, picture, 0).filter(({ x }) => Math.abs(x) <= SLACK / FINE);
  }

  #alongMiddle(band: Band, picture: Picture, least: number): Peak[] {
    const top = (band.height - picture.height) / 2;
    return band.peaks(this.#stencil(picture, band), top - SLACK, top + SLACK, SLACK, least)
      .map((peak) => fromMiddle(peak, band, FINE));
  }

  #stencil(picture: Picture, { width }: Band): Stencil {
    const byWidth = getOrCreate(this.#stencils, picture, () => new Map<number, Stencil>());
    return getOrCreate(byWidth, width, () => new Stencil(picture, width));
  }
}

function middleOf(picture: Picture, length: number, resolution: number): Picture {
  const width = 2 * Math.max(1, Math.round(length * resolution / 2));
  const top = (picture.height - resolution) / 2;
  return crop(picture, (picture.width - width) / 2, top, width, resolution);
}

function fromMiddle(peak: Peak, { width, height }: Band, resolution: number): Peak {
  return { ...peak, x: (peak.x - width / 2) / resolution, y: (peak.y - height / 2) / resolution };
}

/** Takes the sample that does most for the others, until all are covered. */
function representatives(likeness: readonly (readonly number[])[]): number[] {
  const chosen: number[] = [];
  let covered = likeness.map(() => 0);
  while (chosen.length < MAX_LAYOUTS && covered.some((it) => it < SAME_LAYOUT)) {
    const results = likeness.map((scores) => scores.map((it, j) => Math.max(it, covered[j])));
    const sums = results.map((scores) => scores.reduce((a, b) => a + b));
    chosen.push(sums.indexOf(Math.max(...sums)));
    covered = results[chosen.at(-1)!];
  }
  return chosen;
}
