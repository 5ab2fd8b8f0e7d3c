// The photograph of docs/guide.md, and a reader who does what that page says.

import { deepEqual, equal, match } from "./assert.ts";
import { launch, type Page } from "./browser.ts";
import { blocksOf, readPage } from "./manual.ts";
import { ROOT } from "./netlists.ts";
import { sharp } from "./photos.ts";
import { run, scratch, serve, succeed, until } from "./programs.ts";
import { Random } from "./random.ts";
import { goTo, rested } from "./running.ts";
import { tracer } from "./tracing.ts";

// These are in map units, with Y counted downwards.
const WIDTH = 256, HEIGHT = 80, PIXELS_PER_UNIT = 4;
const CELL = { top: 26, width: 40, height: 28 }, LEFTS = [48, 88, 128, 168];
const PORT_Y = 36, CLK_X = 7, Q_X = 33;
/** Where each wire starts and ends, from the left pad to the right one. */
const STOPS = [20, ...LEFTS.flatMap((left) => [left + CLK_X, left + Q_X]), 236];

export function guidePhotograph() {
  const random = new Random(1);
  const rect = (x, y, width, height, fill) =>
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${fill}"/>`;
  const square = (x, side, fill) => rect(x - side / 2, PORT_Y - side / 2, side, side, fill);
  const strips = Array.from({ length: 46 }, () => {
    const long = 3 + random.below(6), [across, down] = random.pick([[1, long], [long, 1], [2, 2]]);
    const x = 2 + random.below(CELL.width - 3 - across), y = 3 + random.below(23 - down);
    return rect(x, y, across, down, random.pick(["#38342c", "#9a6a52", "#a59c78"]));
  });
  const cell = rect(0, 0, CELL.width, CELL.height, "#2c2a24") +
    rect(0.5, 0, CELL.width - 1, CELL.height, "#5f6650") + strips.join("") +
    [0, CELL.height - 2].map((y) => rect(0.5, y, CELL.width - 1, 2, "#c2b894")).join("");
  const shapes = [
    rect(0, 0, WIDTH, HEIGHT, "#86806c"),
    ...LEFTS.map((left) => `<g transform="translate(${left} ${CELL.top})">${cell}</g>`),
    ...wires().map(([from, to]) => rect(from, PORT_Y - 0.8, to - from, 1.6, "#d8cfae")),
    ...STOPS.map((x, i) =>
      i % (STOPS.length - 1) === 0 ? square(x, 16, "#d8cfae") : square(x, 3, "#fff")
    ),
  ];
  const size = `width="${WIDTH * PIXELS_PER_UNIT}" height="${HEIGHT * PIXELS_PER_UNIT}"`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${WIDTH} ${HEIGHT}">`;
  return withGrain(sharp(new TextEncoder().encode(`${svg}${shapes.join("")}</svg>`)), random);
}

async function withGrain(image, random: Random) {
  const { data, info } = await image.blur(0.8).removeAlpha().raw()
    .toBuffer({ resolveWithObject: true });
  const pixels = Uint8ClampedArray.from(data, (value: number) => value + random.below(31) - 15);
  return sharp(pixels, { raw: { width: info.width, height: info.height, channels: 3 } });
}

function wires() {
  return STOPS.flatMap((x, i) => i % 2 === 0 ? [[x, STOPS[i + 1]]] : []);
}

/** Follows the guide with the installed command. `look` gets the page at each step worth a picture. */
export async function followGuide(look = async (_step: string, _page: Page) => {}) {
  const guide = readPage("docs/guide.md");
  const [start, lint, simulate] = blocksOf(guide, "sh");
  const [[allow], [logic, table]] = [blocksOf(guide, "nl"), blocksOf(guide, "text")];
  const [init, edit] = start.trim().split("\n");
  const names = [...guide.matchAll(/^\| `(.*?)`/gm)].map((it) => it[1]);

  using root = scratch();
  await succeed([Deno.execPath(), "task", "install"], {
    cwd: ROOT,
    env: { DENO_INSTALL_ROOT: root.cwd },
  });
  using folder = scratch({ "die.jpg": Deno.readFileSync(`${ROOT}docs/die.jpg`) });
  const terminal = { ...folder, env: { PATH: `${root.path("bin")}:${Deno.env.get("PATH")}` } };
  await succeed(["bash", "-ec", init], terminal);
  await using server = await serve(["env", ...edit.split(" ")], terminal);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url, {
    viewport: { width: 1400, height: 640 },
  });
  const hand = await tracer(page, server.url, [-HEIGHT / 2, WIDTH / 2, 2]);
  const choose = (name: string) =>
    page.locator("button:visible", { hasText: name }).first()
      .click();

  await choose("Type");
  await hand.click(-CELL.top, LEFTS[0]);
  await hand.click(-CELL.top - CELL.height, LEFTS[1]);
  await page.locator("#type-name:focus").pressSequentially("toggle");
  for (const [i, name] of ["clk", "q"].entries()) {
    await hand.click(-PORT_Y, STOPS[i + 1]);
    await page.locator(`#port-${i}:focus`).pressSequentially(name);
  }
  await look("type", page);
  await choose("Save the type and this cell");
  await hand.saved();

  await choose("Find");
  await hand.key("Enter");
  await page.waitForSelector("#find-cards .card");
  equal(await page.locator("#find-cards .card").count(), 3);

  await hand.key("Control+Enter");
  await page.waitForSelector("#find-cards .card", { state: "detached" });

  // The sheet of finds may have moved the view.
  const pen = await tracer(page, server.url, [-HEIGHT / 2, WIDTH / 2, 2]);
  await choose("Wire");
  for (const [i, ends] of wires().entries()) {
    await page.getByLabel("Name", { exact: true }).fill(names[i]);
    for (const x of ends) await pen.click(-PORT_Y, x);
    if (i === names.length - 1) await pen.key("Enter");
    await until(() => folder.read("counter/wires.nl").match(/^wire /gm)?.length === i + 1);
    await pen.saved();
  }
  await look("wires", page);

  const findings = async () => (await run(["bash", "-ec", lint], terminal)).stderr;
  deepEqual((await findings()).match(/\[[a-z-]+\]$/gm), ["[no-source]"]);
  folder.write(
    "counter/wires.nl",
    folder.read("counter/wires.nl").replace(/^wire clk/m, `${allow}$&`),
  );
  folder.write("counter/types.nl", folder.read("counter/types.nl") + logic);
  match(await findings(), /netlist is fine/);
  equal(await succeed(["bash", "-ec", simulate], terminal), table);

  await choose("Run");

  await page.selectOption("#run-clock", "clk");
  await page.click("#run-pause");
  await until(async () => Number(await page.inputValue("#run-edge")) > 2);
  await choose("Pause");
  await rested(page);
  await goTo(page, 8);
  await choose("Select");
  const map = (await page.locator("#map").boundingBox())!;
  // The bar of the run has made the map lower, and its middle has stayed.
  await page.mouse.click(
    pen.pixelOf(0, STOPS[6] + 3.5)[0],
    map.y + map.height / 2 + (PORT_Y - HEIGHT / 2) * 4,
  );
  const choice = page.getByRole("button", { name: "q[2]" });
  await choice.or(page.locator("#ask-why")).first().waitFor();
  if (await choice.count() > 0) await choice.first().click();
  await choose("Why?");
  await until(async () => /q\[1\][^]*q\[0\][^]*clk/.test(await page.innerText("#why")));
  await look("running", page);
  deepEqual(problems, []);
}
