// VS Code loads this. All that it does is to start the language server.
// deno-lint-ignore-file explicit-function-return-type -- JavaScript has no types.

const process = require("node:process");
const { workspace } = require("vscode");
const { LanguageClient } = require("./client.cjs");

let client;

exports.activate = () => {
  const words = [...workspace.getConfiguration("nlconv").get("command"), "--lsp"];
  client = new LanguageClient("nlconv", executableOf(words), {
    documentSelector: [{ language: "nl" }],
  });
  return client.start();
};

exports.deactivate = () => client?.stop();

/** On Windows, Deno and npm install a command as a `.cmd` file, which only the shell can start. */
function executableOf([command, ...args]) {
  if (process.platform !== "win32" || /\.exe$/i.test(command)) return { command, args };
  // Without this variable, the shell would prefer a program of that name in the open folder.
  const env = { ...process.env, NoDefaultCurrentDirectoryInExePath: "1" };
  return { command: [command, ...args].map(quoteForCmd).join(" "), options: { shell: true, env } };
}

/** Plain words stay bare, since a `.cmd` file that is called in quotes may not find its own folder. */
function quoteForCmd(word) {
  if (/^[\w.:/\\-]+$/.test(word)) return word;
  return `"${word.replace(/(\\*)("|$)/g, "$1$1$2$2")}"`;
}
