import { renderHtml, renderJs, renderSv, renderSvg } from "../../render/mod.ts";
import { read } from "./netlists.ts";

/** The text outputs, which are the same for texts that mean the same. */
export function outputs(text: string) {
  const netlist = read(text);
  return [renderHtml(netlist), renderJs(netlist), renderSvg(netlist), renderSv(netlist).text];
}
