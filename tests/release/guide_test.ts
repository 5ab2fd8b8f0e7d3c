import { CHROMIUM } from "../support/browser.ts";
import { followGuide } from "../support/guide.ts";
import { findProgram, testWith } from "../support/programs.ts";

testWith(
  [CHROMIUM, findProgram("bash")],
  "the guide leads from its photograph to a running chip, with the installed command",
  () => followGuide(),
);
