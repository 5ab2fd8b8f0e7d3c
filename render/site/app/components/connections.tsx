/** @jsxRuntime automatic */
/** @jsxImportSource npm:preact@10.29.6 */

/** What the selection is connected to. */

import type { VNode } from "npm:preact@10.29.6";
import { counted } from "../../../../lib/util/messages.ts";
import { pinName, withOverbars } from "../../../browser/text.tsx";
import { farSides, sidesOf } from "../../../browser/wire_sides.ts";
import { PORT_COLOURS, wireColour } from "../../../colours.ts";
import type { MapCell, MapPin, MapWire } from "../../map_netlist.ts";
import { pinsOf } from "../../../../lib/query/pins.ts";
import { useFields } from "../widgets/hooks.ts";
import { ThingLink } from "./thing_link.tsx";
import { Level } from "./values.tsx";
import { LongList, Swatch } from "../widgets/widgets.tsx";

const FAR_ENDS_SHOWN = 8, PINS_SHOWN = 40;

export function CellPins({ cell }: { cell: MapCell }): VNode {
  return (
    <table>
      <LongList items={cell.pins} first={PINS_SHOWN}>{(pin) => <PinRow pin={pin} />}</LongList>
    </table>
  );
}

export function WireEnds({ wire }: { wire: MapWire }): VNode {
  return (
    <>
      {sidesOf(wire).map(({ pins, noun }) => (
        <>
          <h3>{counted(pins.length, noun)}</h3>
          <p class="ends">
            <PinLinks pins={pins} first={PINS_SHOWN} />
          </p>
        </>
      ))}
      {pinsOf(wire).map((pin) => <OtherSide pin={pin} />)}
    </>
  );
}

function PinRow({ pin }: { pin: MapPin }): VNode {
  const { wire, port: { name, direction } } = pin;
  return (
    <tr>
      <th title={direction}>
        <Swatch colour={PORT_COLOURS[direction]} />
        {withOverbars(name)} <small>{direction}</small>
      </th>
      <td>
        {wire ? <FarEnds pin={pin} wire={wire} /> : <span class="faint">not connected</span>}
        <OtherSide pin={pin} />
      </td>
    </tr>
  );
}

/** Where a pin on a module's border leads. Any other pin shows nothing. */
function OtherSide({ pin }: { pin: MapPin }): VNode | null {
  const shown = useFields("instance").instance!, other = shown.otherSideOf(pin);
  if (!other) return null;
  const { instance, target } = other;
  return (
    <div class="ends other-side">
      {instance === shown.holder?.instance ? "Outside: " : "Inside: "}
      {target.wire
        ? <ThingLink thing={target.wire} instance={instance} />
        : <ThingLink thing={target.cell} instance={instance}>{pinName(target)}</ThingLink>}
    </div>
  );
}

function FarEnds({ pin, wire }: { pin: MapPin; wire: MapWire }): VNode {
  return (
    <>
      <ThingLink thing={wire}>
        <Swatch colour={wireColour(wire)} isOfWire />
        {withOverbars(wire.name)}
      </ThingLink>
      <Level wire={wire} />
      {farSides(sidesOf(wire), pin.port.direction).map(({ arrow, pins }) =>
        pins.length > 0 && (
          <div class="ends">
            {`${arrow} `}
            <PinLinks pins={pins.filter((other) => other !== pin)} first={FAR_ENDS_SHOWN} />
          </div>
        )
      )}
    </>
  );
}

function PinLinks({ pins, first }: { pins: readonly MapPin[]; first: number }): VNode {
  return (
    <LongList items={pins} first={first}>
      {(pin) => [<ThingLink thing={pin.cell}>{pinName(pin)}</ThingLink>, " "]}
    </LongList>
  );
}
