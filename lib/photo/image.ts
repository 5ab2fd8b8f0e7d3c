/** What is known of an image file. */

export interface ImageSize {
  /** In pixels as they are stored, which may be on their side. */
  readonly width: number;
  readonly height: number;
  /** EXIF's number for how to turn and mirror it, from 1 to 8. */
  readonly orientation: number;
}

export interface Pyramid extends ImageSize {
  /** The tiles' extension. */
  readonly format: string;
}

export const TILE_SIZE = 512;

export const IMAGE_TYPES: ReadonlyMap<string, string> = new Map([
  ["avif", "image/avif"],
  ["gif", "image/gif"],
  ["jpeg", "image/jpeg"],
  ["jpg", "image/jpeg"],
  ["png", "image/png"],
  ["svg", "image/svg+xml"],
  ["webp", "image/webp"],
]);

/** For each orientation, the upright corners at which the stored top left, top right and bottom left lie. */
const STORED_CORNERS = ["013", "102", "231", "320", "031", "120", "213", "302"];

export function extensionOf(path: string): string {
  return path.slice(path.lastIndexOf(".") + 1).toLowerCase();
}

export function upright({ width, height, orientation }: ImageSize): ImageSize {
  return orientation > 4
    ? { width: height, height: width, orientation: 1 }
    : { width, height, orientation: 1 };
}

/** The height over the width, when it is upright. */
export function shapeOf(size: ImageSize): number {
  const { width, height } = upright(size);
  return height / width;
}

/** `corners` run clockwise from the top left of the upright picture. */
export function storedCorners<T>({ orientation }: ImageSize, corners: readonly T[]): T[] {
  return Array.from(STORED_CORNERS[orientation - 1] ?? "013", (index) => corners[Number(index)]);
}

/** Each level is half the size of the next, and the last is the whole picture. */
export function tilesByLevel({ width, height, format }: Pyramid): string[][] {
  const top = Math.ceil(Math.log2(Math.max(width, height)));
  return Array.from({ length: top + 1 }, (_, level) => {
    const span = TILE_SIZE * 2 ** (top - level), columns = Math.ceil(width / span);
    return Array.from(
      { length: columns * Math.ceil(height / span) },
      (_, i) => `${level}/${i % columns}_${Math.floor(i / columns)}.${format}`,
    );
  });
}
