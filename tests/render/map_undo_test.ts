import { equal } from "../support/assert.ts";
import { CHROMIUM, launch } from "../support/browser.ts";
import { NLCONV, scratch, serve, testWith } from "../support/programs.ts";
import { tracer } from "../support/tracing.ts";

const A = "cell a:inv rot0 @-14,10,-10,16;\n", B = "cell b:inv rot0 @-14,30,-10,36;\n";

testWith([CHROMIUM], "undo says what it undid, and a blocked step can be skipped", async () => {
  using folder = scratch({ "chip.nl": `type inv in y:out @-4,0,0,6;\n${A}${B}` });
  await using server = await serve([...NLCONV, "--edit", "."], folder);
  await using browser = await launch();
  const { page } = await browser.open(server.url);
  const hand = await tracer(page, server.url, [-18, 24, 4]);
  const says = (text: string) => page.locator("#message", { hasText: text }).waitFor();
  for (const x of [13, 33]) {
    await hand.click(-12, x);
    await hand.key("r");
  }
  folder.write("chip.nl", folder.read("chip.nl").replace(/\n$/, " # Mine\n"));
  await hand.press("#edit-undo");
  await says('Cannot undo turning the cell "b"');
  await hand.press("#edit-skip");
  await says('Skipped turning the cell "b"');
  await hand.press("#edit-undo");
  await says('Undid turning the cell "a"');
  equal(folder.read("chip.nl").includes(A), true);
  equal(await page.locator("#edit-skip").count(), 0);
});
