/** Loads the modules that need `sharp`, which is native code and may be missing. */

import { Failure } from "../io/failure.ts";

/** The package `sharp` cannot be loaded. */
export class NoSharp extends Failure {}

const REMEDY = Deno.build.standalone
  ? "A standalone binary lacks it, so run nlconv with Deno"
  : 'Run nlconv once with "deno run -A" and a network, or after "npm install sharp" in a package';

/** `refusal` says what cannot be done without it. */
export async function withSharp<Module>(
  refusal: string,
  load: () => Promise<Module>,
): Promise<Module> {
  try {
    // Without leave, loading would stop the run with a question.
    if (Deno.permissions.querySync({ name: "ffi" }).state !== "granted") {
      throw new Error("it needs --allow-ffi");
    }
    return await load();
  } catch (error) {
    throw new NoSharp(
      `${refusal}, because the package sharp does not load: ` +
        `${(error as Error).message.split("\n")[0].replace(/\.$/, "")}. ${REMEDY}`,
    );
  }
}
