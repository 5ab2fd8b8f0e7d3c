import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { named, read } from "../support/netlists.ts";
import { colourAt, quartered } from "../support/photos.ts";
import { NLCONV, scratch, serve, succeed, testWith, until } from "../support/programs.ts";
import { traceFiveCells, tracer } from "../support/tracing.ts";

const CHIP = `type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;\r
cell a:inv rot0 @-14,10,-10,16; # first\r
cell b:inv rot0 @-14,30,-10,36;\r
cell c:inv rot0 @-24,30,-20,36;\r
wire w a.y -> b.in\r
  @-12,16,-12,23,-12,30;\r
type pad y:out @-4,0,0,6 y@-2,6; cell p:pad rot0 @-32,30,-28,36;\r
`;

async function editing(files: Record<string, string | Uint8Array>) {
  const stack = new AsyncDisposableStack(), folder = stack.use(scratch(files));
  const { url } = stack.use(await serve([...NLCONV, "--edit", "."], folder));
  const opened = await stack.use(await launch()).open(url);
  return { ...opened, folder, url, [Symbol.asyncDispose]: () => stack.disposeAsync() };
}

testWith([CHROMIUM], "from a photograph to a checked netlist, in few clicks", async () => {
  using folder = scratch({ "die.jpg": await quartered(3000, 2200).jpeg().toBuffer() });
  await succeed([...NLCONV, "--init", "chip", "die.jpg"], folder);
  await using server = await serve([...NLCONV, "--edit", "chip"], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const { clicks } = await traceFiveCells(page, server.url);
  ok(clicks <= 30, `${clicks} clicks`);
  await succeed([...NLCONV, "--lint", "--strict", "--allow", "open-input", "chip"], folder);

  const { cells, wires } = read(
    ["types", "cells", "wires"].map((it) => folder.read(`chip/${it}.nl`)).join(""),
  );
  deepEqual(cells.map(({ orientation: it }) => `${it!.rotation}${it!.flipped ? "f" : ""}`), [
    "0",
    "0",
    "0",
    "0f",
    "90",
  ]);
  deepEqual(
    cells.slice(1, 4).map(({ box }) => [box!.minX, box!.maxY]),
    cells.slice(0, 3).map(({ box }) => [box!.maxX, box!.maxY]),
  );
  deepEqual(
    wires.map(({ sources, drains }) =>
      [...sources, ...drains].map((it) => `${it.cell.name}.${it.port.name}`).join()
    ),
    ["nand2_1.y,nand2_2.a", "nand2_2.y,nand2_3.a", "nand2_3.y,nand2_4.a"],
  );
  deepEqual([await page.locator(".port b").count(), problems], [15, []]);
});

testWith([CHROMIUM], "changing what is there", async (t) => {
  await using map = await editing({ "chip.nl": CHIP });
  const { page, folder, url } = map, text = () => folder.read("chip.nl");
  const hand = await tracer(page, url, [-18, 24, 4]);
  const step = (name: string, work: () => Promise<unknown>) =>
    t.step(name, async () => {
      await work();
      await page.locator("#map").focus();
      for (let i = 0; i < 3; i++) await hand.key("Escape");
      while (await page.isEnabled("#edit-undo")) await hand.key("Control+z");
      equal(text(), CHIP);
    });

  await step("a dragged corner changes its own number, and redo makes it again", async () => {
    await hand.click(-12, 20);
    await page.waitForSelector("#source >> text=wire w a.y");
    match((await page.getAttribute("#source a", "href"))!, /^vscode:\/\/file\/.*chip\.nl:5$/);
    await hand.drag([-12, 23], [-16, 23]);
    const dragged = text();
    const { y, x } = named(read(dragged).wires, "w").polylines[0][1];
    ok(Math.hypot(y + 16, x - 23) < 0.1, `The corner is at ${y},${x}`);
    equal(dragged.replace(/(?<=@-12,16,)[^,]+,[^,]+/, "-12,23"), CHIP);
    await hand.key("Control+z");
    equal(text(), CHIP);
    await hand.key("Control+y");
    equal(text(), dragged);
  });
  await step("an end that is put on another port takes its connection along", async () => {
    await hand.click(-12, 20);
    await hand.drag([-12, 30], [-22, 30]);
    match(text(), /a\.y -> c\.in\r\n {2}@-12,16,-12,23,-22\.00,30;/);
  });
  await step("a branch starts on the wire", async () => {
    await hand.key("w");
    for (const [y, x] of [[-12.1, 20], [-22, 20], [-22, 30]]) await hand.click(y, x);
    await hand.saved();
    deepEqual(named(read(text()).wires, "w").drains.map((it) => it.cell.name), ["b", "c"]);
    match(text(), /30\r\n {2}@-12\.00,/);
  });
  await step("a cell is moved, turned, renamed, described and deleted", async () => {
    await hand.click(-21, 33);
    await hand.drag([-21, 33], [-21, 39.1]);
    match(text(), /cell c:inv rot0 @-24,36\.00,-20,42\.00;/);
    await hand.key("r");
    for (const [id, typed] of [["#rename", "~d"], ["#describe", 'Says "no"']]) {
      await page.fill(id, typed);
      await hand.key("Enter");
    }
    match(text(), /cell ~d:inv rot90 @-25\.00,37\.00,-19\.00,41\.00 "Says \\"no\\"";/);
    await hand.key("Delete");
    equal(text(), CHIP.replace(/cell c.*\r\n/, ""));
  });
  await step("typing goes on through a rename, however late its answer comes", async () => {
    await hand.click(-21, 33);
    const answer = Promise.withResolvers<void>();
    await page.route("**/edit", (route) => answer.promise.then(() => route.continue()), {
      times: 1,
    });
    await page.fill("#rename", "d");
    await page.click("#describe");
    await page.keyboard.type("for ");
    answer.resolve();
    await page.waitForSelector('#selection h2:has-text("d cell")');
    await page.keyboard.type("irq, r/w");
    await hand.key("Enter");
    equal(text(), CHIP.replace(/cell c(.*);/, 'cell d$1 "for irq, r/w";'));
  });
  await step("a field keeps its text and its focus through a save in an editor", async () => {
    await hand.click(-21, 33);
    await page.click("#describe");
    await page.keyboard.type("for ");
    folder.write("chip.nl", CHIP.replace(/cell c(.*);/, 'cell e$1 "Theirs";'));
    await page.waitForSelector("#selection .description >> text=Theirs");
    await page.keyboard.type("irq");
    equal(await page.inputValue("#describe"), "for irq");
    await hand.key("Escape");
    equal(await page.inputValue("#describe"), "Theirs");
    folder.write("chip.nl", CHIP);
    await page.waitForSelector('#selection h2:has-text("c cell")');
  });
  await step("adding to a description keeps its line breaks and its backslashes", async () => {
    const described = (more) => CHIP.replace(/(cell c.*);/, String.raw`$1 "a\\n b\nc${more}";`);
    folder.write("chip.nl", described(""));
    await hand.click(-21, 33);
    await page.waitForSelector("#selection .description");
    await page.fill("#describe", `${await page.inputValue("#describe")} d`);
    await hand.key("Enter");
    equal(text(), described(" d"));
    await hand.key("Control+z");
    folder.write("chip.nl", CHIP);
    await page.waitForSelector("#selection .description", { state: "detached" });
  });
  await step("Escape cancels a name, and Enter sends a refused description again", async () => {
    await hand.click(-21, 33);
    await page.fill("#rename", "d");
    await hand.key("Escape");
    deepEqual([await page.inputValue("#rename"), text()], ["c", CHIP]);
    await page.route("**/edit", (route) => route.fulfill({ status: 409, body: "No." }), {
      times: 1,
    });
    await page.fill("#describe", "Again");
    await hand.key("Enter");
    await page.waitForSelector("#message >> text=No.");
    await page.focus("#describe");
    await hand.key("Enter");
    equal(text(), CHIP.replace(/(cell c.*);/, '$1 "Again";'));
  });
  await step("a key in a menu is no shortcut, and a type outlasts a change of tool", async () => {
    await hand.key("t");
    for (const [y, x] of [[-20, 10], [-24, 16], [-22, 16]]) await hand.click(y, x);
    await page.fill("#port-0", "q");
    await page.focus("#direction-0");
    for (const key of "twcs") await page.keyboard.press(key);
    equal(await page.getAttribute("#tool-type", "aria-pressed"), "true");
    await hand.press("#tool-wire");
    await hand.press("#tool-type");
    deepEqual([await page.inputValue("#port-0"), await page.inputValue("#direction-0")], [
      "q",
      "tri",
    ]);
  });
  await step("a double click stamps one cell", async () => {
    await hand.key("c");
    await page.mouse.dblclick(...hand.pixelOf(-22, 13));
    await hand.saved();
    equal(read(text()).cells.length, read(CHIP).cells.length + 1);
  });
  await step("a wire that would add an error is refused, and stays drawn", async () => {
    await hand.key("w");
    await hand.click(-12, 36);
    await hand.click(-30, 36);
    await page.waitForSelector("#message >> text=is driven by both");
    deepEqual([text(), await page.locator(".sketch").count()], [CHIP, 1]);
  });
  await t.step("a finding lights up, and goes with its mark when it is fixed", async () => {
    folder.write("chip.nl", CHIP.replace("b.in", "c.in"));
    await page.locator("#findings li", { has: page.locator(".fix") }).locator("> button").first()
      .click();
    await page.waitForSelector("#map.dimmed .url-mark");
    await until(async () => await page.locator(".port.lit").count() === 3);
    await page.click(".fix");
    await page.waitForSelector(".url-mark", { state: "detached" });
    deepEqual([text(), await page.locator("#map.dimmed").count()], [CHIP, 0]);
  });
  await hand.key("?");
  match(await page.innerText("#keys"), /Stamp cells/);
  deepEqual(map.problems.filter((it) => !it.includes("409")), []);
});

testWith(
  [CHROMIUM],
  "photographs keep their shape, turn as EXIF says, and can be aligned",
  async () => {
    const project = { photos: [{ path: "a.jpg" }, { path: "b.png", width: 100 }] };
    await using map = await editing({
      "chip.nl": "",
      "nlconv.json": JSON.stringify(project),
      "a.jpg": await quartered(2000, 4000).withMetadata({ orientation: 6 }).jpeg().toBuffer(),
      "b.png": await quartered(200, 100).png().toBuffer(),
    });
    const { page, folder, url } = map, hand = await tracer(page, url, [-128, 128, 1]);
    const shows = (wanted: string, ...points: [number, number][]) =>
      until(async () => {
        const colours = [];
        for (const point of points) colours.push(await colourAt(page, hand.pixelOf(...point)));
        return colours.join() === wanted;
      });
    await shows("b,r,rgb,g,none", [-60, 124], [-60, 132], [-68, 124], [-124, 252], [-132, 128]);

    await page.selectOption("#photo", "1");
    await shows("r,g,none", [-20, 45], [-20, 55], [-20, 105]);
    await hand.press("#tool-align");
    // Its top edge is to run downwards, at half the size.
    for (const [y, x] of [[-10, 10], [-55, 145], [-10, 90], [-95, 145]]) await hand.click(y, x);
    await hand.key("Enter");
    const { corner, width, rotation } = JSON.parse(folder.read("nlconv.json")).photos[1];
    [...corner, width, rotation].forEach((it, i) =>
      ok(Math.abs(it - [-50, 150, 50, 90][i]) < 1, `${it}`)
    );
    await shows("r,g,b", [-60, 145], [-90, 145], [-60, 130]);
    await hand.key("Control+z");
    deepEqual([folder.read("nlconv.json"), map.problems], [JSON.stringify(project), []]);
  },
);

testWith([CHROMIUM], "the copy tool offers no name that is invalid or used", async () => {
  using folder = scratch({ "chip.nl": CHIP });
  await using server = await serve([...NLCONV, "chip.nl"], folder);
  await using browser = await launch();
  const { page } = await browser.open(server.url),
    hand = await tracer(page, server.url, [-18, 24, 4]);
  await hand.press("#draw-line");
  await hand.click(-12, 36);
  await hand.click(-22, 30);
  for (const [typed, offered] of [["a b", "b"], ["w", "b"], ["mine", "mine"]]) {
    await page.fill("#wire-name", typed);
    await until(async () => (await page.inputValue("#statement")).startsWith(`wire ${offered}\n`));
    equal(await page.locator("#name-problem").count(), +(typed !== offered));
  }
  folder.write("chip.nl", `${CHIP}wire mine;`);
  await until(async () => await page.inputValue("#wire-name") === "");
  equal(await page.locator("#tools").count(), 0);
});
