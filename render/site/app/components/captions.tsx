/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** One line that says what something on the map is. */

import type { VNode } from "npm:preact@10.29.6";
import { counted } from "../../../../lib/util/messages.ts";
import { pinName, withOverbars } from "../../../browser/text.tsx";
import { wireColour } from "../../../colours.ts";
import type { MapPin } from "../../map_netlist.ts";
import { type Group, isCell, type Thing } from "../netlist/things.ts";
import { Swatch } from "../widgets/widgets.tsx";

export function ThingCaption({ thing }: { thing: Thing }): VNode {
  const kind = isCell(thing) ? withOverbars(thing.type.name) : "wire";
  return (
    <>
      {!isCell(thing) && <Swatch colour={wireColour(thing)} isOfWire />}
      {withOverbars(thing.name)} <small>{kind}</small>
    </>
  );
}

/** Such as "3 cells". */
export function memberCount({ kind, members }: Group): string {
  return counted(members.length, kind === "signal" ? "wire" : "cell");
}

export function PinCaption({ pin }: { pin: MapPin }): VNode {
  const onWire = pin.wire && [", on ", withOverbars(pin.wire.name)];
  return (
    <>
      {pinName(pin)} <small>{pin.port.direction}{onWire}</small>
    </>
  );
}
