import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";
import { aligned, cornersOfPhoto, fitOf } from "../../lib/geometry/photo_place.ts";
import { storedCorners } from "../../lib/photo/image.ts";
import { openImage } from "../../lib/photo/open_image.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { quartered, rowTiff, sharp } from "../support/photos.ts";
import { MAIN, NLCONV, nlconv, run, scratch, succeed, testWith } from "../support/programs.ts";

const large = () => quartered(2600, 1700);
const photosOf = (page: string) =>
  JSON.parse(/id="data"[^>]*>(.*?)<\/script>/.exec(page)![1]).photos;

testWith([], "each kind of photograph is tiled once, at full size, into the site", async () => {
  const grey = await large().greyscale().png().toBuffer();
  const files = {
    "a.jpg": await large().jpeg().toBuffer(),
    "b.png": await sharp(grey).toColourspace("grey16").png().toBuffer(),
    "c.tif": await large().toColourspace("rgb16").tiff({ compression: "deflate" }).toBuffer(),
    "d.webp": await large().ensureAlpha(0.5).webp({ effort: 0 }).toBuffer(),
    "small.png": await quartered(20, 40).png().toBuffer(),
  };
  using folder = scratch(files);
  await succeed([...NLCONV, "--init", "a/chip", ...Object.keys(files)], folder);
  equal(folder.read("a/chip/.nlconv-cache/.gitignore"), "*\n");
  // Without leave to load sharp, only the cache can give tiles.
  const { stderr } = await run(
    [Deno.execPath(), "run", "-q", "-RW", MAIN, "--site", "site", "a/chip"],
    folder,
  );
  equal(stderr, "");
  const photos = photosOf(folder.read("site/index.html"));
  deepEqual(photos.map(({ place }) => place.width), [256, 256, 256, 256, 128]);
  equal(photos[4].url, "photos/4.png");
  for (const [i, { url }] of photos.slice(0, 4).entries()) {
    const tile = (name: string) => sharp(folder.bytes(`site/${url.replace(/\{.*\}/, name)}`));
    const { width, height } = await tile("12/5_3").metadata();
    deepEqual([width, height], [2600 - 5 * 512 + 1, 1700 - 3 * 512 + 1]);
    const [red, green] = await tile("12/0_0").raw().toBuffer();
    ok(
      i === 1 ? red === green && red > 40 && red < 160 : red > 240 && green < 15,
      `${url}: ${red}`,
    );
  }
});

testWith(
  [],
  "--photo stretches, tiles and says so, and does without sharp if it must",
  async () => {
    using folder = scratch({ "die.jpg": await large().jpeg().toBuffer(), "a.nl": "" });
    const args = ["--site", "site", "--photo", "die=die.jpg", "a.nl"];
    const without = await run([Deno.execPath(), "run", "-RW", MAIN, ...args], folder);
    match(without.stderr, /sharp does not load: it needs --allow-ffi\. Run nlconv .* shown whole/);
    deepEqual([without.code, folder.list("site/photos")], [0, ["0.jpg"]]);
    for (let runs = 0; runs < 2; runs++) {
      match(
        (await nlconv(args, folder)).stderr,
        /^nlconv: "die.jpg" is not square.*init DIR die.jpg.\n$/,
      );
    }
    const [{ frame }] = photosOf(folder.read("site/index.html"));
    deepEqual(frame.corners, [{ y: 0, x: 0 }, { y: 0, x: 256 }, { y: -256, x: 0 }]);
  },
);

testWith([], "a damaged or oversized photograph is refused, and nothing is left", async () => {
  const jpeg = await large().jpeg().toBuffer(), huge = await quartered(2, 2).png().toBuffer();
  huge.writeUInt32BE(90_000, 16);
  huge.writeUInt32BE(90_000, 20);
  huge.writeUInt32BE(crc32(huge.subarray(12, 29)), 29);
  const cases = {
    "cut.jpg": [jpeg.subarray(0, jpeg.length >> 1), /is cut short/],
    "holed.jpg": [
      Buffer.concat([jpeg.subarray(0, 2000), jpeg.subarray(-2000)]),
      /Cannot tile .*(premature|corrupt)/i,
    ],
    "text.png": ["No picture", /"text.png" is damaged/],
    "text.tif": ["No picture", /Cannot tile .*unsupported/],
    "huge.png": [huge, /90000 × 90000 pixels, and the limit is/],
    "die.psd": ["8BPS", /save it as/],
  };
  for (const [name, [content, message]] of Object.entries(cases)) {
    using folder = scratch({ [name]: content });
    const { code, stderr } = await nlconv(["--init", "new/chip", name], folder);
    match(stderr, message);
    deepEqual([code, folder.list(), stderr.includes(`"${name}"`)], [1, [name], true]);
  }
});

Deno.test("--init makes a clean project, and only where nothing is in the way", async () => {
  using folder = scratch({ "used/notes.txt": "", "here/.git/HEAD": "" });
  match((await nlconv(["--init", "used"], folder)).stderr, /already holds "notes.txt"/);
  match((await nlconv(["--init", "here"], folder)).stderr, /nlconv edit here\n$/);
  await succeed([...NLCONV, "--lint", "--strict", "here"], folder);
});

Deno.test("aligning finds the place that the matches come from", () => {
  const from = { corner: { y: -3, x: 7 }, width: 100, rotation: 10 };
  const to = { corner: { y: 20, x: 40 }, width: 62.5, rotation: -75 };
  const [old, wanted] = [from, to].map((place) => cornersOfPhoto(place, 0.7));
  for (const count of [2, 3]) {
    deepEqual(aligned(from, old.slice(-count).map((it, i) => [it, wanted.slice(-count)[i]])), to);
  }
  equal(aligned(from, [[old[0], wanted[0]], [old[0], wanted[1]]]), undefined);
});

