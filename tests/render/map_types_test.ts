import { settle, submit } from "../../render/site/app/state/editing.ts";
import { initialState, loadChip } from "../../render/site/app/state/state.ts";
import { retypeCells } from "../../render/site/app/tools/classifying.ts";
import { gripAt, gripTo, release, renamePort } from "../../render/site/app/tools/reshaping.ts";
import { packChip } from "../../render/site/pack.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { read } from "../support/netlists.ts";
import { NLCONV, scratch, serve, testWith } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const CHIP = `type inv in y:out @-4,0,0,6 in@-2,0 y@-2,6;
type buf a q:out @-4,0,0,6 a@-2,0 q@-1,6;
type wide in y:out @-4,0,0,8;
cell a:inv rot0 @-14,10,-10,16;
cell b:inv rot180 @-14,30,-10,36;
wire w a.y -> b.in @-12,16,-12,20,-6,20,-6,40,-12,40,-12,36;
`;

const stateOf = (text) => loadChip(initialState("", []), packChip(read(text), undefined));
const requestsOf = ({ outbox }) => outbox.map(({ request }) => request);

Deno.test("a port that is dragged on a cell lands there, in each orientation", () => {
  for (const turn of ["rot0", "rot90", "rot180", "rot270"].flatMap((it) => [it, `${it},flip`])) {
    const chip = (points) => `type t a @-4,0,0,4 a@${points}; cell u:t ${turn} @-14,10,-10,14;`;
    const state = stateOf(chip("-1,0")), [cell] = state.index.netlist.cells;
    const grip = gripAt(cell, cell.pins[0].polylines[0][0], 0.1), to = { y: -12.5, x: 11.25 };
    const [{ points: [{ y, x }] }] = requestsOf(release(state, cell, gripTo(grip, to, 0)));
    deepEqual(read(chip(`${y},${x}`)).cells[0].pins[0].polylines, [[to]], turn);
  }
});

Deno.test("a retyped cell keeps ports by name or place, and takes its type's size", () => {
  const toBuffer = retypeCells(stateOf(CHIP), ["a"], "buf");
  deepEqual(requestsOf(toBuffer)[0].changes[0].cells, [
    { cell: "a", ports: [{ from: "in", to: "a" }, { from: "y", to: undefined }] },
  ]);
  match(settle(toBuffer).message, /^Dropped "a.y" from "w"/);
  deepEqual(requestsOf(retypeCells(stateOf(CHIP), ["a"], "wide"))[0].changes, [
    { kind: "retype", type: "wide", cells: [{ cell: "a", ports: [] }] },
    { kind: "resize-cell", cell: "a", corners: [{ y: -14, x: 9 }, { y: -10, x: 17 }] },
  ]);
  const nearly = `type s @0,0,4,6; type t @0,0,4,6.25; cell a:s rot0 @0,0,4,5.75;
    define lint-tolerance 0.3;`;
  equal(requestsOf(retypeCells(stateOf(nearly), ["a"], "t"))[0].changes.length, 1);
  match(retypeCells(stateOf(CHIP), ["a"], "nor").message, /no type "nor"/);
});

Deno.test("edits that wait keep their turn, and follow those before them", () => {
  const waiting = retypeCells(submit(stateOf(CHIP), { kind: "redo" }), ["a"], "inv");
  const answered = loadChip(
    submit(waiting, { kind: "undo" }),
    packChip(read(CHIP.replace("a:inv", "a:wide")), undefined),
  );
  const [first, second] = requestsOf(settle(answered));
  deepEqual([first.changes[0].type, second.kind], ["inv", "undo"]);

  const port = { type: "inv", port: "in" };
  const renaming = renamePort(stateOf(CHIP), { kind: "rename-port", ...port, to: "d" });
  equal(requestsOf(settle(submit(renaming, { kind: "delete-port", ...port })))[0].port, "d");
});

testWith([CHROMIUM], "correcting types on the map", async (t) => {
  using folder = scratch({ "chip.nl": CHIP });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page, problems } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-14, 24, 4]);
  const has = async (...parts: string[]) => {
    await hand.saved();
    // The pointer hits a place only to the nearest pixel.
    const text = folder.read("chip.nl").replace(/-?\d+\.\d+/g, (it) => `${Math.round(+it)}`);
    for (const part of parts) ok(text.includes(part), `${part} is not in\n${text}`);
  };
  const enter = async (field: string, text: string) => {
    await page.click(field, { clickCount: 3 });
    await page.keyboard.press("Backspace");
    await page.keyboard.type(`${text}\n`);
  };

  await t.step("the type and the category of several cells, each as one step", async () => {
    await hand.click(-13, 13);
    await page.keyboard.down("Shift");
    await hand.click(-13, 33);
    await page.keyboard.up("Shift");
    await enter("#set-category", "alu");
    await enter("#retype", "buf");
    await has("a:buf", "b:buf", "16 ->alu;", "36 ->alu;", "category alu;", "wire w -> b.a @");
    match(await page.innerText("#message"), /Dropped "a.y" from "w"/);
    await hand.key("Control+z");
    await enter("#set-category", "");
    await has(CHIP);
  });

  await t.step("a category follows a name that is still being saved", async () => {
    await hand.click(-13, 13);
    await page.route("**/*", (route) => setTimeout(() => route.continue(), 400), { times: 1 });
    await page.fill("#rename", "first");
    await page.focus("#set-category");
    await page.keyboard.type("alu\n");
    await has("first:inv rot0 @-14,10,-10,16 ->alu;");
    await hand.key("Control+z");
    await hand.key("Control+z");
    await has(CHIP);
  });

  await t.step("ports and the box are dragged on a cell that is turned", async () => {
    await hand.click(-13, 33);
    await hand.key("e");
    await hand.drag([-12, 36], [-13, 36]);
    await has("in@-1,0", "-13,40,-13,36;");
    await hand.drag([-14, 30], [-14, 28]);
    await has("@-4,0,0,8 in@", "@-14,10,-10,18", "@-14,28,-10,36");
  });

  await t.step("ports are renamed, added, redirected and removed", async () => {
    await enter("#port-0", "d");
    await enter("#port-1", "out");
    await page.selectOption("#direction-1", "in");
    await page.selectOption("#type-colour", "teal");
    await enter("#new-port", "q");
    await hand.click(-10, 33);
    await has("inv:teal d out q:out @", "q@-4,3;", "wire w -> b.d a.out @");
    await page.selectOption("#direction-0", "out");
    await page.selectOption("#direction-1", "out");
    await has("wire w b.d -> a.out @");
    match(await page.innerText("#message"), /driven by both/);
    equal(await page.inputValue("#direction-1"), "in");
    await page.click('[aria-label="Remove the port d"]');
    await has("inv:teal out q:out @-4,0,0,8 out@", "wire w -> a.out @");
  });

  await t.step("a stray port is removed from a new type", async () => {
    await hand.key("t");
    await hand.click(-20, 10);
    await hand.click(-24, 16);
    await page.locator("#type-name:focus").fill("pad");
    await hand.click(-22, 12);
    await hand.click(-22, 16);
    await page.locator("#port-1:focus").fill("y");
    await page.locator('[aria-label="Remove this port"]').first().click();
    await hand.press("#finish");
    await has("type pad y:out @", "y@-22,16;");
  });
  deepEqual(problems.filter((it) => !it.includes("409")), []);
});
