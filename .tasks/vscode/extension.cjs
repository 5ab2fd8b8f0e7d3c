// VS Code loads this. All that it does is to start the language server.

const { workspace } = require("vscode");
const { LanguageClient } = require("./client.cjs");

let client;

exports.activate = () => {
  const [command, ...args] = workspace.getConfiguration("nlconv").get("command");
  client = new LanguageClient("nlconv", { command, args: [...args, "--lsp"] }, {
    documentSelector: [{ language: "nl" }],
  });
  return client.start();
};

exports.deactivate = () => client?.stop();
