/** The address's parameters for hidden wires, lit wires and blended photographs. */

import { numberIn } from "../../../../lib/util/numbers.ts";
import { LIGHT_VIEWS } from "../view/light_views.ts";
import { NO_PHOTO, wrongForm } from "./address.ts";
import { NO_SIGNAL, photoBeneath } from "./seeing.ts";
import type { State } from "./state.ts";

type Seeing = Pick<
  State,
  "hiddenSignals" | "showsOnlySelected" | "lights" | "secondPhoto" | "photoOpacity"
>;

export function formatSeeing(state: State): string[] {
  const beneath = photoBeneath(state);
  return [
    ...state.hiddenSignals.map((name) => `hide=${encodeURIComponent(name)}`),
    ...state.showsOnlySelected ? ["only=selection"] : [],
    ...state.lights === "levels" ? [] : [`lights=${state.lights}`],
    ...beneath === NO_PHOTO ? [] : [`under=${beneath}`],
    ...state.photoOpacity === 1 ? [] : [`opacity=${state.photoOpacity}`],
  ];
}

/** What cannot be read is left out, and added to `problems`. */
export function parseSeeing(query: string, { index, photos }: State, problems: string[]): Seeing {
  const parameters = new URLSearchParams(query);
  const read = <T>(key: string, form: string, parse: (text: string) => T | undefined): T[] =>
    parameters.getAll(key).flatMap((text) => {
      const value = parse(text);
      if (value !== undefined) return [value];
      problems.push(wrongForm(key, text, form));
      return [];
    });
  const numberWhere = (isValid: (it: number) => boolean) => (text: string): number | undefined =>
    [numberIn(text)].find(isValid);
  const signalOf = (text: string): string | undefined =>
    text === NO_SIGNAL || !index ? text : index.find("signal", text)?.name;
  const [only] = read("only", '"selection"', (text) => text === "selection" || undefined);
  const [lights] = read(
    "lights",
    '"levels", "changes" or "off"',
    (text) => LIGHT_VIEWS.find((it) => it === text),
  );
  const [under] = read("under", "a photograph's number", numberWhere((it) => it in photos));
  const [opacity] = read("opacity", "0 to 1", numberWhere((it) => it >= 0 && it <= 1));
  return {
    hiddenSignals: read("hide", "a signal class", signalOf),
    showsOnlySelected: only ?? false,
    lights: lights ?? "levels",
    secondPhoto: under ?? NO_PHOTO,
    photoOpacity: opacity ?? 1,
  };
}
