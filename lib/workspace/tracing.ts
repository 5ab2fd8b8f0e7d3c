/** Opens a Deroute tracing. This alone loads the ZIP and XML packages. */

import { type Imported, type ImportOptions, importTracing } from "../import/deroute.ts";
import { readTracing } from "../import/deroute_file.ts";
import { ImportError } from "../import/refusal.ts";
import { tooLarge } from "../import/xml.ts";
import { LIMITS } from "../limits.ts";
import { attempt, Failure } from "../io/failure.ts";

/** Reads and checks a tracing, and gives the function that imports it. */
export async function openTracing(path: string): Promise<(options: ImportOptions) => Imported> {
  const refuse = (error: unknown): never => {
    throw error instanceof ImportError
      ? new Failure(`Cannot import "${path}": ${error.message}`)
      : error;
  };
  const bytes = attempt(
    `Cannot read "${path}"`,
    () =>
      Deno.statSync(path).size > LIMITS.tracingBytes ? refuse(tooLarge()) : Deno.readFileSync(path),
  );
  const tracing = await readTracing(bytes).catch(refuse);
  return (options) => {
    try {
      return importTracing(tracing, options);
    } catch (error) {
      return refuse(error);
    }
  };
}
