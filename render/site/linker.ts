/**
 * Turns the browser's TypeScript into an import map of `data:` URLs. A page opened from a disk may
 * load no module from a file, and this needs no build step and no generated file.
 */

import { stripTypeScriptTypes } from "node:module";
import { readBrowserPackages } from "../assets.ts";
import { BROWSER_SOURCES } from "./sources.ts";

export interface BrowserCode {
  /** From specifier to URL. */
  readonly imports: Readonly<Record<string, string>>;
  readonly leafletStyle: string;
}

const ROOT = "nlconv:/";
export const ENTRY_MODULE = `${ROOT}render/site/app/main.ts`;

let linked: Promise<BrowserCode> | undefined;

export function linkBrowserCode(): Promise<BrowserCode> {
  return linked ??= link();
}

async function link(): Promise<BrowserCode> {
  const { modules: packages, leafletStyle } = await readBrowserPackages();
  const imports: Record<string, string> = {};
  const add = (specifier: string): void => {
    if (specifier in imports) return;
    imports[specifier] = "";
    const code = packages[specifier] ?? ownModule(specifier, add);
    imports[specifier] = `data:text/javascript;charset=utf-8,${
      code.replace(/[%#?\s]/g, escapeForUrl)
    }`;
  };
  add(ENTRY_MODULE);
  return { imports, leafletStyle };
}

/** A module as JavaScript, with absolute specifiers, each of which is passed to `add`. */
function ownModule(specifier: string, add: (specifier: string) => void): string {
  const source = BROWSER_SOURCES[specifier.slice(ROOT.length)];
  if (source === undefined) {
    throw new Error(`The map imports ${specifier}, which is not among its sources`);
  }
  const code = stripTypeScriptTypes(source).replace(
    /^(import\b[^;]*? from )"([^"]+)";/gm,
    (_, head, path) => {
      const absolute = path.startsWith(".") ? new URL(path, specifier).href : path;
      add(absolute);
      return `${head}"${absolute}";`;
    },
  );
  // With this, a browser's messages name the file instead of quoting all of it.
  return `${code}\n//# sourceURL=${specifier}`;
}

/** A space may stay as it is, which keeps the page small. */
function escapeForUrl(char: string): string {
  return char === " " ? char : encodeURIComponent(char);
}
