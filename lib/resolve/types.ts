import { suggestion } from "../diagnostics/fix.ts";
import type { Hint } from "../diagnostics/log.ts";
import { boxOf, pointsFrom, type Polyline } from "../geometry/plane.ts";
import type { Port } from "../model.ts";
import { anchorName } from "../names/links.ts";
import { NameFinder } from "../names/nearest.ts";
import type { Name, TypeStatement } from "../syntax/ast.ts";
import { listed, quote } from "../util/messages.ts";
import type { Scope, TypeInfo } from "./scope.ts";

const MAX_PORTS_LISTED = 40;

export function defineType(statement: TypeStatement, defaultDocUrl: string, scope: Scope): void {
  const { name } = statement;
  const ports: (Port & { polylines: Polyline[] })[] = [];
  const portIndex = new Map<string, number>();
  const doubtfulPorts = new Set<Port>();
  let hasAllPorts = statement.hasAllPorts;
  for (const { name: span, direction } of statement.ports) {
    const first = portIndex.get(span.text);
    if (first === undefined) {
      portIndex.set(span.text, ports.length);
      ports.push({ name: span.text, direction: direction?.value ?? "in", polylines: [], span });
      if (direction && !direction.value) doubtfulPorts.add(ports.at(-1)!);
    } else {
      scope.log.report("duplicate-port", span, `Port ${quote(span.text)} is declared twice`, [
        { message: "It was first declared here", span: ports[first].span },
      ]);
      doubtfulPorts.add(ports[first]);
      hasAllPorts = false;
    }
  }

  const docUrl = (statement.docUrl?.value ?? defaultDocUrl).replaceAll("%t", anchorName(name.text));
  const type = {
    name: name.text,
    description: statement.description?.value ?? "",
    span: name,
    colour: statement.colour?.value ?? "black",
    ports,
    box: boxOf(pointsFrom(statement.box?.value ?? [])),
    docUrl: docUrl || undefined,
    cells: [],
    logic: [],
  };
  const info: TypeInfo = { type, portIndex, hasAllPorts, doubtfulPorts };
  for (const { port, coordinates } of statement.portPoints) {
    const index = portIndex.get(port.text);
    if (index !== undefined) ports[index].polylines.push(pointsFrom(coordinates.value));
    else if (hasAllPorts) {
      const message = `Type ${quote(name.text)} has points for ${
        quote(port.text)
      }, but no such port`;
      scope.log.report("stray-points", port, message, portHints(info, port));
    }
  }
  scope.types.define(name, info);
  noteSwallowedStatements(statement, scope);
}

/**
 * Returns a port's index in its type. An unknown port is reported, unless an earlier error may have
 * hidden it.
 */
export function findPort(
  { typeInfo, isTypeCertain }: { typeInfo: TypeInfo; isTypeCertain: boolean },
  cellName: string,
  port: Name,
  scope: Scope,
): number | undefined {
  const index = typeInfo.portIndex.get(port.text);
  const isSure = isTypeCertain && typeInfo.hasAllPorts;
  if (index === undefined && isSure && !scope.isExcused("port", port)) {
    const message = `Cell ${quote(cellName)} has no port ${quote(port.text)}`;
    scope.log.report("unknown-port", port, message, portHints(typeInfo, port));
  }
  return index;
}

function portHints(info: TypeInfo, wanted: Name): Hint[] {
  const { name, ports } = info.type;
  info.portFinder ??= new NameFinder(info.portIndex.keys());
  const choices = ports.length > MAX_PORTS_LISTED
    ? `${ports.length} ports`
    : listed(ports.map((port) => quote(port.name)), "and") || "no ports";
  return [
    ...suggestion(info.portFinder.nearest(wanted.text), wanted),
    `Type ${quote(name)} has ${choices}`,
  ];
}

/** Without its `;`, a type takes the words of the next statement for more ports, and is legal. */
function noteSwallowedStatements({ ports, name: typeName }: TypeStatement, scope: Scope): void {
  for (let i = 0; i + 1 < ports.length; i++) {
    const word = ports[i].name.text.toLowerCase();
    const namespace = [scope.types, scope.signals, scope.categories, scope.wires]
      .find(({ kind }) => kind === word);
    const { source, end } = ports[i - 1]?.name ?? typeName;
    namespace?.noteAbsence(ports[i + 1].name.text, {
      message: `Its statement is read as ports of ${
        quote(typeName.text)
      }, which lacks its ";" here`,
      span: { source, start: end, end },
    });
  }
}
