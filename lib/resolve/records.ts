/**
 * The two records that hold nearly all points. They make them on first use: a plain check never
 * asks, and so never pays for them.
 */

import { flatten, pointsFrom, type Polyline } from "../geometry/plane.ts";
import type { Cell, Pin, Port, Signal, Wire } from "../model.ts";
import { inheritedPoints } from "../query/pins.ts";
import type { Span } from "../source/source.ts";
import type { WireStatement } from "../syntax/ast.ts";
import { NONE } from "../util/collections.ts";
import { freezePolylines } from "./freeze.ts";

export class PinRecord implements Pin {
  readonly hasOwnPoints: boolean;
  wire: Wire | undefined;
  span: Span | undefined;
  #polylines: readonly Polyline[] | undefined;

  constructor(readonly cell: Cell, readonly port: Port, ownPoints: Polyline[] | undefined) {
    this.hasOwnPoints = ownPoints !== undefined;
    this.#polylines = ownPoints && freezePolylines(ownPoints);
  }

  get polylines(): readonly Polyline[] {
    return this.#polylines ??= freezePolylines(inheritedPoints(this.cell, this.port));
  }
}

export class WireRecord implements Wire {
  readonly name: string;
  readonly description: string;
  readonly span: Span;
  readonly unchecked: boolean;
  aliases: readonly string[] = NONE;
  sources: readonly Pin[] = NONE;
  drains: readonly Pin[] = NONE;
  readonly #coordinates: WireStatement["polylines"];
  #polylines: readonly Polyline[] | undefined;

  constructor(statement: WireStatement, readonly signal: Signal | undefined) {
    this.name = statement.name.text;
    this.description = statement.description?.value ?? "";
    this.span = statement.name;
    this.unchecked = statement.unchecked !== undefined;
    this.#coordinates = statement.polylines;
  }

  get polylines(): readonly Polyline[] {
    return this.#polylines ??= freezePolylines(
      this.#coordinates.map(({ value }) => pointsFrom(value)),
    );
  }

  /** A wire's polylines as `flatten` gives them. This makes no points, which take much more room. */
  static flatLinesOf(wire: Wire): (readonly number[])[] {
    return #coordinates in wire
      ? wire.#coordinates.map(({ value }) => value)
      : wire.polylines.map(flatten);
  }
}
