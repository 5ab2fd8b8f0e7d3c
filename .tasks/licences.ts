import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

/** A comment with the licence of each npm package that these files come from. */
export function licenceNotices(files: readonly string[]): string {
  const folders = new Set(files.flatMap((file) => packageFolderOf(file) ?? []));
  return Array.from(folders, noticeOf).sort().join("");
}

function packageFolderOf(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  // A package's subfolder may have a manifest too, but only the package's own lies in a folder
  // that is named after its version.
  const isPackage = existsSync(join(folder, "package.json")) &&
    /[\\/]\d+\.\d+\.\d+[^\\/]*$/.test(folder);
  return isPackage ? folder : packageFolderOf(folder);
}

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(Deno.readTextFileSync(join(folder, "package.json")));
  const files = Array.from(Deno.readDirSync(folder), (entry) => entry.name)
    .filter((file) => /^(licen[cs]e|copying|notice)/i.test(file)).sort();
  if (files.length === 0) throw new Error(`${name} ${version} has no licence file to pass on`);
  const text = files.map((file) => Deno.readTextFileSync(join(folder, file)).trim()).join("\n\n");
  return `/*! ${name} ${version}\n\n${text.replaceAll("\r", "").replaceAll("*/", "* /")}\n*/\n`;
}
