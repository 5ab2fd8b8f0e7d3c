/** The symbol of a type. It follows from the type's logic, and never from its name. */

import { behavioursOf } from "../../lib/logic/behaviour.ts";
import { asLiteral, type Expression, leavesOf, type Literal } from "../../lib/logic/expression.ts";
import { withoutOverbars } from "../../lib/names/overbars.ts";
import type { CircuitType } from "../../lib/query/circuit.ts";
import { drives } from "../../lib/query/pins.ts";
import { BUBBLE, bubble, PITCH, shape, stroke, text, widthOfText } from "./ink.ts";

type Ports = CircuitType["ports"];
type Formula = Expression<string>;

export interface SchematicSymbol {
  readonly kind: string;
  readonly width: number;
  readonly height: number;
  /** How far down each port lies: an input on the left edge, and any other on the right. */
  readonly ports: ReadonlyMap<string, number>;
  readonly ink: string;
}

const LEAD = 14, GATE = 34, COLUMN = GATE + LEAD;
/** The pitch leaves room for a wire's name under a stub. */
const BOX_PITCH = 24;
/** A gate may have gates on its inputs, as an AND-OR has. */
const MAX_LEVELS = 2;

/** A box shows just the given ports. */
export function symbolOf(type: CircuitType, ports: Ports): SchematicSymbol {
  const [rule, other] = type.logic, output = ports.find((port) => drives(port.direction));
  const names = [rule?.value, rule?.condition].flatMap(leavesOf);
  const isSimple = rule && !other && !rule.clock && !rule.isWeak && !type.memory &&
    rule.target === output?.name &&
    names.length === ports.length - 1 &&
    ports.every((port) => port === output || port.direction === "in" && names.includes(port.name));
  const symbol = isSimple &&
    (rule.condition
      ? output.direction === "tri" && triState(rule.value, rule.condition, output.name)
      : ["out", "tri"].includes(output.direction) && gate(rule.value, output.name));
  return symbol || box(type, ports);
}

function gate(formula: Formula, output: string): SchematicSymbol | undefined {
  const { core, isInverted } = withoutInversion(formula);
  if (core.kind === "leaf") return buffer({ leaf: core.leaf, isInverted }, output);
  if (core.kind === "mux") return multiplexer(core.operands, isInverted, output);
  const levels = levelsOf(core);
  if (levels > MAX_LEVELS) return undefined;

  const ports = new Map<string, number>();
  let ink = "";
  /** Draws a gate whose tip is at `right`, and gives the height of that. */
  const draw = (formula: Formula, right: number): number => {
    const { core, isInverted } = withoutInversion(formula), left = right - GATE;
    const operands = "operands" in core ? core.operands : [], bubbles: number[] = [];
    const inputs = operands.map((operand) => {
      const literal = asLiteral(operand);
      const y = literal ? (ports.size + 0.5) * PITCH : draw(operand, right - COLUMN);
      if (literal) ports.set(literal.leaf, y);
      if (literal?.isInverted) bubbles.push(y);
      const start = !literal
        ? left - LEAD + (withoutInversion(operand).isInverted ? 2 * BUBBLE : 0)
        : 0;
      ink += stroke(`M${start} ${y}H${left + GATE / 4}`);
      return y;
    });
    // The layout keeps a wire straight only between whole pixels.
    const middle = Math.round((inputs[0] + inputs.at(-1)!) / 2);
    const top = inputs[0] - PITCH / 2 + 1, bottom = 2 * middle - top;
    ink += outlineOf(core.kind, left, top, bottom) +
      bubbles.map((y) => bubble({ x: left - BUBBLE + (core.kind === "or" ? 3 : 0), y })).join("") +
      (isInverted ? bubble({ x: right + BUBBLE, y: middle }) : "");
    return middle;
  };
  const tip = levels * COLUMN, y = draw(formula, tip), height = ports.size * PITCH;
  ports.set(output, y);
  return { kind: core.kind, width: tip + LEAD, height, ports, ink: outputLead(tip, y) + ink };
}

function outlineOf(kind: Formula["kind"], left: number, top: number, bottom: number): string {
  const middle = (top + bottom) / 2, right = left + GATE, half = middle - top;
  if (kind === "and") {
    const radius = Math.min(half, GATE / 2);
    return shape(
      `M${left} ${top}H${right - radius}a${radius} ${half} 0 0 1 0 ${2 * half}H${left}z`,
    );
  }
  const back = (x: number): string => `${x} ${bottom}Q${x + 10} ${middle} ${x} ${top}`;
  const start = kind === "xor" ? left + 5 : left, bend = right - 11;
  return shape(
    `M${back(start)}Q${bend} ${top} ${right} ${middle}Q${bend} ${bottom} ${start} ${bottom}z`,
  ) +
    (kind === "xor" ? stroke(`M${back(left)}`) : "");
}

function buffer(input: Literal<string>, output: string, y = 13): SchematicSymbol {
  const tip = LEAD + 24;
  return {
    kind: input.isInverted ? "inverter" : "buffer",
    width: tip + LEAD,
    height: y + 13,
    ports: new Map([[input.leaf, y], [output, y]]),
    ink: stroke(`M0 ${y}H${LEAD}`) + outputLead(tip, y) +
      shape(`M${LEAD} ${y - 12}v24L${tip} ${y}z`) +
      (input.isInverted ? bubble({ x: tip + BUBBLE, y }) : ""),
  };
}

