/** The package `elkjs`. Only `loadElk` leads here, so that nothing else has to fetch it. */

import manifest from "npm:elkjs@0.13.0/package.json" with { type: "json" };
import { readPackageText } from "../assets.ts";
import type { LayoutEngine } from "./layout.ts";

export async function startEngine(): Promise<LayoutEngine> {
  const { default: Elk } = await import("npm:elkjs@0.13.0/lib/elk.bundled.js");
  return new (Elk as unknown as new () => LayoutEngine)();
}

/** A classic script that defines the global `ELK`, and the terms that it comes under. */
export async function readScript(): Promise<string> {
  const { name, version, license, repository } = manifest;
  const script = await readPackageText("npm:elkjs@0.13.0/package.json", "lib/elk.bundled.js");
  return `/*! ${name} ${version}, under the ${license}. Its source is at ${repository.url} */\n${script}`;
}
