// Mutates netlists, projects with modules, memory files and tracings, and sends each result through
// all that reads it.
//   deno task fuzz [SECONDS] [SEED]

import { COMPUTER } from "../support/computer.ts";
import {
  bytesOf,
  type Content,
  exercise,
  exerciseFolder,
  exerciseHex,
  exerciseProject,
  exerciseTracing,
} from "../support/exercises.ts";
import { mutate, mutateTracing, rewire } from "../support/mutations.ts";
import { DEMO_TEXT, fixture, read } from "../support/netlists.ts";
import { Random } from "../support/random.ts";

const NETLISTS = [
  DEMO_TEXT,
  fixture("computer/gates.nl") + fixture("computer/cpu.nl"),
  ...["every_statement.nl", "awkward_names.nl", "memories.nl"].map(fixture),
].map((text) => ({ text, netlist: read(text) }));
const PROJECT =
  `{"files": ["a.nl", "**/*.nl"], "conditions": ["a"], "allow": ["open-input"], // A remark
  "defines": {"png-scale": 2, "a": "b"},
  "photos": [{"path": "a.jpg", "name": "A", "corner": [-1, 2], "width": 30, "rotation": 4,
    "mirrored": true}],
  "modules": {"core": "core.nl"},
  "simulation": {"clock": "clk", "set": ["a=1@2"], "load": {"rom": "a.hex"}, "watch": ["*"]}}`;
const HEX_FILES = [
  fixture("computer/fibonacci.hex"),
  "/* Words */ @2 1 0_f\n@0 x 7 // A remark\n",
  ":020000040000FA\n:0400020001020304F0\n:00000001FF\n",
];
const FOLDER = Object.fromEntries(
  Array.from(Deno.readDirSync(COMPUTER), ({ name }) => [name, fixture(`computer/${name}`)]).sort(),
);

/** A file, and what tries it. That says whether the file was valid. */
interface Attempt {
  readonly name: string;
  readonly content: Content;
  readonly tryIt: (content: Content) => boolean | Promise<boolean>;
}

function change(name: string, text: string, random: Random) {
  return name.endsWith(".nl") && random.chance(0.5) ? rewire(text, random) : mutate(text, random);
}

export const TARGETS: Record<string, (random: Random) => Attempt> = {
  "netlists"(random) {
    const { text, netlist } = random.pick(NETLISTS), name = "fuzz.nl";
    return { name, content: change(name, text, random), tryIt: (it) => exercise(it, netlist) };
  },
  "chips with modules"(random) {
    const name = random.pick(Object.keys(FOLDER));
    const tryIt = (content: Content) => exerciseFolder({ ...FOLDER, [name]: content });
    return { name, content: change(name, FOLDER[name], random), tryIt };
  },
  "project files": (random) => (
    { name: "nlconv.json", content: mutate(PROJECT, random), tryIt: exerciseProject }
  ),
  "memory files": (random) => (
    { name: "fuzz.hex", content: mutate(random.pick(HEX_FILES), random), tryIt: exerciseHex }
  ),
  "tracings": (random) => (
    { name: "fuzz.xmlz", content: mutateTracing(random), tryIt: exerciseTracing }
  ),
};

if (import.meta.main) {
  const [seconds = 60, seed = Date.now() % 1e9] = Deno.args.map(Number);
  // It comes first, so that a run that hangs can be repeated.
  console.log(`Seed ${seed}`);
  const random = new Random(seed), deadline = Date.now() + 1000 * seconds;
  const valid = Object.fromEntries(Object.keys(TARGETS).map((kind) => [kind, 0]));
  let runs = 0;
  for (; Date.now() < deadline; runs++) {
    for (const [kind, make] of Object.entries(TARGETS)) {
      const { name, content, tryIt } = make(random);
      try {
        if (await tryIt(content)) valid[kind]++;
      } catch (error) {
        const path = `${Deno.makeTempDirSync()}/${name}`;
        Deno.writeFileSync(path, bytesOf(content));
        console.error(`Run ${runs} of ${kind}: the input is in ${path}`);
        throw error;
      }
    }
  }
  console.log(`${runs} inputs of each kind, and no finding. Valid ones:`, valid);
}
