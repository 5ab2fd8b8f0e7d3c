import { boxOf, ORIENTATIONS, pointsFrom } from "../../../../lib/geometry/plane.ts";
import { inheritedPoints, pinsOf } from "../../../../lib/query/pins.ts";
import type { Draft } from "../../../../lib/util/collections.ts";
import type { PackedChip, PackedNamed } from "../../data.ts";
import type {
  MapCell,
  MapCellType,
  MapNamed,
  MapNetlist,
  MapPin,
  MapWire,
} from "../../map_netlist.ts";

/** Restores the references between things, and what packing left for the browser to work out. */
export function unpack(chip: PackedChip): MapNetlist {
  const named = ({ name, description = "", place: [file, line] }: PackedNamed): MapNamed => ({
    name,
    description,
    file: chip.files[file],
    line,
  });
  const signals = chip.signals.map((it) => ({ ...named(it), colour: it.colour }));
  const categories = chip.categories.map((it) => ({ ...named(it), colour: it.colour }));
  const types = chip.types.map((it): MapCellType => ({
    ...named(it),
    colour: it.colour,
    box: boxOf(pointsFrom(it.box)),
    docUrl: it.docUrl,
    logic: it.logic ?? [],
    ...it.memory && { memory: it.memory },
    ports: it.ports.map(([name, direction, lines]) => ({
      name,
      direction,
      polylines: lines.map(pointsFrom),
    })),
  }));

  const cells = chip.cells.map((it): MapCell => {
    const corners = pointsFrom(it.box), pins: MapPin[] = [];
    const cell = Object.assign(named(it), {
      aliases: it.aliases ?? [],
      type: types[it.type],
      category: categories[it.category ?? -1],
      orientation: ORIENTATIONS[it.orientation ?? -1],
      box: boxOf(corners),
      corners,
      flags: it.flags ?? [],
      pins,
    });
    cell.type.ports.forEach((port, index) => {
      const own = it.ownPoints?.[index]?.map(pointsFrom);
      const polylines = own ?? inheritedPoints(cell, port);
      pins.push({ cell, port, polylines, hasOwnPoints: own !== undefined, wire: undefined });
    });
    return cell;
  });

  const pinAt = ([cell, port]: readonly [number, number]): Draft<MapPin> => cells[cell].pins[port];
  const wires = chip.wires.map((it): MapWire => {
    const wire = Object.assign(named(it), {
      aliases: it.aliases ?? [],
      signal: signals[it.signal ?? -1],
      sources: it.sources.map(pinAt),
      drains: it.drains.map(pinAt),
      polylines: it.lines.map(pointsFrom),
    });
    for (const pin of pinsOf(wire)) pin.wire = wire;
    return wire;
  });

  return { types, signals, categories, cells, wires, labels: chip.labels, settings: chip.settings };
}