function triState(value: Formula, condition: Formula, output: string): SchematicSymbol | undefined {
  const input = asLiteral(value), enable = asLiteral(condition);
  if (!input || !enable) return undefined;
  const top = PITCH / 2, y = top + PITCH + 4, x = LEAD + 12, body = buffer(input, output, y);
  return {
    ...body,
    kind: "tri-state",
    ports: new Map([...body.ports, [enable.leaf, top]]),
    ink: stroke(`M0 ${top}H${x}V${y}`) + body.ink +
      (enable.isInverted ? bubble({ x, y: y - 6.5 - BUBBLE }) : ""),
  };
}

function multiplexer(
  operands: readonly Formula[],
  isInverted: boolean,
  output: string,
): SchematicSymbol | undefined {
  const [select, one, zero] = operands.map(asLiteral);
  if (!select || !one || !zero) return undefined;
  const tip = LEAD + 22, x = LEAD + 11, middle = 4 + PITCH, selectY = 8 + 2.5 * PITCH;
  const data = [zero, one].map((it, i) => ({ ...it, y: middle + (i - 0.5) * PITCH }));
  const ink = [
    stroke(`M0 ${selectY}H${x}V${middle}`),
    outputLead(tip, middle),
    ...data.map(({ y }) => stroke(`M0 ${y}H${LEAD}`)),
    shape(`M${LEAD} 0v${2 * middle}L${tip} ${2 * middle - 10}V10z`),
    ...data.map(({ y }, i) => text(String(i), { x: LEAD + 3, y }, "center-left", { em: 9 })),
    ...data.map(({ y, isInverted }) => isInverted ? bubble({ x: LEAD - BUBBLE, y }) : ""),
    select.isInverted ? bubble({ x, y: 2 * middle - 1 }) : "",
    isInverted ? bubble({ x: tip + BUBBLE, y: middle }) : "",
  ].join("");
  const ports = new Map(data.map(({ leaf, y }) => [leaf, y]));
  ports.set(select.leaf, selectY).set(output, middle);
  return { kind: "multiplexer", width: tip + LEAD, height: selectY + PITCH / 2, ports, ink };
}

/** A flip-flop or a latch is a box too, with a wedge on its clock and bubbles on what acts low. */
function box(type: CircuitType, shown: Ports): SchematicSymbol {
  const states = [...behavioursOf(type).values()].filter(({ kind }) => kind !== "gate");
  const controls = states.flatMap(({ rules }) => rules).flatMap(({ clock, condition }) => {
    const literal = asLiteral((clock ?? condition)!);
    return literal ? { ...literal, isClock: clock !== undefined } : [];
  });
  const sides = [false, true].map((isOutput) =>
    shown.filter((port) => drives(port.direction) === isOutput).map(({ name }) => {
      const control = isOutput ? undefined : controls.find(({ leaf }) => leaf === name);
      // The bubble says what the overbar would.
      const label = control?.isInverted ? withoutOverbars(name) : name;
      return { name, label, inset: control?.isClock ? 11 : 4, ...control };
    })
  );
  const [leftRoom, rightRoom] = sides.map((side) =>
    side.reduce((max, { label, inset }) => Math.max(max, inset + widthOfText(label)), 0)
  );
  const caption = captionOf(type);
  const right = LEAD + Math.max(GATE, leftRoom + rightRoom + 10, widthOfText(caption) + 10);
  const height = (Math.max(1, sides[0].length, sides[1].length) + (caption ? 1 : 0)) * BOX_PITCH;
  const ports = new Map<string, number>();
  let ink = shape(`M${LEAD} 0H${right}V${height}H${LEAD}z`);
  if (caption) ink += text(caption, { x: (LEAD + right) / 2, y: height - BOX_PITCH / 2 }, "center");
  sides.forEach((side, isOutput) =>
    side.forEach(({ name, label, inset, isClock, isInverted }, row) => {
      const y = (row + 0.5) * BOX_PITCH;
      ports.set(name, y);
      ink += isOutput
        ? outputLead(right, y) + text(label, { x: right - inset, y }, "center-right")
        : stroke(`M0 ${y}H${LEAD}`) + text(label, { x: LEAD + inset, y }, "center-left");
      if (isClock) ink += stroke(`M${LEAD} ${y - 5}l8 5l-8 5`);
      if (isInverted) ink += bubble({ x: LEAD - BUBBLE, y });
    })
  );
  const kind = states.find((it) => it.kind === "flip-flop")?.kind ?? states[0]?.kind ?? "box";
  return { kind, width: right + LEAD, height, ports, ink };
}

/** A box's last row says what its ports cannot: that it is a memory, or only pulls weakly. */
function captionOf({ logic, memory }: CircuitType): string {
  if (!memory) return logic.length > 0 && logic.every((rule) => rule.isWeak) ? "weak" : "";
  return `${memory.write ? "RAM" : "ROM"} ${2 ** memory.address.length} × ${memory.read.length}`;
}

function outputLead(x: number, y: number): string {
  return stroke(`M${x} ${y}h${LEAD}`);
}

function withoutInversion(formula: Formula): { core: Formula; isInverted: boolean } {
  if (formula.kind !== "not") return { core: formula, isInverted: false };
  const inner = withoutInversion(formula.operands[0]);
  return { ...inner, isInverted: !inner.isInverted };
}

/** Counts the levels of gates. The count is infinite for a formula that no gate shows. */
function levelsOf(formula: Formula): number {
  const { core } = withoutInversion(formula);
  if (core.kind === "leaf") return 0;
  if (core.kind === "constant" || core.kind === "mux") return Infinity;
  return 1 + Math.max(...core.operands.map(levelsOf));
}
