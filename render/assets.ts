/** Files that come inside npm packages. */

// Importing something from a package is what makes Deno fetch it, and `deno compile` embed it.
import "npm:@resvg/resvg-wasm@2.6.2";
import "npm:dejavu-fonts-ttf@2.37.3/package.json" with { type: "json" };
import "npm:flatbush@4.7.0";
import "npm:leaflet@1.9.4/package.json" with { type: "json" };

const LEAFLET = "npm:leaflet@1.9.4", FLATBUSH = "npm:flatbush@4.7.0";

export function readFont(): Promise<Uint8Array<ArrayBuffer>> {
  return Deno.readFile(
    locate("npm:dejavu-fonts-ttf@2.37.3/package.json", "ttf/DejaVuSansMono.ttf"),
  );
}

export function readResvgWasm(): Promise<Uint8Array<ArrayBuffer>> {
  return Deno.readFile(locate("npm:@resvg/resvg-wasm@2.6.2", "index_bg.wasm"));
}

/** The packages that the map imports, as modules with their licences, by specifier. */
export async function readBrowserPackages(): Promise<{
  modules: Readonly<Record<string, string | undefined>>;
  leafletStyle: string;
}> {
  const leaflet = (path: string): Promise<string> =>
    Deno.readTextFile(locate(`${LEAFLET}/package.json`, path));
  const flatbush = (path: string): Promise<string> => Deno.readTextFile(locate(FLATBUSH, path));
  return {
    modules: {
      [LEAFLET]: `/* ${await leaflet("LICENSE")} */\n${await leaflet("dist/leaflet-src.esm.js")}`
        .replace(/^\/\/# sourceMappingURL=.*/m, `//# sourceURL=${LEAFLET}`),
      // This build has its own dependency inside, and sets a global.
      [FLATBUSH]: `/* ${await flatbush("LICENSE")} */\n${await flatbush(
        "flatbush.js",
      )}\nexport default Flatbush;`,
    },
    leafletStyle: await leaflet("dist/leaflet.css"),
  };
}

/** A file beside the one that a specifier names. */
function locate(specifier: string, path: string): URL {
  return new URL(path, import.meta.resolve(specifier));
}
