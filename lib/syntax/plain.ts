/** Statements as plain data, without places: what a program makes in order to have it printed. */

import type { Orientation } from "../geometry/plane.ts";
import { mapMemory } from "../logic/memory.ts";
import type { Memory, Rule } from "../model.ts";
import type { Alignment, Colour, Direction, Flag } from "../names/vocabulary.ts";
import type { Condition, Connection, Layout, Statement } from "./ast.ts";
import { plainRule } from "./parts.ts";

/** `:tag` or `:-tag`. */
export type PlainCondition = Pick<Condition, "tag" | "needsTag">;

/** `cell.port`. */
export type PlainConnection = Pick<Connection, "cell" | "port"> & {
  readonly condition?: PlainCondition;
};

/** A box and its ports' points. Coordinates are `Y,X,Y,X…`. */
export type PlainLayout = {
  readonly box?: readonly number[];
  readonly portPoints?: readonly { readonly port: string; readonly points: readonly number[] }[];
};

/** `TYPE`. */
export type PlainType = PlainLayout & {
  readonly kind: "type";
  readonly condition?: PlainCondition;
  readonly name: string;
  readonly colour?: Colour;
  readonly ports: readonly { readonly name: string; readonly direction: Direction }[];
  readonly description?: string;
  readonly docUrl?: string;
};

/** `SIGNAL` or `CATEGORY`. */
export type PlainGroup = {
  readonly kind: "signal" | "category";
  readonly name: string;
  readonly colour?: Colour;
  readonly description?: string;
};

/** `CELL`. */
export type PlainCell = PlainLayout & {
  readonly kind: "cell";
  readonly condition?: PlainCondition;
  readonly name: string;
  readonly type: string;
  readonly orientation?: Orientation;
  readonly flags?: readonly Flag[];
  readonly category?: string;
  readonly description?: string;
  readonly attributes?: readonly { readonly key: string; readonly value: string }[];
};

/** `WIRE`. */
export type PlainWire = {
  readonly kind: "wire";
  readonly condition?: PlainCondition;
  readonly name: string;
  readonly signal?: string;
  readonly unchecked?: boolean;
  readonly sources?: readonly PlainConnection[];
  readonly drains?: readonly PlainConnection[];
  readonly polylines?: readonly (readonly number[])[];
  readonly description?: string;
};

/** `ALIAS`. */
export type PlainAlias = {
  readonly kind: "alias";
  readonly of: "cell" | "wire";
  readonly aliases: readonly string[];
  readonly target: string;
};

/** `LABEL`. */
export type PlainLabel = {
  readonly kind: "label";
  readonly text: string;
  readonly colour?: Colour;
  readonly size?: number;
  readonly orientation?: Orientation;
  readonly position: readonly number[];
  readonly alignment?: Alignment;
};

/** `DEFINE`. */
export type PlainDefine = {
  readonly kind: "define";
  readonly name: string;
  readonly value: string;
};

/** `LOGIC`. */
export type PlainLogic = {
  readonly kind: "logic";
  readonly condition?: PlainCondition;
  readonly types: readonly string[];
  readonly rules: readonly Rule[];
};

/** `MEMORY`. */
export type PlainMemory = {
  readonly kind: "memory";
  readonly condition?: PlainCondition;
  readonly types: readonly string[];
  readonly memory: Memory;
};

/** Any statement, as plain data. */
export type PlainStatement =
  | PlainType
  | PlainGroup
  | PlainCell
  | PlainWire
  | PlainAlias
  | PlainLabel
  | PlainDefine
  | PlainLogic
  | PlainMemory;

/** A statement, and any lines of comment to print above it. */
export type CommentedStatement = PlainStatement & { readonly comment?: string };

/** What a statement says, without where. Throws a `RangeError` if the statement is not complete. */
export function toPlain(it: Statement): PlainStatement {
  if (!it.isComplete) throw new RangeError(`This ${it.kind} has a syntax error`);
  switch (it.kind) {
    case "type":
      return {
        kind: it.kind,
        condition: plainCondition(it.condition),
        name: it.name.text,
        colour: it.colour?.value,
        ports: it.ports.map(({ name, direction }) => ({
          name: name.text,
          direction: direction?.value ?? "in",
        })),
        ...plainLayout(it),
        description: it.description?.value,
        docUrl: it.docUrl?.value,
      };
    case "signal":
    case "category":
      return {
        kind: it.kind,
        name: it.name.text,
        colour: it.colour?.value,
        description: it.description?.value,
      };
    case "cell":
      return {
        kind: it.kind,
        condition: plainCondition(it.condition),
        name: it.name.text,
        type: it.type!.text,
        orientation: it.orientation?.value,
        ...plainLayout(it),
        flags: it.flags.map(({ value }) => value),
        category: it.category?.text,
        description: it.description?.value,
        attributes: it.attributes.map(({ key, value }) => ({ key, value })),
      };
    case "wire":
      return {
        kind: it.kind,
        condition: plainCondition(it.condition),
        name: it.name.text,
        signal: it.signal?.text,
        unchecked: it.unchecked !== undefined,
        sources: it.sources.map(plainConnection),
        drains: it.drains.map(plainConnection),
        polylines: it.polylines.map(({ value }) => value),
        description: it.description?.value,
      };
    case "alias":
      return {
        kind: it.kind,
        of: it.of.value,
        aliases: it.aliases.map(({ text }) => text),
        target: it.target!.text,
      };
    case "label":
      return {
        kind: it.kind,
        text: it.text.value,
        colour: it.colour?.value,
        size: it.size?.value,
        orientation: it.orientation?.value,
        position: it.position!.value,
        alignment: it.alignment?.value,
      };
    case "define":
      return { kind: it.kind, name: it.name.text, value: it.value?.value ?? "" };
    case "logic":
      return {
        kind: it.kind,
        condition: plainCondition(it.condition),
        types: it.types.map(({ text }) => text),
        rules: it.rules.map(plainRule),
      };
    case "memory":
      return {
        kind: it.kind,
        condition: plainCondition(it.condition),
        types: it.types.map(({ text }) => text),
        memory: mapMemory(it.memory, ({ text }) => text),
      };
  }
}

function plainCondition(condition: Condition | undefined): PlainCondition | undefined {
  return condition && { tag: condition.tag, needsTag: condition.needsTag };
}

/** One connection of a wire, without its places in the text. */
export function plainConnection({ cell, port, condition }: Connection): PlainConnection {
  return { cell, port, condition: plainCondition(condition) };
}

function plainLayout({ box, portPoints }: Layout): PlainLayout {
  return {
    box: box?.value,
    portPoints: portPoints.map((it) => ({ port: it.port.text, points: it.coordinates.value })),
  };
}
