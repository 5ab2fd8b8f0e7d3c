import { basename } from "node:path";
import { analyse, positionAt } from "../../lib/mod.ts";
import { openEditor } from "../support/editor.ts";
import { NLCONV, scratch, succeed } from "../support/programs.ts";
import { measureInTurn, median, printRow, ratio } from "./measure.ts";

const EDITS = 1000, REQUESTS = 50;

/** A copy of some files, as a project. */
export function copyAsProject(files: string[]) {
  const names = files.map((file, i) => `${i}-${basename(file)}`);
  const contents = names.map((name, i) => [name, Deno.readFileSync(files[i])]);
  const folder = scratch({
    ...Object.fromEntries(contents),
    "nlconv.json": JSON.stringify({ files: names }),
  });
  return { ...folder, names };
}

export async function coldCheck(files: string[]) {
  const { check } = await measureInTurn({ check: [...NLCONV, "--", ...files] }, 9);
  printRow("a cold check", check);
  return check.seconds;
}

/** Types in the largest file. Each time runs from sending a message to having its answer. */
export async function benchEditor(files: string[]) {
  const check = await coldCheck(files);
  using folder = copyAsProject(files);
  const { files: parsed } = analyse(
    folder.names.map((name) => ({ name, content: folder.bytes(name) })),
  );
  const { source, statements } = parsed.reduce((a, b) =>
    a.source.text.length > b.source.text.length ? a : b
  );
  const connection = statements.findLast((it) => it.kind === "wire" && it.drains[0]).drains[0];
  await using editor = await openEditor(folder.cwd);
  await editor.open(source.name, `\n${source.text}`);

  const times: Record<string, number[]> = {};
  const time = async (what: string, work: () => Promise<unknown>) => {
    const start = performance.now();
    await work();
    (times[what] ??= []).push((performance.now() - start) / 1000);
  };
  const type = (line: string, code: string) => {
    const shown = editor.published(source.name, (codes) => codes.includes(code));
    const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
    editor.change(source.name, `${line}\n`, range);
    return shown;
  };
  const megabytes: string[] = [];
  for (let edit = 2; edit <= EDITS; edit += 2) {
    await time("from an edit to its error", () => type("cell typed:nope;", "unknown-type"));
    await time("from an edit to its finding", () => type('label "x" @20,-30;', "off-map"));
    if (edit % (EDITS / 5) > 0) continue;
    const kilobytes = await succeed(["ps", "-o", "rss=", "-p", String(editor.pid)]);
    megabytes.push((Number(kilobytes) / 1024).toFixed(0));
  }
  const { line, column } = positionAt(source, connection.start);
  for (let count = 0; count < REQUESTS; count++) {
    await type(`label "${count}" @${count + 1},-30;`, "off-map");
    for (const method of ["definition", "hover", "completion"]) {
      await time(method, () => editor.ask(method, source.name, line, column));
    }
  }
  for (const [what, all] of Object.entries(times)) {
    printRow(what, { seconds: median(all) }, `${ratio(median(all), check)} check`);
  }
  console.log(`  Memory after each fifth of ${EDITS} edits: ${megabytes.join(", ")} MB`);
}