Deno.test("aligning mirrors a photograph where that fits, and mirrors it back", () => {
  const plain = { corner: { y: -3, x: 7 }, width: 100, rotation: 10 };
  const mirrored = { corner: { y: 20, x: 40 }, width: 62.5, rotation: -75, mirrored: true };
  for (const [from, to] of [[plain, mirrored], [mirrored, plain]]) {
    const [old, wanted] = [from, to].map((place) => cornersOfPhoto(place, 0.7).slice(1));
    deepEqual(aligned(from, old.map((it, i) => [it, wanted[i]])), to);
  }
});

Deno.test("a fit is judged by how far its pairs miss", () => {
  const fit = (...pairs: number[][]) =>
    fitOf(pairs.map(([y, x, toY, toX]) => [{ y, x }, { y: toY, x: toX }]))!;
  const judge = (third: number[]) => {
    const { verdict, mirrors } = fit([0, 0, 0, 0], [0, 100, 0, 100], third);
    return verdict + (mirrors ? " mirrored" : "");
  };
  deepEqual(
    [[80, 0, 80.5, 0], [80, 0, -80.5, 0], [80, 0, 88, 0], [80, 0, 30, 60], [0.2, 50, -0.2, 50]].map(
      judge,
    ),
    ["good", "good mirrored", "bad", "bad", "ambiguous"],
  );
  deepEqual(fit([0, -9, 0, -9], [0, 9, 0, 9], [0, 0, 3, 0]).misses, [1, 1, 2]);
});

async function tilesOf(folder, name: string) {
  const listener = { onNotice() {}, onProgress() {} };
  return (await openImage(folder.path(name), folder.path(""), listener)).tiles!;
}

testWith([], "a narrow or unusual range of values is stretched", async () => {
  const row = (...values: number[]) => values.flatMap((it) => Array(24).fill(it));
  const twelveBits = rowTiff(new Uint16Array(row(0, 2048, 4095)));
  const files = {
    "12.tif": twelveBits,
    "12.png": await sharp(twelveBits).toColourspace("grey16").png().toBuffer(),
    "12-colour.tif": rowTiff(new Uint16Array(row(0, 2048, 4095)), 3),
    "16.tif": rowTiff(new Uint16Array(row(0, 32768, 65535))),
    "signed.tif": rowTiff(new Int16Array(row(-500, 0, 500))),
    "32.tif": rowTiff(new Uint32Array(row(0, 70_000, 140_000))),
    "float.tif": rowTiff(new Float32Array([...row(0, 0.5, 1), NaN])),
    // This is linear light, in which a middle grey is 21.4%.
    "float-colour.tif": rowTiff(new Float32Array(row(0, 214, 1000)), 3),
  };
  using folder = scratch(files);
  for (const name of Object.keys(files)) {
    const tiles = await tilesOf(folder, name), level = Math.ceil(Math.log2(tiles.width));
    const greys = await sharp(`${tiles.folder}/${level}/0_0.jpeg`).greyscale().raw().toBuffer();
    const found = [1, 3, 5].map((sixths) => greys[Math.floor(sixths * tiles.width / 6)]);
    ok(found.every((it, i) => Math.abs(it - 127.5 * i) < 4), `${name}: ${found}`);
  }

  const { folder: old, isRangeChecked: _, ...pyramid } = await tilesOf(folder, "12.tif");
  Deno.writeTextFileSync(`${old}/pyramid.json`, JSON.stringify(pyramid));
  ok((await tilesOf(folder, "12.tif")).isRangeChecked, "an older release's tiles are cut again");
});

testWith([], "a JPEG with a phone's sloppy header opens", async () => {
  const jpeg = await large().jpeg().toBuffer();
  // This byte is the last coefficient of the scan, which should be 63.
  jpeg[jpeg.indexOf("ffda", 0, "hex") + 12] = 0;
  using folder = scratch({ "phone.jpg": jpeg });
  const tiles = await tilesOf(folder, "phone.jpg");
  equal((await sharp(`${tiles.folder}/12/5_3.jpeg`).raw().toBuffer())[0], 255);
});

testWith(
  [],
  "init carries on after a run that was stopped, but replaces no other file",
  async () => {
    const die = await quartered(20, 40).png().toBuffer(), other = Buffer.from(die).fill(1, 60, 61);
    using folder = scratch({
      "die.png": die,
      "tiling/die.png": die,
      "copying/.die.png.part": die.subarray(0, 9),
      "used/die.png": other,
    });
    for (const name of ["tiling", "copying"]) {
      await succeed([...NLCONV, "init", name, "die.png"], folder);
      deepEqual(Buffer.from(folder.bytes(`${name}/die.png`)), die);
    }
    match((await nlconv(["init", "used", "die.png"], folder)).stderr, /already holds "die.png"/);
    match((await nlconv(["init", "new", "die.png", "tiling/die.png"], folder)).stderr, /Two files/);
  },
);

testWith([], "each EXIF orientation puts the corners where sharp does", async () => {
  for (let orientation = 1; orientation <= 8; orientation++) {
    const file = await quartered(2, 2).withMetadata({ orientation }).png().toBuffer();
    const pixels = await sharp(file).autoOrient().removeAlpha().raw().toBuffer();
    const clockwise = [0, 1, 3, 2].map((i) =>
      pixels.subarray(3 * i, 3 * i + 3).findIndex((it) => it > 128)
    );
    const isWhite = [0, 1, 3, 2].map((i) => pixels[3 * i] > 128 && pixels[3 * i + 1] > 128);
    const channels = clockwise.map((channel, i) => isWhite[i] ? -1 : channel);
    deepEqual(storedCorners({ width: 2, height: 2, orientation }, channels), [0, 1, 2]);
  }
});
