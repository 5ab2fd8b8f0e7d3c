import { tooOldMessage } from "./lib/cli/deno_version.ts";

const refusal = tooOldMessage(Deno.version.deno);
if (refusal) {
  console.error(refusal);
  Deno.exit(1);
}
// Only now, since an old Deno may fail to load the rest.
const { run } = await import("./lib/cli/run.ts");
Deno.exit(await run(Deno.args));
