import { tooOldMessage } from "./lib/cli/deno_version.ts";

if (!("Deno" in globalThis)) {
  console.error('nlconv: This runs on Deno, not on Node. Run "deno run -A npm:nlconv" instead');
  (await import("node:process")).exit(1);
}
const refusal = tooOldMessage(Deno.version.deno);
if (refusal) {
  console.error(refusal);
  Deno.exit(1);
}
// Only now, since an old Deno may fail to load the rest.
const { run } = await import("./lib/cli/run.ts");
Deno.exit(await run(Deno.args));
