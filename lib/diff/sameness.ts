/** When two things may be one. The matcher pairs whatever fits best, however little that is. */

import { likeness, MAX_LOCAL_PINS, MAX_RADIUS } from "../match/colours.ts";
import { edgeBetween, type Node } from "../match/graph.ts";
import type { Revisions } from "./revisions.ts";

export function mayBeSame(revisions: Revisions, old: Node, now: Node): boolean {
  return isOnSameWires(old, now) ||
    likeness(old, now) > MAX_RADIUS && hasWiringToGoBy(revisions, old, now) ||
    isConnectedAlike(revisions, old, now);
}

/** All spare cells of a type look alike. So one that is drawn elsewhere is another. */
export function hasWiringToGoBy(revisions: Revisions, old: Node, now: Node): boolean {
  return old.edges.length > 0 || !revisions.hasMoved(old, now);
}

/** This holds for a cell of another type too, and while the ports are matched wrongly. */
function isOnSameWires(old: Node, now: Node): boolean {
  return old.isCell && old.pins > 1 && old.pins === now.pins &&
    old.edges.every(({ to }) => to.partner && edgeBetween(now, to.partner));
}

/** A thing that has moved needs more in its favour than one that may have stayed. */
function isConnectedAlike(revisions: Revisions, old: Node, now: Node): boolean {
  const kept = revisions.keptPins(old, now, ({ partner }) => partner);
  if (old.label !== now.label || kept === 0) return false;
  const hasMoved = revisions.hasMoved(old, now);
  // Pins on neighbours that are still free count neither way.
  const lost = (old.pairedPins + now.pairedPins) / 2 - kept;
  if (hasMoved ? lost >= kept : lost > kept) return false;
  return 2 * kept >= Math.max(old.pins, now.pins) ||
    !hasMoved && sharesSmallNeighbour(old, now);
}

/** That both are on the clock says little. */
function sharesSmallNeighbour(old: Node, now: Node): boolean {
  return old.edges.some(({ to }) =>
    to.partner && to.edges.length <= MAX_LOCAL_PINS && edgeBetween(now, to.partner)
  );
}
