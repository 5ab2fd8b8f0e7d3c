// Small random changes to the text of a file, for the fuzzer.

import { DIRECTIONS } from "../../lib/names/vocabulary.ts";
import { SAMPLE, xmlz } from "./deroute.ts";
import type { Random } from "./random.ts";

const SCRAPS = [
  ...'; : , . @ - -> + ~ ~~ ~{ } [0] [1] [99999] " \\ # \n \r \0 \ufeff “ → // /* é 𝔸 <<<<<<< ======='
    .split(" "),
  ..." type cell wire alias label define signal doc attrib unchecked rot90 ,flip virtual :out :tri :inout :nc"
    .split(/(?= )/),
  ..." logic if on = ! & | ^ ? ( ) 1 < > &amp; &#0; E9 { [ null".split(/(?= )/),
  ..." memory read address write weak :out0 :out1".split(/(?= )/),
  ..." @ffffff :00000001FF :020000040001F9 0x x z _ * */ [3:0] =z @0".split(/(?= )/),
  ..."0 1e3 .5 100000 0.0000001 __proto__ constructor </script> # nlconv: allow".split(/(?= )/),
];

export function mutate(text: string, random: Random): string | Uint8Array {
  const parts = text.split(/([\w~{}[\]]+)/), words = parts.filter((_, i) => i % 2);
  for (let count = 1 + random.below(3); count > 0; count--) {
    const at = random.below(parts.length), isNumber = /^\d+$/.test(parts[at]);
    random.pick([
      () => parts[at] = "",
      () => parts[at] = random.pick(words),
      () => parts[at] += random.pick(SCRAPS),
      () => parts.splice(at, random.below(40), ""),
      () => parts.splice(random.below(parts.length), 0, ...parts.slice(at, at + random.below(40))),
      // These two mostly leave a valid netlist, and so reach the outputs.
      () => parts[at] = isNumber ? String(random.below(10 ** random.below(6))) : parts[at],
      () => {
        const [old, scrap] = [parts[at], random.pick(SCRAPS)];
        parts.forEach((part, i) =>
          parts[i] = part === old && !isNumber ? old + scrap.trim() : part
        );
      },
    ])();
  }
  if (random.chance(0.9)) return parts.join("");
  const bytes = new TextEncoder().encode(parts.join(""));
  bytes[random.below(bytes.length)] = random.below(256);
  return bytes;
}

const PIN = /[\w~[\]]+\.[a-z~][\w[\]]*/g, DIRECTION = /(?<=:)(in|out|tri|inout|out0|out1)\b/g;
const OPERATOR = /(?<= )[&|^](?= )/g, RULE_END = /(?<==[^,;"]*)(?=[,;])/g;

/** Changes the circuit. Most results are valid, and so reach the simulator and the matcher. */
export function rewire(text: string, random: Random) {
  const replaceOne = (pattern: RegExp, by: (old: string) => string) => {
    const chosen = random.below(text.match(pattern)?.length ?? 1);
    let index = 0;
    return text.replace(pattern, (old) => index++ === chosen ? by(old) : old);
  };
  const swapPins = () => {
    const pins = text.match(PIN) ?? [""], [a, b] = [random.pick(pins), random.pick(pins)];
    return text.replace(PIN, (pin) => pin === a ? b : pin === b ? a : pin);
  };
  const word = () => random.pick(text.match(/[a-z~][\w[\]]*/g) ?? [""]);
  for (let count = 1 + random.below(4); count > 0; count--) {
    text = random.pick([
      swapPins,
      swapPins,
      () => replaceOne(PIN, () => ""),
      () => replaceOne(/^(wire|logic|memory) [^;]*;/gm, () => ""),
      () => replaceOne(DIRECTION, () => random.pick(DIRECTIONS)),
      () => replaceOne(OPERATOR, () => random.pick(["&", "|", "^", "& !"])),
      () => replaceOne(RULE_END, () => random.pick([" weak", ` if ${word()}`, ` on ${word()}`])),
    ])();
  }
  return text;
}

/** Mostly in the labels and numbers, or else few would get past the XML parser. */
export function mutateTracing(random: Random) {
  if (random.chance(0.1)) return mutate(SAMPLE, random);
  const xml = SAMPLE.replace(/(?<=<(Label|Type|Lambda\w+)>)[^<]*/g, (text, tag) => {
    if (!random.chance(0.03)) return text;
    if (tag === "Type") {
      return random.pick(SAMPLE.match(/(?<=<Type>)\w+/g)!.concat("ViasInout", "ViasPower"));
    }
    if (tag !== "Label") {
      return String(
        random.chance(0.9)
          ? random.below(100)
          : (random.below(1e3) - 500) * 10 ** (random.below(14) - 8),
      );
    }
    return random.pick([text, "", "not ", "a"]) + random.pick(SCRAPS).replace(/[<&\0]/g, "");
  });
  if (random.chance(0.7)) return xml;
  const zip = xmlz(xml, 10 ** (random.below(9) - 4));
  if (random.chance(0.5)) zip[random.below(zip.length)] = random.below(256);
  return zip;
}
