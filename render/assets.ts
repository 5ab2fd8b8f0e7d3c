/** Files that come inside npm packages. */

// Importing something from a package is what makes Deno fetch it, and `deno compile` embed it.
import "npm:@resvg/resvg-wasm@2.6.2";
import "npm:dejavu-fonts-ttf@2.37.3/package.json" with { type: "json" };
import "npm:leaflet@1.9.4/package.json" with { type: "json" };

export function readFont(): Promise<Uint8Array<ArrayBuffer>> {
  return readPackageFile("npm:dejavu-fonts-ttf@2.37.3/package.json", "ttf/DejaVuSansMono.ttf");
}

export function readResvgWasm(): Promise<Uint8Array<ArrayBuffer>> {
  return readPackageFile("npm:@resvg/resvg-wasm@2.6.2", "index_bg.wasm");
}

export function readLeafletStyle(): Promise<string> {
  return readPackageText("npm:leaflet@1.9.4/package.json", "dist/leaflet.css");
}

export async function readPackageText(specifier: string, path: string): Promise<string> {
  return new TextDecoder().decode(await readPackageFile(specifier, path));
}

/** Reads a file beside the one that a specifier names. */
async function readPackageFile(specifier: string, path: string): Promise<Uint8Array<ArrayBuffer>> {
  if (!("Deno" in globalThis)) throw new Error("nlconv runs on Deno, not on Node");
  return await Deno.readFile(new URL(path, import.meta.resolve(specifier)));
}
