import { request } from "node:http";
import { deepEqual, equal, match } from "../support/assert.ts";
import { NLCONV, nlconv, scratch, serve } from "../support/programs.ts";

/** Unlike `fetch`, this sends the path and the Host as they are given. */
function ask(url: string, path: string, more = {}) {
  return new Promise<number>((resolve, reject) => {
    request(
      url,
      { path, agent: false, ...more },
      (response) => response.resume().on("end", () => resolve(response.statusCode!)),
    )
      .on("error", reject).end();
  });
}

Deno.test("the server answers only for the site and its photographs, and only to loopback names", async () => {
  using folder = scratch({
    "a.nl": "wire w;",
    "die.jpg": "j",
    "tiles/0/0/0.png": "p",
    "tiles/secret.png": "s",
  });
  await using server = await serve([
    ...NLCONV,
    "--photo",
    "a=die.jpg",
    "--photo",
    "b=tiles",
    "a.nl",
  ], folder);
  match(server.url, /^http:\/\/127\.0\.0\.1:\d+\/$/);
  for (
    const path of [
      "/",
      "/index.html?view=w",
      "/netlist.html",
      "/data.json",
      "/photos/0.jpg",
      "/photos/1/0/0/0.png",
    ]
  ) {
    equal(await ask(server.url, path), 200, path);
  }
  for (
    const path of [
      "/a.nl",
      "/../a.nl",
      "/photos/1/secret.png",
      "/photos/1/0/0/../../secret.png",
      "/photos/1/..%2f..%2fa.nl",
      "/%",
    ]
  ) {
    equal(await ask(server.url, path), 404, path);
  }
  const withHost = (host: string) => ask(server.url, "/", { headers: { host } });
  deepEqual(
    await Promise.all(["localhost:1", "[::1]", "chip.example", "localhost.example"].map(withHost)),
    [200, 200, 403, 403],
  );
  equal(await ask(server.url, "/", { method: "POST" }), 405);

  const { code, stderr } = await nlconv(
    ["--serve", "--port", new URL(server.url).port, "a.nl"],
    folder,
  );
  equal(code, 1);
  match(stderr, /^nlconv: Port \d+ is in use: .*\n$/);
});
