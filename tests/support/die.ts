// A made-up photograph of rows of cells, with uneven light, noise, wires and dirt, and its truth.

import { type Box, formatOrientation, type Orientation } from "../../lib/geometry/plane.ts";
import { sharp } from "./photos.ts";
import { Random } from "./random.ts";

export interface DieCell {
  readonly name: string;
  readonly type: string;
  /** Which of its type's layouts it has. Only `inv` has two. */
  readonly layout: number;
  readonly orientation: Orientation;
  readonly box: Box;
}

export interface Die {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
  readonly cells: readonly DieCell[];
}

export const PIXELS_PER_UNIT = 4, CELL_HEIGHT = 64;
const WIDTH = 800, ROW_PITCH = 112, MARGIN = 48;
/** Each layout's type, and its width in pixels. */
const LAYOUTS = [["inv", 24], ["inv", 24], ["nand", 36], ["nor", 36], ["mux", 60], ["dff", 108]];

/** Rows are level, and every other one is upside down. The first cells show each layout once. */
export function madeUpDie({ seed = 1, rows = 3 } = {}): Die {
  const random = new Random(seed), width = WIDTH, height = rows * ROW_PITCH + MARGIN;
  const grey = new Float32Array(width * height).fill(150), cells: DieCell[] = [];
  const layouts = LAYOUTS.map(([, width]) => drawLayout(width as number, random));
  for (let row = 0; row < rows; row++) {
    const top = MARGIN + row * ROW_PITCH, isUpsideDown = row % 2 === 1;
    for (let left = MARGIN;;) {
      const isFirst = cells.length < layouts.length;
      const index = isFirst ? cells.length : random.below(layouts.length);
      const [type, span] = LAYOUTS[index] as [string, number];
      if (left + span > width - MARGIN) break;
      const isMirrored = !isFirst && random.chance(0.4);
      layouts[index].forEach((value, i) => {
        const x = i % span, y = Math.floor(i / span);
        const line = top + (isUpsideDown ? CELL_HEIGHT - 1 - y : y);
        grey[line * width + left + (isMirrored ? span - 1 - x : x)] = value;
      });
      const [maxY, minX, minY, maxX] = [-top, left, -top - CELL_HEIGHT, left + span]
        .map((it) => it / PIXELS_PER_UNIT);
      cells.push({
        name: `u${cells.length + 1}`,
        type,
        layout: index === 1 ? 1 : 0,
        orientation: { rotation: isUpsideDown ? 180 : 0, flipped: isMirrored !== isUpsideDown },
        box: { minY, minX, maxY, maxX },
      });
      left += span;
    }
  }
  return { width, height, pixels: spoil(grey, width, height, random), cells };
}

/** Two rails, which all cells share, and strips and contacts of its own. */
function drawLayout(width: number, random: Random) {
  const values = new Float32Array(width * CELL_HEIGHT).fill(110);
  const fill = (left, top, across, down, value) => {
    for (let y = top; y < Math.min(top + down, CELL_HEIGHT); y++) {
      values.fill(value, y * width + left, y * width + Math.min(left + across, width));
    }
  };
  for (let i = 0; i < width; i++) {
    const long = 6 + random.below(16), [across, down] = random.pick([[3, long], [long, 3], [4, 4]]);
    fill(random.below(width), random.below(CELL_HEIGHT), across, down, random.pick([50, 170, 210]));
  }
  fill(0, 1, width, 5, 200);
  fill(0, CELL_HEIGHT - 6, width, 5, 200);
  return values;
}

function spoil(grey: Float32Array, width: number, height: number, random: Random) {
  for (let wire = 0; wire < height / 16; wire++) {
    const x = random.below(width - 2), top = random.below(height);
    for (let y = top; y < Math.min(height, top + 150); y++) {
      grey.fill(190, y * width + x, y * width + x + 2);
    }
  }
  for (let speck = 0; speck < height / 12; speck++) {
    const x = random.below(width), y = random.below(height), radius = 2 + random.below(7);
    for (let i = Math.max(0, y - radius) * width; i < Math.min(height, y + radius) * width; i++) {
      if (Math.hypot(i % width - x, Math.floor(i / width) - y) < radius) grey[i] *= 0.35;
    }
  }
  return Uint8Array.from(grey, (value, i) => {
    const light = 0.7 + 0.35 * (i % width) / width;
    return Math.max(0, Math.min(255, value * light + random.below(61) - 30));
  });
}

/** The first cell of each layout. */
export function examplesOf({ cells }: Die) {
  return cells.slice(0, LAYOUTS.length);
}

/** A netlist with all of the die's types, and these cells. */
export function netlistOfDie(cells: readonly DieCell[]) {
  const types = new Map(LAYOUTS as [string, number][]);
  return [
    ...[...types].map(([type, width]) =>
      `type ${type} a y:out @${-CELL_HEIGHT / PIXELS_PER_UNIT},0,0,${width / PIXELS_PER_UNIT};\n`
    ),
    ...cells.map(({ name, type, orientation, box: { minY, minX, maxY, maxX } }) =>
      `cell ${name}:${type} ${formatOrientation(orientation)} @${minY},${minX},${maxY},${maxX};\n`
    ),
  ].join("");
}

export function imageOfDie({ pixels, width, height }: Die) {
  return sharp(pixels, { raw: { width, height, channels: 1 } });
}

/** Writes a project of `die.png`, `chip.nl` and `nlconv.json` into a folder that exists. */
export async function writeDie(folder: string, die = madeUpDie(), traced = examplesOf(die)) {
  await imageOfDie(die).toFile(`${folder}/die.png`);
  const photos = [{ path: "die.png", corner: [0, 0], width: die.width / PIXELS_PER_UNIT }];
  Deno.writeTextFileSync(`${folder}/nlconv.json`, JSON.stringify({ files: ["*.nl"], photos }));
  Deno.writeTextFileSync(`${folder}/chip.nl`, netlistOfDie(traced));
  return die;
}
