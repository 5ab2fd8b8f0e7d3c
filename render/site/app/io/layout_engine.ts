/// <reference lib="dom" />

import type { LayoutEngine } from "../../../schematic/layout.ts";
import { LAYOUT_SCRIPT } from "../../data.ts";

let engine: Promise<LayoutEngine> | undefined;

/** It is large, so it waits for the first schematic. A script element works from a disk too. */
export function loadEngine(): Promise<LayoutEngine> {
  return engine ??= new Promise((resolve, reject) => {
    const script = document.createElement("script");
    script.src = LAYOUT_SCRIPT;
    script.onload = () => resolve(new (Reflect.get(globalThis, "ELK"))());
    script.onerror = () => {
      engine = undefined;
      reject(new Error(`Schematics need the file ${LAYOUT_SCRIPT} beside this page.`));
    };
    document.head.append(script);
  });
}
