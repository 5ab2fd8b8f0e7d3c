import { request } from "node:http";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { NLCONV, nlconv, scratch, serve, until } from "../support/programs.ts";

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

Deno.test("each save is announced alike as an event and on a WebSocket", async () => {
  using folder = scratch({ "a.nl": "wire w;" });
  await using server = await serve([...NLCONV, "a.nl"], folder);
  const response = await fetch(`${server.url}events`);
  equal(response.headers.get("content-type"), "text/event-stream");
  const events = response.body!.pipeThrough(new TextDecoderStream()).getReader();
  const socket = new WebSocket(`${server.url.replace("http", "ws")}events`), messages = [];
  socket.onmessage = ({ data }) => messages.push(data);

  for (const count of [1, 2]) {
    if (count === 2) folder.write("a.nl", "wire saved;");
    await until(() => messages.length === count);
    const { live } = await (await fetch(`${server.url}data.json`)).json();
    deepEqual([messages.at(-1), (await events.read()).value], [
      live.version,
      `data: ${live.version}\n\n`,
    ]);
  }
  ok(messages[0] !== messages[1]);
  await events.cancel();
  await new Promise((resolve) => (socket.onclose = resolve, socket.close()));
});

Deno.test("a WebSocket is refused to another site's page, and without its key", async () => {
  using folder = scratch({ "a.nl": "wire w;" });
  await using server = await serve([...NLCONV, "a.nl"], folder);
  const from = (origin: string) =>
    ask(server.url, "/events", {
      headers: { connection: "upgrade", upgrade: "websocket", origin },
    });
  deepEqual(
    await Promise.all(["https://chip.example", "null", "http://localhost:1"].map(from)),
    [403, 403, 400],
  );
});
