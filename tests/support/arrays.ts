// Regular circuits, in which little or nothing tells one cell from the next.

const TYPES = `
type not in y:out;
type and2 in1 in2 y:out;
type bit d write read q:tri;
type dff d clk q:out;
type pad i:out;
type sink o;
`;

/** A memory whose rows are all alike, and whose columns are too. */
export function memoryArray(rows: number, columns: number) {
  const lines = [TYPES],
    bits = (count: number, pin: (i: number) => string) =>
      Array.from({ length: count }, (_, i) => pin(i)).join(" ");
  for (let r = 0; r < rows; r++) {
    for (let c = 0; c < columns; c++) lines.push(`cell b${r}_${c}:bit;`);
    for (const port of ["write", "read"]) {
      lines.push(
        `cell ${port}${r}:pad;`,
        `wire ${port}${r} ${port}${r}.i -> ${bits(columns, (c) => `b${r}_${c}.${port}`)};`,
      );
    }
  }
  for (let c = 0; c < columns; c++) {
    lines.push(
      `cell in${c}:pad; cell out${c}:sink;`,
      `wire d${c} in${c}.i -> ${bits(rows, (r) => `b${r}_${c}.d`)};`,
      `wire q${c} ${bits(rows, (r) => `b${r}_${c}.q`)} -> out${c}.o;`,
    );
  }
  return lines.join("\n");
}

/** Shift registers side by side, on one clock. */
export function shiftRegisters(count: number, length: number) {
  const lines = [TYPES, "cell clk:pad;"], clocked = [];
  for (let r = 0; r < count; r++) {
    lines.push(`cell in${r}:pad;`);
    for (let i = 0; i < length; i++) {
      const source = i === 0 ? `in${r}.i` : `f${r}_${i - 1}.q`;
      lines.push(`cell f${r}_${i}:dff;`, `wire s${r}_${i} ${source} -> f${r}_${i}.d;`);
      clocked.push(`f${r}_${i}.clk`);
    }
  }
  return [...lines, `wire clk clk.i -> ${clocked.join(" ")};`].join("\n");
}

/** A square of gates, each of which reads the one above it and the one to its left. */
export function gateMesh(side: number) {
  const lines = [TYPES];
  for (let r = 0; r < side; r++) {
    for (let c = 0; c < side; c++) {
      const drains = [r + 1 < side && `g${r + 1}_${c}.in1`, c + 1 < side && `g${r}_${c + 1}.in2`]
        .filter(Boolean).join(" ");
      lines.push(`cell g${r}_${c}:and2;`);
      if (drains) lines.push(`wire w${r}_${c} g${r}_${c}.y -> ${drains};`);
    }
  }
  return lines.join("\n");
}
