import { OUTPUTS } from "../../lib/cli/outputs/table.ts";
import { asChip } from "../../lib/query/chip.ts";
import { deepEqual, equal, match } from "../support/assert.ts";
import { read } from "../support/netlists.ts";
import { NLCONV, nlconv, scratch, succeed } from "../support/programs.ts";

const stdin = "wire w @-1,1,-1,2;";

const COLLISIONS = [
  "--site o --html o/index.html",
  "--html o/./netlist.html --site o/",
  "--site o --js link",
  "--site here/o --html o/index.html",
  "--site o --photo p=p.png --png o/photos/0.png",
  "--site o/site --html o",
  "--site o --site ./o",
  "--site o --tiles o/index.html",
  "--site o --svg o/x --js o/../o/x",
  "--tiles o --png o/wires/0/0/0.png",
  "--tiles o --html o/cells",
  "--tiles o --site o/labels/6/1/2.png/site",
];

for (const args of COLLISIONS) {
  Deno.test(`${args} is refused before anything is written`, async () => {
    using folder = scratch({ "p.png": "photo" });
    Deno.symlinkSync("o/index.html", folder.path("link"));
    Deno.symlinkSync(".", folder.path("here"));
    const { code, stderr } = await nlconv(args.split(" "), { ...folder, stdin });
    match(stderr, /^nlconv: --\w+ and --\w+ both write ".*"\n$/);
    deepEqual([code, folder.list()], [2, ["here", "link", "p.png"]]);
  });
}

Deno.test("each folder output writes just what it is known to write", async () => {
  const netlist = read(stdin), checked = { netlist, chip: asChip(netlist), warnings: new Map() };
  const workspace = { projects: [], modules: [] };
  for (const output of OUTPUTS.filter((it) => it.kind === "folder")) {
    const { files, contents } = await output.plan({ photos: new Map(), jobs: 1 }, workspace);
    const written = new Set<string>();
    for await (const { path } of files(checked, () => {})) written.add(path.replace(/\d+/g, "#"));
    deepEqual(written, new Set(contents));
  }
});

Deno.test("a file may go into a folder that the same run makes", async () => {
  using folder = scratch();
  const args = [..."--svg a/o/chip.svg --js a/c.js --site a/o --sv /dev/null".split(" ")];
  equal((await nlconv(args, { ...folder, stdin: "?" })).code, 1);
  deepEqual(folder.list(), []);
  await succeed([...NLCONV, ...args], { ...folder, stdin });
  deepEqual(folder.list("a"), ["c.js", "o"]);
  deepEqual(folder.list("a/o"), ["chip.svg", "elk.js", "index.html", "netlist.html", "run.js"]);
});

for (const path of ["netlist.html", "photos/0.png", "photos/1/0/0/0.png"]) {
  Deno.test(`--site replaces its own ${path}, but no one else's`, async () => {
    using folder = scratch({ "p.png": "one", "t/0/0/0.png": "one", [`o/${path}`]: "mine" });
    const args = "--site o --photo p=p.png --photo t=t".split(" ");
    const { code, stderr } = await nlconv(args, { ...folder, stdin });
    match(stderr, new RegExp(`^nlconv: "o/${path}" is not .*: move it away`));
    deepEqual([code, folder.list("o").length, folder.read(`o/${path}`)], [1, 1, "mine"]);

    Deno.removeSync(folder.path(`o/${path}`));
    await succeed([...NLCONV, ...args], { ...folder, stdin });
    for (const photo of ["p.png", "t/0/0/0.png"]) folder.write(photo, "second");
    await succeed([...NLCONV, ...args], { ...folder, stdin: "wire second;" });
    match(folder.read(`o/${path}`), /second/);
  });
}

Deno.test("--site does not copy one photograph over another", async () => {
  using folder = scratch({ "a.png": "a", "b.png": "b" });
  const site = (flags: string) => nlconv(`--site o ${flags}`.split(" "), { ...folder, stdin });
  await site("--photo a=a.png");
  equal((await site("--photo a=o/photos/0.png")).code, 0);
  match((await site("--photo b=b.png --photo a=o/photos/0.png")).stderr, /one of the photographs/);
  equal(folder.read("o/photos/0.png"), "a");
});
