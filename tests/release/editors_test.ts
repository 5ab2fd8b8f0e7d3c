import { createRequire } from "node:module";
import { GRAMMAR } from "../../.tasks/vscode/grammar.ts";
import { KEYWORDS } from "../../lib/names/vocabulary.ts";
import { deepEqual, equal, match, ok } from "../support/assert.ts";
import { DEMO_FILES, ROOT } from "../support/netlists.ts";
import {
  findProgram,
  nlconv,
  scratch,
  scratchWithCommand,
  succeed,
  testWith,
} from "../support/programs.ts";

testWith([findProgram("nvim")], "Neovim, set up as the manual says", async () => {
  const manual = Deno.readTextFileSync(`${ROOT}docs/editors.md`);
  const [current, older] = [...manual.matchAll(/```lua\n([^]*?)```/g)].map(([, lines]) => lines);
  const setup = `if vim.fn.has("nvim-0.11") == 1 then\n${current}else\n${older}end`;
  using folder = scratchWithCommand({
    ...Object.fromEntries(DEMO_FILES.map((it) => [it.split("/").at(-1), Deno.readFileSync(it)])),
    ".init.lua": setup,
  });
  const script = `luafile ${ROOT}tests/support/neovim.lua`;
  const seen = await succeed(
    ["nvim", "--headless", "-n", "-i", "NONE", "-u", ".init.lua", "wires.nl", "-c", script],
    { ...folder, env: { ...folder.env, CELL: "ff0" } },
  );
  const { problem, error, completions, definition } = JSON.parse(seen);
  equal(problem, undefined);
  match(error, /^Expected a port/);
  deepEqual(completions, ["q", "~q"]);
  match(definition, /^cells\.nl: cell ff0:dff/);
  ok(folder.read("wires.nl").includes("renamed.q") && !/\bff0\./.test(folder.read("wires.nl")));
  equal((await nlconv(["--lint", "--strict", "."], folder)).code, 0);
});

testWith(
  [findProgram("unzip")],
  "the extension holds what it names, and starts the server",
  async () => {
    using folder = scratch();
    const task = [Deno.execPath(), "task", "--quiet", "--config", `${ROOT}deno.json`, "vsix"];
    await succeed(["unzip", (await succeed([...task, folder.cwd])).trim()], folder);
    const { main, contributes } = JSON.parse(folder.read("extension/package.json"));
    for (const [, path] of JSON.stringify(contributes).matchAll(/"\.\/([^"]+)"/g)) {
      JSON.parse(folder.read(`extension/${path}`));
    }

    // This stands in for VS Code only as far as the client needs it in order to load.
    folder.write(
      "node_modules/vscode/index.js",
      `const workspace = { getConfiguration: () => ({ get: () => ["deno", "C:/My chips/main.ts"] }) };
    module.exports = new Proxy({ workspace }, { get: (own, key) => own[key] ?? class {} });`,
    );
    const require = createRequire(folder.path("extension/package.json"));
    equal(typeof require("./client.cjs").LanguageClient.prototype.start, "function");
    require.cache[require.resolve("./client.cjs")].exports = {
      LanguageClient: class {
        constructor(_name, readonly server) {}
        start = () => this.server;
      },
    };
    const { activate } = require(main), process = require("node:process");
    deepEqual(activate(), { command: "deno", args: ["C:/My chips/main.ts", "--lsp"] });

    const platform = Object.getOwnPropertyDescriptor(process, "platform")!;
    Object.defineProperty(process, "platform", { value: "win32" });
    try {
      const { command, options } = activate();
      deepEqual([command, options.shell], ['deno "C:/My chips/main.ts" --lsp', true]);
    } finally {
      Object.defineProperty(process, "platform", platform);
    }
  },
);

/** The words of a line that the grammar gives a scope. As in TextMate, the earliest match wins. */
function wordsIn(scope: string, line: string) {
  const rules = GRAMMAR.patterns.map((rule) => ({ ...rule, pattern: new RegExp(rule.match, "g") }));
  const words: string[] = [];
  for (let at = 0;;) {
    const [first] = rules.flatMap((rule) => {
      rule.pattern.lastIndex = at;
      const found = rule.pattern.exec(line);
      return found ? { found, name: rule.captures?.[1].name ?? rule.name } : [];
    }).sort((a, b) => a.found.index - b.found.index);
    if (!first) return words;
    if (first.name!.startsWith(scope)) words.push(first.found.at(-1)!);
    at = first.found.index + first.found[0].length;
  }
}

Deno.test("the extension's grammar colours the words of the language, and no names like them", () => {
  deepEqual(wordsIn("keyword.control", KEYWORDS.join(" memory; ")), [...KEYWORDS]);
  const words = (line: string) => wordsIn("constant.language", line).join(" ");
  equal(words("MEMORY ram: READ q, address a[0], write d if we;"), "READ address write");
  equal(words("logic pad: y = a if e weak, z = 1 WEAK;"), "weak WEAK");
  equal(words("wire read weak.y -> address.a write.a; # memory m: read q"), "");
});
