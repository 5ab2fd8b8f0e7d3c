import { type Box, boxAround, grow, heightOf, pointsFrom, widthOf } from "../../geometry/plane.ts";
import { LIMITS } from "../../limits.ts";
import type { Netlist } from "../../model.ts";
import { parseRef, type Ref } from "../../names/ref.ts";
import { quote, withCommas } from "../../util/messages.ts";
import { numberIn } from "../../util/numbers.ts";
import { UsageError } from "../../io/failure.ts";
import { resolveRef } from "./refs.ts";

/** A box, or a thing that the netlist will give one. */
export type Region = Box | Ref<"cell" | "wire">;

/** Around a cell or wire: this many map units, and this share of its longer side. */
const MARGIN = { units: 1, share: 0.1 };

export function parseRegion(text: string): Region {
  const named = parseRef(text, ["cell", "wire"]);
  if (named) return named;
  const numbers = text.replace(/^@/, "").split(",").map(numberIn);
  if (numbers.length !== 4 || numbers.some(Number.isNaN)) {
    throw new UsageError(`--region takes Y,X,Y,X, c:NAME or w:NAME, not "${text}"`);
  }
  if (numbers.some((number) => Math.abs(number) > LIMITS.coordinate)) {
    throw new UsageError(`--region is too far out: the limit is ${withCommas(LIMITS.coordinate)}`);
  }
  const box = boxAround(pointsFrom(numbers));
  if (widthOf(box) === 0 || heightOf(box) === 0) {
    throw new UsageError(`--region ${text} has no area`);
  }
  return box;
}

export function resolveRegion(region: Region, netlist: Netlist): Box {
  if (!("kind" in region)) return region;
  const { kind, name } = region;
  const thing = resolveRef("--region", region, netlist);
  const points = "corners" in thing ? thing.corners : thing.polylines.flat();
  if (points.length === 0) {
    throw new UsageError(
      `--region: The ${kind} ${quote(name)} has no ${kind === "cell" ? "box" : "points"}`,
    );
  }
  const box = boxAround(points);
  return grow(box, MARGIN.units + MARGIN.share * Math.max(widthOf(box), heightOf(box)));
}
