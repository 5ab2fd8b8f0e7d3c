import { boxOf, ORIENTATIONS, pointsFrom, type Polyline } from "../../../lib/geometry/plane.ts";
import type { Cell, CellType, Named, Netlist, Pin, Wire } from "../../../lib/model.ts";
import { inheritedPoints, pinsOf } from "../../../lib/query/pins.ts";
import type { Span } from "../../../lib/source/source.ts";
import type { PackedCell, PackedChip, PackedNamed } from "../data.ts";

/** The site does not publish the sources, so a span is an empty source whose name is `file:line`. */
function spanAt(name: string): Span {
  return { source: { name, text: "", index: 0 }, start: 0, end: 0 };
}

const NOWHERE = spanAt("");

/** The netlist again, as far as the map needs it. */
export function unpack(chip: PackedChip): Netlist {
  const named = ({ name, description = "", place: [file, line] }: PackedNamed): Named => ({
    name,
    description,
    span: spanAt(`${chip.files[file]}:${line}`),
  });
  const signals = chip.signals.map((it) => ({ ...named(it), colour: it.colour! }));
  const categories = chip.categories.map((it) => ({ ...named(it), colour: it.colour }));
  const types = chip.types.map((it): CellType => ({
    ...named(it),
    colour: it.colour,
    box: boxOf(pointsFrom(it.box)),
    docUrl: it.docUrl,
    ports: it.ports.map(([name, direction, lines]) => ({
      name,
      direction,
      polylines: lines.map(pointsFrom),
      span: NOWHERE,
    })),
    cells: [],
  }));

  const cells = chip.cells.map((it): Cell => {
    const corners = pointsFrom(it.box), pins: Pin[] = [];
    const cell = Object.assign(named(it), {
      aliases: it.aliases ?? [],
      type: types[it.type],
      category: categories[it.category ?? -1],
      orientation: ORIENTATIONS[it.orientation ?? -1],
      box: boxOf(corners),
      corners,
      flags: it.flags ?? [],
      attributes: [],
      pins,
    });
    cell.type.ports.forEach((port, index) => {
      const polylines = portLines(cell, it, index),
        hasOwnPoints = it.ownPoints?.[index] !== undefined;
      pins.push({ cell, port, polylines, hasOwnPoints, wire: undefined, span: undefined });
    });
    return cell;
  });

  const wires = chip.wires.map((it): Wire => {
    const pinAt = ([cell, port]: readonly [number, number]): Pin => cells[cell].pins[port];
    const wire = Object.assign(named(it), {
      aliases: it.aliases ?? [],
      signal: signals[it.signal ?? -1],
      unchecked: false,
      sources: it.sources.map(pinAt),
      drains: it.drains.map(pinAt),
      polylines: it.lines.map(pointsFrom),
    });
    for (const pin of pinsOf(wire)) (pin as { wire?: Wire }).wire = wire;
    return wire;
  });

  const labels = chip.labels.map((label) => ({ ...label, span: NOWHERE }));
  return {
    types,
    signals,
    categories,
    cells,
    wires,
    labels,
    settings: chip.settings,
    defines: {},
    allowances: [],
  };
}

function portLines(cell: Cell, { ownPoints }: PackedCell, index: number): Polyline[] {
  return ownPoints?.[index]?.map(pointsFrom) ?? inheritedPoints(cell, cell.type.ports[index]);
}
