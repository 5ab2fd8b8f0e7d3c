export const times = (count: number, make: (i: number) => string, separator = "\n") =>
  Array.from({ length: count }, (_, i) => make(i)).join(separator);
const GATE = "type g a y:out @-0.4,0,0,0.4 a@-0.2,0 y@-0.2,0.4;\n";
const cellAt = (name: string, y: number, x: number) =>
  `cell ${name}:g rot0 @${(y - 0.2).toFixed(1)},${x},${(y + 0.2).toFixed(1)},${x + 0.4};`;

/** Netlists far from real use, on which nothing may turn quadratic. `count` is the size of each. */
export const EXTREMES = {
  "one wire of 100,000 drains": (count = 100_000) =>
    GATE + cellAt("s", -1, 0) + times(count, (i) =>
      cellAt(`c${i}`, -2 - Math.floor(i / 400) / 2, 1 + i % 400 / 2)) +
    `wire w s.y -> ${times(count, (i) => `c${i}.a`, " ")} @-1,0.4,-1,1,-250,1 ` +
    `${times(count / 400, (row) => `@${-2 - row / 2},1,${-2 - row / 2},200.5`)};`,

  "one polyline of 100,000 points": (count = 100_000) =>
    `wire w @${
      times(count, (i) =>
        `${-1 - Math.floor(i / 500) - i % 2 / 2},${
          Math.floor(i / 500) % 2 ? 250 - i % 500 / 2 : i % 500 / 2
        }`, ",")
    };`,

  "10,000 cells on one spot": (count = 10_000) =>
    GATE +
    times(count, (i) =>
      `${cellAt(`c${i}`, -5, 5)} wire w${i} c${i}.y -> c${i}.a @-5,5.4,-6,5.4,-6,5,-5,5;`),

  "a line of 10 MB": (count = 10_000_000) =>
    `wire w "${"x".repeat(count / 2)}"; ${
      times(count / 100, (i) => `wire w${i} @-1,1,-1,2;`.padEnd(49), " ")
    }`,

  "10,000 unknown names": (count = 10_000) =>
    "type g y:out;" + times(count, (i) => `cell gate_${i}:g; wire w${i} gaet_${i}.y;`, " "),

  "10,000 missing semicolons": (count = 10_000) => times(count, (i) => `type t${i} a b`),
};
