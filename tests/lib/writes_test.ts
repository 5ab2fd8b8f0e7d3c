// Random changes to untidy files. NLCONV_SEEDS=5000 tries more of them.

import { Buffer } from "node:buffer";
import { applyChange } from "../../lib/edit/apply_change.ts";
import { insertion } from "../../lib/edit/lines.ts";
import { revise } from "../../lib/edit/revise.ts";
import { ALL_BUT_COMMENTS, scopeOfStep } from "../../lib/edit/scope.ts";
import { changesBetween } from "../../lib/io/save.ts";
import { analyse, applyEdits } from "../../lib/mod.ts";
import { reverse } from "../../lib/server/reverse.ts";
import { toPlain } from "../../lib/syntax/plain.ts";
import { deepEqual, equal, match, ok, throws } from "../support/assert.ts";
import { editClient, NLCONV, scratch, serve } from "../support/programs.ts";
import { Random } from "../support/random.ts";
import { randomTrial, untidyFile } from "../support/untidy.ts";

const SEEDS = Number(Deno.env.get("NLCONV_SEEDS") ?? 60);
const NAME = "chip.nl";

const read = (content) => analyse([{ name: NAME, content }]);
const asData = (value) => JSON.parse(JSON.stringify(value));

/** What a file says: its statements, its comments, and the statements that `allow` comments cover. */
function contentsOf({ files: [{ source, statements, allowances }] }) {
  return {
    statements: asData(statements.map(toPlain)),
    comments: source.text.match(/# (nlconv|note).*/g) ?? [],
    covered: allowances.map(({ span }) =>
      statements.findIndex((it) => it.span.start === span.start)
    ),
  };
}

function assertMade({ step, expected }, before, after) {
  const old = contentsOf(before), now = contentsOf(after);
  deepEqual(now.statements, asData(expected));
  if (step.kind === "join-wires") {
    // The `allow` comments of one wire move to the other.
    const coveredIn = ({ covered, statements }) =>
      covered.map((i) => statements[i].name ?? statements[i].target).map((it) =>
        it === step.other ? step.wire : it
      ).sort();
    deepEqual(now.comments.toSorted(), old.comments.toSorted());
    return deepEqual(coveredIn(now), coveredIn(old));
  }
  // A deletion leaves the other statements in their order, and these keep their kind and name.
  const keyOf = ({ kind, name, aliases }) => `${kind} ${name ?? aliases}`;
  const covered = old.covered.map((index) =>
    step.kind === "delete"
      ? expected.findIndex((it) => keyOf(it) === keyOf(old.statements[index]))
      : index
  );
  const gone = old.comments.filter((it) => it.includes("allow")).filter((_, i) => covered[i] < 0);
  deepEqual(now.comments, old.comments.filter((it) => !gone.includes(it)));
  deepEqual(now.covered, covered.filter((index) => index >= 0));
}

/** The guard must not stand in the way of an undo or a redo where nothing else has changed. */
function assertReversible(before, after) {
  const undone = reverse(changesBetween(before.inputs, after.inputs), after, []);
  equal(undone.after.files[0].source.text, before.files[0].source.text);
  // The server too reads what it saved, which has the old bytes even where line ends are mixed.
  const saved = undone.changes.length > 0 ? read(undone.changes[0].after) : undone.after;
  const redone = reverse(undone.changes, saved, []);
  equal(redone.after.files[0].source.text, after.files[0].source.text);
}

Deno.test("a sensible change to an untidy file is made, and changes nothing else", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed);
    let before = read(untidyFile(random));
    for (let turn = 0; turn < 8; turn++) {
      const trial = randomTrial(contentsOf(before).statements, NAME, random);
      try {
        ok(before.netlist, before.diagnostics[0]?.message);
        const after = applyChange(trial.step, before);
        assertMade(trial, before, after);
        assertReversible(before, after);
        before = after;
      } catch (cause) {
        const text = before.files[0].source.text;
        throw new Error(`Seed ${seed}: ${JSON.stringify(trial.step)} in\n${text}`, { cause });
      }
    }
  }
});

Deno.test("an undo passes the guard if its file has been edited since", () => {
  const before = read("wire a;\nwire c;\n"), after = read("wire a;\nwire b;\nwire c;\n");
  const undone = (text) => reverse(changesBetween(before.inputs, after.inputs), read(text), []);
  equal(
    undone("wire a;\nwire b;\nwire c;\n# x").after.files[0].source.text,
    "wire a;\nwire c;\n# x",
  );
  const allowed = "wire a;\n# nlconv: allow box-size\nwire b;\nwire c;\n";
  throws(() => undone(allowed), /apply to another statement/);
});

Deno.test("several changes at once give what they give in turn", () => {
  for (let seed = 0; seed < SEEDS; seed++) {
    const random = new Random(seed), before = read(untidyFile(random)), changes = [];
    let { statements } = contentsOf(before);
    while (changes.length < 4) {
      const { step, expected } = randomTrial(statements, NAME, random);
      changes.push(step);
      statements = asData(expected);
    }
    const after = applyChange({ kind: "all", changes }, before);
    deepEqual(contentsOf(after).statements, statements, `Seed ${seed}`);
  }
});

