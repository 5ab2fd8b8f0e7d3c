/** Reads Deroute's `.xmlz`, which is a ZIP, or the bare XML in it. */

import {
  type FileEntry,
  Uint8ArrayReader,
  ZipReader,
} from "npm:@zip.js/zip.js@2.25.1/lib/zip-core-native.js";
import type { Point } from "../geometry/plane.ts";
import { LIMITS } from "../limits.ts";
import { listed } from "../util/messages.ts";
import { numberIn } from "../util/numbers.ts";
import { ImportError } from "./refusal.ts";
import { childOf, type Element, tooLarge, XmlReader } from "./xml.ts";

/** Its lengths are in lambdas, and its Y runs downwards. */
export interface Entity {
  readonly type: string;
  readonly label: string;
  /** A point; the two ends of a segment; two corners; or a polygon. */
  readonly points: readonly Point[];
  /** The types that it does not join. */
  readonly blackList: readonly string[];
  /** The labels of the layers that it lies in, the outermost first. */
  readonly layers: readonly string[];
}

export interface Tracing {
  /** The entities, in document order. */
  readonly entities: readonly Entity[];
  /** Pixels of the photograph for each lambda, if the file has its settings. */
  readonly lambda?: number;
}

const SETTINGS_FILE = /(^|\/)deroute_settings\.xml$/i;
const CHUNK_BYTES = 1 << 16, MAX_MAGNITUDE = 1e9;

export async function readTracing(bytes: Uint8Array): Promise<Tracing> {
  const found: { entity: Entity; order: number; ancestors: Element[] }[] = [];
  const reader = new XmlReader({
    onRoot: checkRoot,
    take(element, path): boolean {
      if (element.name !== "Entity") return false;
      const ancestors = path.filter(({ name }) => name === "Entity");
      found.push({ entity: entityOf(element), order: element.order, ancestors });
      return true;
    },
  });
  const lambda = bytes[0] === 0x50 && bytes[1] === 0x4b
    ? await unzipInto(reader, bytes)
    : feed(reader, bytes);
  reader.close();
  const entities = found.sort((a, b) => a.order - b.order).map(({ entity, ancestors }) => ({
    ...entity,
    layers: ancestors.filter((it) => textOf(it, "Type") === "Layer").map((it) =>
      textOf(it, "Label")
    ),
  }));
  return { entities, lambda };
}

function checkRoot(name: string): void {
  if (name === "ArrayOfEntity") return;
  throw new ImportError(
    name === "ArrayOfCell"
      ? "it is a library of cells, and no tracing"
      : `it is no Deroute tracing, since its root is <${name}> and not <ArrayOfEntity>`,
  );
}

function feed(reader: XmlReader, bytes: Uint8Array): undefined {
  if (bytes.length > LIMITS.tracingBytes) throw tooLarge();
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    reader.write(bytes.subarray(at, at + CHUNK_BYTES));
  }
}

/** Feeds the ZIP's tracing to the reader, and returns the lambda of its settings. */
async function unzipInto(reader: XmlReader, bytes: Uint8Array): Promise<number | undefined> {
  const zip = new ZipReader(new Uint8ArrayReader(bytes), {
    useWebWorkers: false,
    checkSignature: true,
  });
  const files = (await zip.getEntries().catch(refuseZip))
    .filter((it): it is FileEntry => !it.directory && /\.xml$/i.test(it.filename));
  const settings = files.find(({ filename }) => SETTINGS_FILE.test(filename));
  const tracings = files.filter((it) => it !== settings);
  if (tracings.length !== 1) {
    const names = listed(tracings.map(({ filename }) => `"${filename}"`), "and");
    throw new ImportError(
      `its ZIP should hold one tracing as an .xml file, and holds ${names || "none"}`,
    );
  }
  await extract(tracings[0], reader);
  if (!settings) return undefined;
  const settingsReader = new XmlReader();
  await extract(settings, settingsReader);
  const lambda = numberIn(textOf(childOf(settingsReader.close(), "globalSettings"), "Lambda"));
  return lambda > 1 / MAX_MAGNITUDE && lambda < MAX_MAGNITUDE ? lambda : undefined;
}

async function extract(file: FileEntry, reader: XmlReader): Promise<void> {
  // A ZIP may lie about this, so the reader counts too.
  if (file.uncompressedSize > LIMITS.tracingBytes) throw tooLarge();
  await file.getData(new WritableStream({ write: (chunk) => reader.write(chunk) })).catch(
    refuseZip,
  );
}

function refuseZip(error: Error): never {
  throw error instanceof ImportError
    ? error
    : new ImportError(`its ZIP is damaged (${error.message})`);
}

function entityOf(element: Element): Entity {
  const number = (parent: Element, name: string): number => {
    const child = childOf(parent, name), value = child ? numberIn(child.text) : 0;
    if (Math.abs(value) <= MAX_MAGNITUDE) return value;
    throw new ImportError(
      `<${name}> at line ${child!.line} is no usable number: "${child!.text.slice(0, 40)}"`,
    );
  };
  const type = textOf(element, "Type"),
    x = number(element, "LambdaX"),
    y = number(element, "LambdaY");
  const path = childOf(element, "PathPoints")?.children.map((it) => ({
    x: number(it, "X"),
    y: number(it, "Y"),
  }));
  const points = type.startsWith("Wire")
    ? [{ x, y }, { x: number(element, "LambdaEndX"), y: number(element, "LambdaEndY") }]
    : type.startsWith("Vias") || type === "Beacon"
    ? [{ x, y }]
    : path && path.length > 2
    ? path
    : [{ x, y }, { x: x + number(element, "LambdaWidth"), y: y + number(element, "LambdaHeight") }];
  const blackList = childOf(element, "TraverseBlackList")?.children.map((it) => it.text.trim()) ??
    [];
  return { type, label: textOf(element, "Label"), points, blackList, layers: [] };
}

function textOf(element: Element | undefined, name: string): string {
  return childOf(element, name)?.text.trim() ?? "";
}
