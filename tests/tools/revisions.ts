// Makes a revision of a netlist with known renames and changes, and compares what the diff reports.
//   deno run -A tests/tools/revisions.ts FILES...

import { mapLeaves } from "../../lib/logic/expression.ts";
import { mapMemory } from "../../lib/logic/memory.ts";
import { analyse, diffNetlists, type Input, printStatements, toPlain } from "../../lib/mod.ts";
import { read } from "../support/netlists.ts";
import { Random } from "../support/random.ts";

export interface Recipe {
  /** For each kind, the share of its things that get another name. */
  renamed: Partial<Record<"cell" | "wire" | "type" | "port", number>>;
  /** Whether those pass their names on to each other, or get new ones. */
  exchanges?: boolean;
  movedPins: number;
  /** A cell moves, and another gets a description. */
  hasOtherChanges?: boolean;
  isUndrawn?: boolean;
}

export function revise(inputs: string | readonly Input[], recipe: Recipe, seed: number) {
  const random = new Random(seed), expected: string[] = [];
  const shuffled = (items) =>
    items.map((it) => [random.below(1e9), it]).sort(([a], [b]) => a - b).map(([, it]) => it);
  const statements = analyse(inputs).files.flatMap((file) => file.statements.map(toPlain))
    .filter((it) =>
      it.kind !== "alias" && it.kind !== "define" && !(recipe.isUndrawn && it.kind === "label")
    )
    .map((it) =>
      recipe.isUndrawn
        ? { ...it, box: undefined, portPoints: [], polylines: [], orientation: undefined }
        : it
    );
  const old = printStatements(statements), revised = structuredClone(statements);
  const all = (kind: string) => revised.filter((it) => it.kind === kind);

  const renaming = (kind: string, names: string[]) => {
    const chosen = shuffled(names.filter(() => random.chance(recipe.renamed[kind] ?? 0)));
    return new Map<string, string>(chosen.map((name, i) => [
      name,
      recipe.exchanges && chosen.length > 1 && (i + 1 < chosen.length || random.chance(0.5))
        ? chosen[(i + 1) % chosen.length]
        : `new${i}_${kind}`,
    ]));
  };
  const [cells, wires, types] = ["cell", "wire", "type"].map((kind) => {
    const map = renaming(kind, all(kind).map((it) => it.name));
    for (const [from, to] of map) expected.push(`renamed ${kind} ${from} ${to}`);
    return (name: string) => map.get(name) ?? name;
  });
  const portMaps = new Map(
    all("type").map((it) => [it.name, renaming("port", it.ports.map(({ name }) => name))]),
  );
  for (const [type, map] of portMaps) {
    for (const [from, to] of map) {
      expected.push(`renamed port ${type}.${from} ${types(type)}.${to}`);
    }
  }
  const ports = (type: string, name: string) => portMaps.get(type)!.get(name) ?? name;
  const typeOf = new Map(all("cell").map((it) => [it.name, it.type]));
  const pinNow = ({ cell, port }) => ({ cell: cells(cell), port: ports(typeOf.get(cell), port) });

  // Nothing would be left of a cell that has no place, another name, and its only pin elsewhere.
  const pinsOf = Map.groupBy(
    all("wire").flatMap((it) => [...it.sources, ...it.drains]),
    (pin) => pin.cell,
  );
  const canMove = ({ cell }) => !recipe.isUndrawn || pinsOf.get(cell)!.length > 1;
  // Between two undrawn wires on renamed ports, a moved pin could as well be the other one.
  const donors = shuffled(
    all("wire").filter((it) =>
      it.drains.length > 0 && it.drains.every(canMove) &&
      (recipe.isUndrawn || it.polylines.length > 0)
    ),
  );
  for (let i = 0; i < recipe.movedPins; i++) {
    const from = donors.pop(), to = donors.pop();
    const [pin] = from.drains.splice(random.below(from.drains.length), 1);
    to.drains.push(pin);
    expected.push(
      `reconnected pin ${from.name} ${wires(to.name)} ${pinNow(pin).cell}.${pinNow(pin).port}`,
    );
  }
  if (recipe.hasOtherChanges) {
    // A cell with another name, another place and other wires would be another cell.
    const isRewired = ({ name }) => expected.some((it) => it.includes(` ${cells(name)}.`));
    const [moved, described] = shuffled(all("cell").filter((it) => it.box && !isRewired(it)));
    moved.box = moved.box.map((it) => it + 0.25);
    described.description = "Another text.";
    expected.push(
      `moved cell ${moved.name} ${cells(moved.name)}`,
      `changed cell ${described.name} ${cells(described.name)}`,
    );
  }

  const reversed = (line: number[]) => line.map((_, i) => line[line.length - 2 - i + 2 * (i % 2)]);
  const text = printStatements(shuffled(revised.flatMap((it) => {
    const type = it.kind === "cell" ? it.type : it.name;
    const portPoints = it.portPoints?.map((points) => ({
      ...points,
      port: ports(type, points.port),
    }));
    switch (it.kind) {
      case "type":
        return {
          ...it,
          name: types(type),
          portPoints,
          ports: it.ports.map((port) => ({ ...port, name: ports(type, port.name) })),
        };
      case "cell":
        return {
          ...it,
          name: cells(it.name),
          type: types(type),
          portPoints,
          box: it.box && reversed(it.box),
        };
      case "wire":
        return {
          ...it,
          name: wires(it.name),
          sources: shuffled(it.sources.map(pinNow)),
          drains: shuffled(it.drains.map(pinNow)),
          polylines: shuffled(
            it.polylines.map((line) => random.chance(0.5) ? reversed(line) : line),
          ),
        };
      case "logic":
        return it.types.map((type) => ({
          kind: "logic",
          types: [types(type)],
          rules: it.rules.map(({ target, isWeak, ...parts }) => ({
            ...Object.fromEntries(
              Object.entries(parts).map(([key, part]) => [
                key,
                mapLeaves(part, (name) => ports(type, name)),
              ]),
            ),
            target: ports(type, target),
            isWeak,
          })),
        }));
      case "memory":
        return it.types.map((type) => ({
          kind: "memory",
          types: [types(type)],
          memory: mapMemory(it.memory, (name) => ports(type, name)),
        }));
    }
    return it;
  }))).replace(/~(\w+)(?=[\s;:.@])/g, (name, bare) => random.chance(0.5) ? `~{${bare}}` : name)
    .replaceAll(";\n", " ; # a remark\n");
  return { old, text, expected };
}

