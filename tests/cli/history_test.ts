import { History } from "../../lib/server/history.ts";
import { deepEqual, equal } from "../support/assert.ts";

Deno.test("the history gives back the last 500 steps byte for byte, with typing between them", () => {
  const lines = Array.from({ length: 20 }, (_, i) => `line ${i}${["\n", "\r", "\r\n"][i % 3]}`);
  const changed = (index: number, text: string) => {
    lines[index % lines.length] = text;
    return new TextEncoder().encode(lines.join(""));
  };
  const history = new History();
  const steps = Array.from({ length: 510 }, (_, i) => {
    const before = changed(7 * i, i % 5 ? `typed ${i}\n` : "");
    changed(3 * i, "é\r");
    return { path: `${i % 2}.nl`, before, after: changed(11 * i, `edit ${i}`) };
  });
  for (const change of steps) history.record({ summary: "", changes: [change] });
  for (const { path, before, after } of steps.slice(10).reverse()) {
    const [kept] = history.next("undo").changes;
    deepEqual([kept.path, [...kept.before], [...kept.after]], [path, [...before], [...after]]);
    history.skip("undo");
  }
  equal(history.has("undo"), false);
});
