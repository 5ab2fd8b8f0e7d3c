export { openProject } from "../project/project.ts";
