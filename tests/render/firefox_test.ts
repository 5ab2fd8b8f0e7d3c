// The main paths of the map in Firefox. The other tests go into detail, in Chromium.

import { pathToFileURL } from "node:url";
import { deepEqual, equal, match } from "../support/assert.ts";
import { writeDie } from "../support/die.ts";
import { FIREFOX, launchFirefox, visitor } from "../support/firefox.ts";
import { DEMO_TEXT, edited } from "../support/netlists.ts";
import { colourAt, quartered } from "../support/photos.ts";
import { NLCONV, scratch, serve, succeed, testWith, until } from "../support/programs.ts";

const CHIP = `${DEMO_TEXT}\nsignal probe:blue; wire probe:probe @-20,10,-20,30;\n`;
const FILES = {
  "a.nl": CHIP,
  "b.nl": edited(CHIP, "-> sum1.a cy1.b", "-> cy1.b", "sum0.a cy0.b", "sum0.a cy0.b sum1.a"),
  "top.png": await quartered(64, 64).png().toBuffer(),
  "nlconv.json": JSON.stringify({
    files: ["a.nl"],
    photos: [{ path: "top.png" }],
    simulation: { clock: "clk", set: ["en=1", "up=1", "~rst=1@2"] },
  }),
};

type User = ReturnType<typeof visitor>;

const hasColour = ({ page, pixelIn }: User, colour: string, down = 0) =>
  until(async () => await colourAt(page, await pixelIn("#map", 0, down)) === colour);

const READING: Record<string, (user: User) => Promise<void>> = {
  async "a wire is painted over the photograph, and a click selects it"(user) {
    await user.open("view=-20,20,7");
    await hasColour(user, "b");
    await hasColour(user, "r", 100);
    await user.page.mouse.click(...await user.pixelIn("#map"));
    await user.sees("#selection h2", /probe/);
  },

  async "search, a formula, a link, the address and Back"(user) {
    await user.open("");
    await user.page.type("#search", "sum1");
    await user.sees("#results li", /sum1/);
    await user.page.keyboard.press("Enter");
    await user.sees("#formula", /=/);
    await until(async () => await user.parameter("view") === "c:sum1");
    await user.click('#selection a[href*="view=w:"]');
    await until(async () => (await user.parameter("view"))!.startsWith("w:"));
    await user.page.evaluate(() => history.back());
    await user.sees("#selection h2", /sum1/);
  },

  async "the wheel, a drag and the keys move the map"(user) {
    const reaches = (test: (camera: number[]) => boolean) =>
      until(async () => test((await user.parameter("view"))!.split(",").map(Number)));
    await user.open("view=-120,120,2");
    await user.drag("#map", 100);
    await reaches(([, x]) => x < 100);
    await user.page.keyboard.press("ArrowUp");
    await reaches(([y]) => y > -110);
    await user.page.keyboard.press("-");
    await reaches(([, , zoom]) => zoom === 1);
    await user.turnWheel("#map", -120);
    await reaches(([, , zoom]) => zoom > 1);
  },

  async "a schematic is laid out, and zooms"(user) {
    await user.open("view=c:ff1");
    await user.click("#open-schematic");
    await user.sees('#diagram [data-cell="sum1"]');
    const width = () => user.page.$eval("#diagram svg", (it) => it.getBoundingClientRect().width);
    const before = await width();
    await user.turnWheel("#diagram", -120);
    await until(async () => await width() > 1.2 * before);
  },

  async "a disagreement has two schematics"(user) {
    await user.open("");
    await user.click("#disagreements button");
    await until(async () => (await user.textsOf("#sides figure .ring")).length === 2);
  },

  async "the chip runs, with lights, waveforms and Why?"(user) {
    await user.open("view=w:q[0]&edge=4&watch=clk&watch=q");
    await user.sees("#run-edge", /^4$/);
    await user.click("#run-step");
    await user.sees("#run-edge", /^5$/);
    await user.sees(".wave text", /^2$/);
    await user.sees("#inputs .bar", /^rst$/);
    await user.click("#ask-why button");
    await user.sees("#why", /q\[0\] fell/);
    await until(() =>
      user.page.$eval(
        "canvas.lights",
        (it) => it.getContext("2d").getImageData(0, 0, it.width, it.height).data.some(Boolean),
      )
    );
    await user.click("#run-pause");
    await user.sees("#run-edge", /\d\d/);
  },

  async "the reference is searched"(user) {
    await user.open("");
    await user.click('a[href^="netlist.html"]');
    await user.page.waitForSelector("#w_phi");
    await user.page.locator("#search").fill("phi");
    await user.sees("#results li", /phi/);
    await user.page.keyboard.press("Enter");
    await user.sees("#w_phi:target");
  },
};

testWith([FIREFOX], "in Firefox", async (t) => {
  await using browser = await launchFirefox();
  const step = (name: string, site: string, path: (user: User) => Promise<void>) =>
    t.step(name, async () => {
      await using page = await browser.newPage();
      const user = visitor(page, site);
      await path(user);
      deepEqual(user.problems, []);
    });

  using folder = scratch(FILES);
  await succeed([...NLCONV, "compare", ".", "b.nl", "--site", "site"], folder);
  await using server = await serve([...NLCONV, ".", "--other", "b.nl"], folder);
  const sites = { "from a disk": pathToFileURL(folder.path("site/")).href, served: server.url };
  for (const [place, site] of Object.entries(sites)) {
    for (const [name, path] of Object.entries(READING)) await step(`${place}, ${name}`, site, path);
  }

  await step("a save shows at once", server.url, async (user) => {
    await user.open("view=-20,20,7");
    await hasColour(user, "b");
    folder.write("a.nl", edited(CHIP, "probe:blue", "probe:lime"));
    await hasColour(user, "g");
  });

  const text = "type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;\ncell a:inv rot0 @-14,10,-10,16;\n";
  using drawing = scratch({ "a.nl": text });
  await using editor = await serve([...NLCONV, "edit", "."], drawing);
  await step("a cell and a wire are drawn, and undone", editor.url, async (user) => {
    const { mouse, keyboard } = user.page, saved = () => user.sees('#tools[aria-busy="false"]');
    await user.open("view=-12,23,4");
    await keyboard.press("c");
    await mouse.click(...await user.pixelIn("#map", 160));
    await saved();
    await keyboard.press("w");
    for (const right of [-112, 112]) await mouse.click(...await user.pixelIn("#map", right));
    await saved();
    match(drawing.read("a.nl"), /cell (\w+):inv rot0.*wire \w+\s+a\.y -> \1\.in/s);
    await keyboard.down("Control");
    for (const key of "zz") await keyboard.press(key).then(saved);
    await keyboard.up("Control");
    equal(drawing.read("a.nl"), text);
  });

  using die = scratch();
  await writeDie(die.cwd);
  await using finder = await serve([...NLCONV, "edit", "."], die);
  await step("Find shows its finds, and one is accepted", finder.url, async (user) => {
    const cellCount = () => die.read("chip.nl").match(/^cell /gm)!.length, before = cellCount();
    await user.open("");
    for (const key of ["m", "Enter"] as const) await user.page.keyboard.press(key);
    await user.click("#find-cards .card:not(.gap)");
    await until(() => user.page.$eval("#find-cards img", (it) => it.naturalWidth > 0));
    await user.page.keyboard.press("a");
    await until(() => cellCount() === before + 1);
  });
});
