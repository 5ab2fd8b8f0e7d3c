/** Learns what a family's cells look like. */

import { compose, heightOf, type Point, widthOf } from "../geometry/plane.ts";
import { counted } from "../util/messages.ts";
import { POSES } from "./correlate.ts";
import {
  crosswise,
  type Example,
  familiesOf,
  type Family,
  lengthAlongRow,
  type Member,
  sampleOf,
  spread,
} from "./examples.ts";
import type { Reading } from "./found.ts";
import { Frame } from "./frame.ts";
import { CannotSearch, type Host } from "./host.ts";
import { BAND_HEIGHT, bandWidthFor, COARSE, FINE, type Hit, SURVEY } from "./jobs.ts";
import type { Patch } from "./picture.ts";

export interface Sampling {
  /** So many cells of a type are looked at, however many are traced. */
  readonly count: number;
  /** Whether they all become templates, and not just one of each layout. */
  readonly keepsAll: boolean;
}

/** In a row of fewer pixels than this, types cannot be told apart. */
const LEAST_ROW_PIXELS = 24;
const EACH_LAYOUT: Sampling = { count: 12, keepsAll: false };
/** A lone box that is this many times as long as wide is taken to stand across its row. */
const MAX_ROW_ASPECT = 3.5;
const SKEW_SAMPLES = 8, SKEW_SIDE = 6 * SURVEY, DAMPING_SAMPLES = 48;

/** The families that the photograph shows well enough. There is at least one. */
export async function searchableFamilies(
  examples: readonly Example[],
  host: Host,
): Promise<Family[]> {
  const shown = familiesOf(examples.filter(({ box }) => host.shows(box)));
  if (shown.length === 0) {
    throw new CannotSearch(
      examples.length > 0 && !examples.some(({ box }) => host.shows(box))
        ? "There is no example to look for: no traced cell lies on the photograph"
        : "There is no example to look for: trace one cell of a type first",
    );
  }
  const families = await host.map(shown, (it) => alongItsRows(it, host));
  const pixelsOf = ({ height }: Family): number => height * host.pixelsPerUnit;
  if (pixelsOf(families[0]) < LEAST_ROW_PIXELS) {
    throw new CannotSearch(
      `The cells are too small to tell apart: their rows are ` +
        `${counted(Math.floor(pixelsOf(families[0])), "pixel")} high in the photograph, ` +
        `and need ${LEAST_ROW_PIXELS}. Use a photograph of higher resolution`,
    );
  }
  return families.filter((it) => pixelsOf(it) >= LEAST_ROW_PIXELS);
}

/** Where the boxes do not tell which way the rows run, the photograph does. */
async function alongItsRows(family: Family, host: Host): Promise<Family> {
  const other = crosswise(family);
  if (!other || other.height * MAX_ROW_ASPECT < family.height) return family;
  const [own, crossed] = await Promise.all([family, other].map(async ({ height, members }) => {
    const patches = await Promise.all(
      spread(members, SKEW_SAMPLES).map((member) => {
        const width = 3 * Math.ceil(SURVEY * lengthAlongRow(member) / height);
        const frame = new Frame(height, 0, member.isUpright);
        return host.read(frame.viewAround(member.box, SURVEY, width, SURVEY));
      }),
    );
    return await host.run("measureContinuity", patches);
  }));
  return crossed > own ? other : family;
}

/** The examples whose templates the host has loaded, in their order. */
export class Library {
  examples: readonly Member[] = [];
  /** For level rows, and for upright ones. */
  readonly frames: readonly Frame[];

  private constructor(readonly family: Family, skew: number, readonly host: Host) {
    this.frames = [false, true].map((isUpright) => new Frame(family.height, skew, isUpright));
  }

  static async learn(family: Family, host: Host, sampling = EACH_LAYOUT): Promise<Library> {
    const level = new Frame(family.height, 0, false);
    const surroundings = await host.map(
      spread(family.members, SKEW_SAMPLES),
      ({ box }) => host.read(level.viewAround(box, SURVEY, SKEW_SIDE, SKEW_SIDE)),
    );
    const library = new Library(family, await host.run("measureSkew", surroundings), host);
    await library.#load(sampling);
    return library;
  }

  frameOf({ isUpright }: Member): Frame {
    return this.frames[Number(isUpright)];
  }

  /** In row heights. */
  lengthOf(member: Member): number {
    return lengthAlongRow(member) / this.family.height;
  }

  /** The band that has a cell in its middle. */
  bandAround(member: Member, resolution = FINE): Promise<Patch> {
    const width = bandWidthFor(this.lengthOf(member), resolution);
    const height = resolution === FINE ? BAND_HEIGHT : 2 * resolution;
    return this.host.read(this.frameOf(member).viewAround(member.box, resolution, width, height));
  }

  /** What a hit means on the map. `place` is its centre in the frame. */
  readingOf({ template, pose, score }: Hit, frame: Frame, place: Point): Reading {
    const example = this.examples[template], { box, isUpright } = example;
    const across = (isUpright ? widthOf(box) : heightOf(box)) / this.family.height;
    const posed = compose(this.frameOf(example).into(example.orientation), POSES[pose]);
    return {
      type: example.type,
      orientation: frame.outOf(posed),
      box: frame.boxAt(place, this.lengthOf(example), across),
      score: Number(Math.min(score, 1).toFixed(3)),
      example: example.name,
    };
  }

  async #load({ count, keepsAll }: Sampling): Promise<void> {
    const { host, family: { members } } = this;
    const squares = await host.map(
      spread(members, DAMPING_SAMPLES),
      (it) => host.read(this.frameOf(it).viewAround(it.box, FINE, BAND_HEIGHT, BAND_HEIGHT)),
    );
    const damping = await host.run("measureDamping", squares);
    await host.load(damping, []);

    const types = [...Map.groupBy(members, (it) => it.type).values()];
    const learnt = (await host.map(types, async (cells) => {
      const picked = sampleOf(cells, count);
      const samples = await Promise.all(picked.map(async (it) => ({
        coarse: await this.bandAround(it, COARSE),
        fine: await this.bandAround(it),
        length: this.lengthOf(it),
      })));
      return (await host.run("learn", samples, keepsAll))
        .map(([i, template]) => ({ example: picked[i], template }));
    })).flat();
    this.examples = learnt.map((it) => it.example);
    await host.load(damping, learnt.map((it) => it.template));
  }
}
