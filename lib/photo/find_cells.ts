/** Searches a photograph for cells, on workers. It loads `sharp`. */

import { examplesIn } from "../find/examples.ts";
import type { Found } from "../find/found.ts";
import { CannotSearch, type Host } from "../find/host.ts";
import { compareCells, type Likeness } from "../find/likeness.ts";
import { search, type Wanted } from "../find/search.ts";
import { Failure } from "../io/failure.ts";
import type { Netlist } from "../model.ts";
import { WorkerHost } from "./find_host.ts";
import type { Photograph } from "./open_image.ts";

export interface PhotoRequest {
  readonly netlist: Pick<Netlist, "cells">;
  readonly photograph: Photograph | undefined;
  /** The count of workers, which never changes the result. By default one for each core. */
  readonly jobs?: number;
  /** Stops the work, which then fails with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (share: number) => void;
}

export type FindRequest = PhotoRequest & Wanted;

/** Each worker has its own heap, so this keeps memory modest on a large machine. */
const MAX_DEFAULT_WORKERS = 16;

/** Proposes cells that look like the traced ones. */
export function findCells(request: FindRequest): Promise<Found> {
  const { netlist, onProgress = () => {} } = request;
  return withHost(request, (host) => search(examplesIn(netlist), request, host, onProgress));
}

/** Says what each traced cell looks like, judged by the others. */
export function likenesses(request: PhotoRequest): Promise<Likeness[]> {
  const { netlist, onProgress = () => {} } = request;
  return withHost(request, (host) => compareCells(examplesIn(netlist), host, onProgress));
}

/** Lends the work a host, and turns its refusals into failures. */
async function withHost<T>(
  { photograph, jobs, signal }: PhotoRequest,
  work: (host: Host) => Promise<T>,
): Promise<T> {
  if (!photograph) {
    throw new Failure("There is no photograph to search: add one to the project first");
  }
  signal?.throwIfAborted();
  const workers = jobs ?? Math.min(navigator.hardwareConcurrency, MAX_DEFAULT_WORKERS);
  const host = new WorkerHost(photograph, workers, signal);
  try {
    return await work(host);
  } catch (error) {
    throw error instanceof CannotSearch ? new Failure(error.message) : error;
  } finally {
    host.stop();
  }
}
