// Makes the extension for VS Code in `.out`, or in the folder given.

import { resolve } from "node:path";
import { zipSync } from "npm:fflate@0.8.4";
import config from "../deno.json" with { type: "json" };
import { bundle } from "./bundle.ts";
import { ROOT } from "./run.ts";
import { GRAMMAR } from "./vscode/grammar.ts";

const { name, version } = config, description = "Netlists that are traced from die photographs";
const VSCODE_VERSIONS = "^1.91.0";

const manifest = {
  name,
  version,
  description,
  publisher: name,
  engines: { vscode: VSCODE_VERSIONS },
  main: "./extension.cjs",
  contributes: {
    languages: [{ id: "nl", extensions: [".nl"], configuration: "./language.json" }],
    grammars: [{ language: "nl", scopeName: GRAMMAR.scopeName, path: "./grammar.json" }],
    jsonValidation: [{ fileMatch: "*nlconv.json", url: "./nlconv.schema.json" }],
    configuration: {
      title: name,
      properties: {
        "nlconv.command": {
          type: "array",
          items: { type: "string" },
          default: [name],
          scope: "machine",
          description: "The program that runs nlconv, and its first arguments.",
        },
      },
    },
  },
};

const language = {
  comments: { lineComment: "#" },
  autoClosingPairs: [['"', '"']],
  wordPattern: String.raw`[\w~{}\[\]]+(?:-[\w~{}\[\]]+)*`,
};

const PACKAGE_MANIFEST = `<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${name}"/>
    <DisplayName>${name}</DisplayName>
    <Description>${description}</Description>
    <Properties>
      <Property Id="Microsoft.VisualStudio.Code.Engine" Value="${VSCODE_VERSIONS}"/>
    </Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets>
    <Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json"/>
  </Assets>
</PackageManifest>
`;

const CONTENT_TYPES = `<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
  <Default Extension=".json" ContentType="application/json"/>
  <Default Extension=".cjs" ContentType="application/javascript"/>
  <Default Extension=".vsixmanifest" ContentType="text/xml"/>
</Types>
`;

const files = {
  "[Content_Types].xml": CONTENT_TYPES,
  "extension.vsixmanifest": PACKAGE_MANIFEST,
  "extension/package.json": JSON.stringify(manifest, null, 2),
  "extension/language.json": JSON.stringify(language),
  "extension/grammar.json": JSON.stringify(GRAMMAR),
  "extension/nlconv.schema.json": Deno.readTextFileSync(`${ROOT}docs/nlconv.schema.json`),
  "extension/extension.cjs": Deno.readTextFileSync(`${ROOT}.tasks/vscode/extension.cjs`),
  "extension/client.cjs": bundle(".tasks/vscode/client.ts", ["--format=cjs", "--external=vscode"]),
};

const folder = resolve(Deno.args[0] ?? `${ROOT}.out`);
const path = resolve(folder, `${name}-${version}.vsix`);
const entries = Object.entries(files).map(([path, text]) => [path, new TextEncoder().encode(text)]);
Deno.mkdirSync(folder, { recursive: true });
Deno.writeFileSync(path, zipSync(Object.fromEntries(entries)));
console.log(path);
