import type { LayoutEngine } from "../../../schematic/layout.ts";
import { LAYOUT_SCRIPT } from "../../data.ts";
import { loadScript } from "./scripts.ts";

const NO_SCRIPT = `Schematics need the file ${LAYOUT_SCRIPT} beside this page.`;

let engine: Promise<LayoutEngine> | undefined;

/** It is large, so it waits for the first schematic. After a failure, the next one tries again. */
export function loadEngine(): Promise<LayoutEngine> {
  return engine ??= loadScript<new () => LayoutEngine>(LAYOUT_SCRIPT, "ELK", NO_SCRIPT).then(
    (Elk) => new Elk(),
    (error) => {
      engine = undefined;
      throw error;
    },
  );
}
