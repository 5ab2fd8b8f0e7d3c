import { dirname, join } from "node:path/posix";
import ts from "npm:typescript@6.0.3";
import { ROOT } from "./run.ts";

const RELATIVE_IMPORT = /(?<=(?:from |import\()")(\.[^"]*)\.tsx?(?=")/g;

/** The type declarations of some modules and of all that those need, by their paths. */
export function declarationsOf(entryPoints: readonly string[]): Map<string, string> {
  const paths = new Set(entryPoints), declarations = new Map<string, string>();
  for (const fileName of paths) {
    const { outputText } = ts.transpileDeclaration(Deno.readTextFileSync(ROOT + fileName), {
      fileName,
    });
    const text = outputText.replace(RELATIVE_IMPORT, (specifier, stem) => {
      paths.add(join(dirname(fileName), specifier));
      return `${stem}.js`;
    });
    declarations.set(fileName.replace(/tsx?$/, "d.ts"), text);
  }
  return declarations;
}
