/** Turns the entities of one module into statements. */

import { boxAround, centreOf, flatten } from "../geometry/plane.ts";
import { drives } from "../query/pins.ts";
import type { CommentedStatement, PlainCell, PlainLabel, PlainType } from "../syntax/plain.ts";
import { defineType, describePorts } from "./cells.ts";
import type { Entity } from "./deroute_file.ts";
import { isCell, isSegment, isVia, PORT_DIRECTIONS } from "./entities.ts";
import type { MapTransform } from "./map_transform.ts";
import { type Instance, instancesOf, markRepeatedLabels, PORT_CELL } from "./instances.ts";
import type { ImportReport } from "./report.ts";
import { asText, inNaturalOrder, Names } from "./names.ts";
import { type Net, netsOf } from "./nets.ts";
import { type NetPin, SUPPLIES, wiresOf } from "./wires.ts";

/** The size is in lambdas. */
const LABEL_SIZE = 2.5;
/** Deroute hands a label such as `[31:0]WL` to Verilog, where it stands for many bits. */
const BIT_RANGE = /\[\s*(\d+)\s*:\s*(?!\1\s*\])\d+\s*\]/;

export function statementsOf(
  entities: readonly Entity[],
  transform: MapTransform,
  report: ImportReport,
): CommentedStatement[] {
  const nets = netsOf(entities), cellNames = new Names(), typeNames = new Names();
  const instances = instancesOf(entities, nets, cellNames),
    outside = instances.find(({ entity }) => !entity);
  const byType = Map.groupBy(
    instances.filter((it) => it !== outside),
    ({ typeLabel }) => typeLabel,
  );
  const groups = [...byType.values()];
  const defined = typeNames.takeAll([...byType.keys()]).map((name, i) =>
    defineType(name, groups[i], transform, report)
  );

  const pinsByNet = new Map(nets.map((net) => [net, [] as NetPin[]]));
  const netNumbers = new Map(nets.map((net, i) => [net, i]));
  const connect = ({ name: cell, terminals, entity }: Instance, type: PlainType): void => {
    const directions = new Map(type.ports.map(({ name, direction }) => [name, direction]));
    const outputs = type.ports.filter(({ direction }) => drives(direction));
    const inputs = terminals.filter(({ direction }) => direction === "in")
      .map(({ port, net }) => `${port} ${netNumbers.get(net!) ?? cell}`);
    const twinKey = [type.name, ...inputs.sort()].join();
    for (const { port, label, points: [point], net } of terminals) {
      const wireName = !entity ? label || port : outputs.length > 1 ? `${cell}_${port}` : cell;
      const direction = directions.get(port)!;
      pinsByNet.get(net!)?.push({
        cell,
        port,
        direction,
        point,
        wireName,
        isOfDesign: !entity,
        twinKey,
      });
    }
  };
  defined.forEach(({ type }, i) => groups[i].forEach((instance) => connect(instance, type)));

  const virtual: CommentedStatement[] = [];
  if (outside) {
    const type = portTypeOf(outside, typeNames.take("ports"), pinsByNet);
    connect(outside, type);
    const comment = markRepeatedLabels(outside, report).join("\n");
    virtual.push(type, { ...virtualCell(outside.name, type), comment });
    if (outside.name !== PORT_CELL) {
      virtual.push({ kind: "define", name: "hdl-port", value: outside.name });
    }
  }
  for (const [index, { name, via, colour }] of SUPPLIES.entries()) {
    const tied = nets.filter(({ vias }) => vias.some(({ type }) => type === via));
    virtual.push({ kind: "signal", name, colour });
    if (tied.length === 0) continue;
    const type: PlainType = {
      kind: "type",
      name: typeNames.take(name),
      ports: [{ name: "y", direction: "out" }],
    };
    const rules = [{ target: "y", value: { kind: "constant", value: index === 0 } } as const];
    virtual.push(type, { kind: "logic", types: [type.name], rules });
    for (const net of tied) {
      const cell = cellNames.take(name), [point] = net.segments[0].points;
      virtual.push(virtualCell(cell, type));
      pinsByNet.get(net)!.push({
        cell,
        port: "y",
        direction: "out",
        point,
        wireName: cell,
        isOfDesign: false,
        twinKey: name,
      });
    }
  }

  noteLosses(entities, nets, report);
  return [
    ...virtual,
    ...inNaturalOrder(defined.map(({ type }) => type)),
    ...inNaturalOrder(defined.flatMap(({ cells }) => cells)),
    ...wiresOf(pinsByNet, transform, report),
    ...labelsOf(entities, outside, transform),
  ];
}

/** An input of the design that shares its net with tri-state drivers must let go too. */
function portTypeOf(
  { terminals }: Instance,
  name: string,
  pinsByNet: ReadonlyMap<Net, NetPin[]>,
): PlainType {
  const ports = terminals.map(({ port, direction, net }) => {
    const isOnBus = pinsByNet.get(net!)?.some((pin) =>
      pin.direction === "tri" || pin.direction === "inout"
    );
    return { name: port, direction: direction === "out" && isOnBus ? "tri" as const : direction };
  });
  const description = `The design's ports, as the world outside sees them. ${
    describePorts(terminals)
  }`.trim();
  return { kind: "type", name, ports: inNaturalOrder(ports), description };
}

function virtualCell(name: string, type: PlainType): PlainCell {
  return { kind: "cell", name, type: type.name, flags: ["virtual"] };
}

/**
 * Beacons and regions become labels. So do the design's ports, since a virtual cell is not drawn.
 */
function labelsOf(
  entities: readonly Entity[],
  outside: Instance | undefined,
  { unit, toMap }: MapTransform,
): PlainLabel[] {
  const size = Number((LABEL_SIZE * unit).toPrecision(2));
  const notes = entities.filter(isNote).map(({ label, points }) => ({
    label,
    point: centreOf(boxAround(points)),
  }));
  const ports = outside?.terminals.map(({ label, points: [point] }) => ({ label, point })) ?? [];
  return [...notes, ...ports].filter(({ label }) => label).map(({ label, point }) => ({
    kind: "label",
    text: asText(label),
    size,
    position: flatten([toMap(point)]),
    alignment: "bottom-center",
  }));
}

function isNote({ type }: Entity): boolean {
  return type === "Beacon" || type === "Region";
}

function noteLosses(entities: readonly Entity[], nets: readonly Net[], report: ImportReport): void {
  const joined = new Set(nets.flatMap(({ vias }) => vias));
  for (const entity of entities) {
    const { type, label, points } = entity;
    if ((isVia(entity) || isSegment(entity)) && BIT_RANGE.test(label)) {
      report.leaveOut(
        "range of bits in a label, which became one bit",
        "ranges of bits in labels, which became one bit each",
      );
    }
    if (isVia(entity)) {
      if (!joined.has(entity) && !PORT_DIRECTIONS.has(type)) {
        report.leaveOut("via on no wire", "vias on no wire");
      }
    } else if (isNote(entity) && !label) {
      report.leaveOut(
        `${type.toLowerCase()} without a label`,
        `${type.toLowerCase()}s without a label`,
      );
    } else if (type === "Region") {
      report.leaveOut("outline of a region", "outlines of regions");
    } else if (isCell(entity)) {
      if (points.length > 2) {
        report.leaveOut(
          "polygon of a cell, which became its box",
          "polygons of cells, which became their boxes",
        );
      }
    } else if (!isSegment(entity) && !isNote(entity)) {
      report.leaveOut(`entity of type "${type}"`, `entities of type "${type}"`);
    }
  }
}