Deno.test("the server loses nothing that is typed between its changes, undos and redos", async () => {
  using folder = scratch({ [NAME]: "" });
  await using server = await serve([...NLCONV, "--edit", "."], { cwd: folder.path(".") });
  const edit = await editClient(server.url), path = folder.path(NAME);
  const onDisk = () => Buffer.from(Deno.readFileSync(path));
  const done = { undo: 0, redo: 0, undoAfterTyping: 0 };
  for (let seed = 0; seed < SEEDS / 20; seed++) {
    const random = new Random(seed);
    Deno.writeFileSync(path, untidyFile(random));
    let hasTyped = false;
    for (let turn = 0; turn < 25; turn++) {
      const bytes = onDisk(), before = read(bytes), { source } = before.files[0];
      const action = random.pick(["change", "change", "change", "type", "undo", "undo", "redo"]);
      const place = `Seed ${seed}, turn ${turn}: ${action} in\n${source.text}`;
      if (action === "type") {
        const lineStarts = before.files[0].statementSpans.map(({ start }) => start)
          .filter((start) => source.text[start - 1] === "\n");
        const [at, gap] = random.chance(0.5)
          ? [source.text.length, "\n"]
          : [random.pick(lineStarts) ?? 0, ""];
        const text = `${gap}wire typed${turn}; # note typed ${turn}${
          random.chance(0.5) && gap ? "" : "\n"
        }`;
        Deno.writeFileSync(
          path,
          applyEdits(before.inputs, [insertion(source, at, text)])[0].content,
        );
        hasTyped = true;
        continue;
      }
      const trial = action === "change" && randomTrial(contentsOf(before).statements, NAME, random);
      let answer = await edit(trial ? trial.step : { kind: action });
      if (answer.includes("have just changed")) answer = await edit(trial.step);
      const after = read(onDisk());
      if (trial) {
        equal(answer, "done", `${answer}. ${place}`);
        assertMade(trial, before, after);
        hasTyped = false;
      } else if (!/^\d{3} /.test(answer)) {
        done[action]++;
        // Only such an undo goes through the guard.
        if (hasTyped && action === "undo") done.undoAfterTyping++;
        const kept = (analysis) => {
          const { statements, comments } = contentsOf(analysis);
          return [
            statements.filter(({ name }) => /^typed/.test(name)),
            comments.filter((it) => !it.includes("allow")),
          ];
        };
        ok(after.netlist, place);
        deepEqual(kept(after), kept(before), place);
      } else {
        match(answer, /^409 /, place);
        await edit({ kind: "skip", move: action });
        ok(onDisk().equals(bytes), place);
      }
    }
  }
  ok(Object.values(done).every((count) => count > 0), JSON.stringify(done));
});

/** The edit is written `[old|new]`. */
function revised(marked: string, scope?) {
  const { 1: old, 2: text, index: start } = /\[([^|]*)\|([^\]]*)\]/.exec(marked)!;
  const before = read(marked.replace(/\[[^\]]*\]/, old)), { source } = before.files[0];
  const edits = [{ span: { source, start, end: start + old.length }, text }];
  return revise(before, edits, scope?.kind ? scopeOfStep(scope, before) : scope);
}

Deno.test("the guard refuses edits that change what they do not name", () => {
  const describing = { kind: "describe", of: "wire", name: "w", text: "d" };
  for (
    const [marked, message, scope] of [
      ["wire a; # note[\nwire b;\n|]wire c;", /1:9: .* alter this comment/],
      ["wire a; # note[|wire b;]", /alter this comment/],
      ["[|#]wire a;", /change the meaning of "wire"/],
      ['type t a doc[| "d"];', /1:10: .* meaning of "doc"/],
      ["type t y:inout; cell u:t; wire w [-> |]u.y;", /meaning of "u"/],
      ["# nlconv: allow box-size\n[wire a;\n|]wire b;", /apply to another statement/],
      ["# nlconv: allow box-size\n[|wire a;\n]wire b;", /apply to another statement/],
      ['wire w ["a" # note\n "b"|"d"];', /lose or alter this comment/, ALL_BUT_COMMENTS],
      ['wire w [@0,0,1,1|"d"];', /meaning of "@"/, describing],
      ['wire w["a"; wire v|"d"];', /meaning of ";"|meaning of "wire"/, describing],
      ['wire w[|"d"; wire v];', /add "wire"/, describing],
    ]
  ) throws(() => revised(marked, scope), message);
});

Deno.test("the guard lets edits change what they touch, however tightly they are cut", () => {
  for (
    const marked of [
      "wire a[|b];",
      "wire a @0,0,1,1[.5|];",
      "wire [a;\nwire |]b;",
      "[# nlconv: allow box-size\nwire a;\n|]wire b;",
      "type t a[|;]\nwire b;",
      "type t a[;|]\nwire b;",
    ]
  ) ok(revised(marked).netlist);
});
