export { renderSchematic } from "../../../render/schematic/schematic.ts";
