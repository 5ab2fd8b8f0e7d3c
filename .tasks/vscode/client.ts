export { LanguageClient } from "npm:vscode-languageclient@12.0.0/node";