/** What the diff lacks, what it has wrongly, and the things that it calls ambiguous. */
export function compareRevision({ old, text, expected }: ReturnType<typeof revise>) {
  const differences = diffNetlists(read(old), read(text));
  const unsure = differences.filter((it) => it.ambiguous && it.old);
  const wanted = new Set(expected);
  const found = new Set(
    differences.filter((it) => !it.ambiguous).map((it) =>
      [it.change, it.kind, it.old, it.new, it.pin].join(" ").trim()
    ),
  );
  const isExcused = (line: string) =>
    unsure.some((it) => line.startsWith(`renamed ${it.kind} ${it.old} `));
  return {
    missed: [...wanted.difference(found)].filter((line) => !isExcused(line)),
    wrong: [...found.difference(wanted)],
    ambiguous: unsure.length,
  };
}

if (import.meta.main) {
  const inputs = Deno.args.map((name) => ({ name, content: Deno.readFileSync(name) }));
  for (const isUndrawn of [false, true]) {
    for (const exchanges of [false, true]) {
      for (let seed = 1; seed <= 5; seed++) {
        const recipe = { renamed: { cell: 1, wire: 1 }, movedPins: 5, isUndrawn, exchanges };
        const { missed, wrong, ambiguous } = compareRevision(revise(inputs, recipe, seed));
        console.log(
          `${isUndrawn ? "undrawn" : "drawn"}, ${
            exchanges ? "exchanged" : "new"
          } names, seed ${seed}: ` +
            `${missed.length} missed, ${wrong.length} wrong, ${ambiguous} ambiguous`,
          ...[...missed, ...wrong].slice(0, 6).map((line) => `\n  ${line}`),
        );
      }
    }
  }
}
