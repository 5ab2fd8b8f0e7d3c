/** The whole chip as the page has it. A module is unpacked only when something asks for it. */

import { formatPath, parsePath, type Ref } from "../../../../lib/names/ref.ts";
import { type Chip, portCellOf } from "../../../../lib/query/chip.ts";
import type { Circuit } from "../../../../lib/query/circuit.ts";
import {
  type FlatCell,
  type FlatCircuit,
  flatten,
  type FlatWire,
  type Instance,
} from "../../../../lib/query/flatten.ts";
import { TOP } from "../../../../lib/query/module_ids.ts";
import { getOrCreate } from "../../../../lib/util/collections.ts";
import type { PackedChip } from "../../data.ts";
import type { MapCell, MapNetlist, MapPin, MapWire } from "../../map_netlist.ts";
import { NetlistIndex } from "./netlist_index.ts";
import { isCell, type Subject, type Thing } from "./things.ts";
import { unpack } from "./unpack.ts";

/** Something, and the use of a module in which it is meant. */
export interface Placed<T = Subject> {
  readonly instance: MapInstance;
  readonly target: T;
}

/** One netlist with the modules in it, as `flatten` takes it. */
export class MapChip implements Chip<MapNetlist & Circuit> {
  readonly modules = new Map<string, MapChip>();
  readonly #packed: PackedChip;
  #top: MapNetlist & Circuit | undefined;
  #index: NetlistIndex | undefined;

  constructor(readonly id: string, packed: PackedChip) {
    this.#packed = packed;
  }

  get top(): MapNetlist & Circuit {
    const { portCell: value } = this.#packed;
    return this.#top ??= {
      ...this.index.netlist,
      defines: value === undefined ? {} : { "hdl-port": { value } },
    };
  }

  get index(): NetlistIndex {
    return this.#index ??= new NetlistIndex(unpack(this.#packed));
  }

  /** This netlist and all that are in it, as `openChip` takes them. */
  packedNetlists(found = new Map<string, PackedChip>()): Map<string, PackedChip> {
    if (found.has(this.id)) return found;
    found.set(this.id, this.#packed);
    for (const module of this.modules.values()) module.packedNetlists(found);
    return found;
  }
}

/** The top of a chip, from its netlists by their ids. */
export function openChip(netlists: ReadonlyMap<string, PackedChip>): MapInstance {
  const chips = new Map(Array.from(netlists, ([id, packed]) => [id, new MapChip(id, packed)]));
  for (const [id, { modules = [] }] of netlists) {
    for (const [type, inside] of modules) chips.get(id)!.modules.set(type, chips.get(inside)!);
  }
  return new MapInstance(chips.get(TOP)!);
}

/** One use of a netlist: the top, or the inside of a cell. Each is one object until the next save. */
export class MapInstance {
  readonly top: MapInstance;
  /** The names of the cells that lead to it. */
  readonly path: readonly string[];
  readonly #children = new Map<MapCell, MapInstance>();
  #flat: FlatCircuit | undefined;

  /** `holder` is the cell whose inside this is. */
  constructor(readonly chip: MapChip, readonly holder?: Placed<MapCell>) {
    this.top = holder?.instance.top ?? this;
    this.path = holder ? [...holder.instance.path, holder.target.name] : [];
  }

  get index(): NetlistIndex {
    return this.chip.index;
  }

  /** Whether the chip has modules at all. Without them, nothing needs to be flattened. */
  get isInHierarchy(): boolean {
    return this.top.chip.modules.size > 0;
  }

  /** The whole chip as one circuit. */
  get flat(): FlatCircuit {
    return this.top.#flat ??= flatten(this.top.chip);
  }

  /** Its part of {@linkcode flat}. `wires` there leads from each wire to its flat wire. */
  get flatInstance(): Instance {
    const { holder } = this;
    return holder?.instance.flatInstance.children.get(holder.target) ?? this.flat.instances[0];
  }

  /** The modules directly in it. */
  get children(): MapInstance[] {
    const cells = this.chip.modules.size > 0 ? this.index.netlist.cells : [];
    return cells.flatMap((cell) => this.inside(cell) ?? []);
  }

  /** It gives nothing unless the subject is a cell with a module. */
  inside(subject: Subject): MapInstance | undefined {
    if (!isCell(subject)) return undefined;
    const module = this.chip.modules.get(subject.type.name);
    const holder = { instance: this, target: subject };
    return module && getOrCreate(this.#children, subject, () => new MapInstance(module, holder));
  }

  /** Follows a path as a person wrote it. It gives nothing if a step is no cell with a module. */
  at([step, ...rest]: readonly string[]): MapInstance | undefined {
    if (step === undefined) return this;
    const cell = this.index.find("cell", step);
    return cell && this.inside(cell)?.at(rest);
  }

  /** Finds a subject by a reference that starts here. */
  find({ kind, path, name }: Ref): Placed | undefined {
    const instance = this.at(path), target = instance?.index.find(kind, name);
    return instance && target && { instance, target };
  }

  /** Finds what a flat name such as `cpu/clk` stands for. */
  findFlat(kind: Ref["kind"], name: string): Placed | undefined {
    const ref = parsePath(kind, name);
    return ref && this.top.find(ref);
  }

  /** What a thing is in the flat circuit. A cell on a module's border is not there. */
  flatOf(thing: Thing): FlatCell | FlatWire | undefined {
    const { cells, wires } = this.flatInstance;
    return isCell(thing) ? cells.get(thing) : wires.get(thing);
  }

  /** The same wire in this instance if it reaches it, and anything else as it is. */
  nearest(placed: Placed): Placed {
    const { instance, target } = placed;
    if (instance === this || !("sources" in target)) return placed;
    const own = this.flatInstance, { parts } = instance.flatInstance.wires.get(target)!;
    const part = parts.find((it) => it.instance === own);
    return part ? { instance: this, target: part.wire as MapWire } : placed;
  }

  /** The pin that a pin on a module's border is from the other side. */
  otherSideOf({ cell, port }: MapPin): Placed<MapPin> | undefined {
    const inside = this.inside(cell), { holder } = this;
    const border = inside
      ? { instance: inside, target: portCellOf(inside.chip.top) }
      : holder && cell === portCellOf(this.chip.top) && holder;
    const pin = border && border.target?.pins.find((it) => it.port.name === port.name);
    return pin ? { instance: border.instance, target: pin } : undefined;
  }

  /** A name with the path that leads to it from the top. */
  pathTo(name: string): string {
    return formatPath({ path: this.path, name });
  }
}
