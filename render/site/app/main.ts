/** The map page's entry point. */

import type { PageData } from "../data.ts";
import { byId } from "./dom.ts";
import { followSaves } from "./live.ts";
import { MapApp } from "./map_app.ts";

const { chip, photos, live }: PageData = JSON.parse(byId("data").textContent!);
const app = new MapApp(photos);
if (chip) app.showChip(chip);
else app.readAddress();
if (live) followSaves(live, (next) => app.showChip(next));
