/** The worker's side of the exchange. It follows the last order, and answers questions meanwhile. */

import type { FlatCircuit } from "../../../lib/query/flatten.ts";
import { SimulationError } from "../../../lib/simulate/error.ts";
import type { RunPlan } from "../../../lib/simulate/plan.ts";
import { openChip } from "../app/netlist/map_chip.ts";
import { unpackPlan } from "../packed_plan.ts";
import type { Amendments, Order, Progress, Reply, Request } from "./messages.ts";
import { type Question, QUESTIONS } from "./questions.ts";
import { RunningChip } from "./running_chip.ts";
import { type Journey, travel } from "./travel.ts";

/** More frames than this would take time from the run, and nobody could follow them. */
const FRAME_MILLISECONDS = 50;
/** A journey that ends within this time shows only its end. */
const QUIET_MILLISECONDS = 400;

export interface RunnerHost {
  reply(reply: Reply): void;
  /** Does the work after this time, and after any requests that are waiting. */
  later(work: () => void, milliseconds: number): void;
}

export class Runner {
  #project: { readonly circuit: FlatCircuit; readonly plan: RunPlan } | undefined;
  #amendments: Amendments = { clock: undefined, sets: [], loads: [] };
  #chip: RunningChip | undefined;
  #isAmended = false;
  #journey: Journey | undefined;
  #isPageReady = true;
  #nextFrameTime = 0;

  constructor(readonly host: RunnerHost) {}

  /** An order must follow each `open` and `amend`. */
  take(request: Request): void {
    switch (request.kind) {
      case "open":
        this.#project = {
          circuit: openChip(request.netlists).flat,
          plan: unpackPlan(request.plan),
        };
        this.#chip = this.#journey = undefined;
        return;
      case "amend":
        this.#amendments = request.amendments;
        this.#isAmended = true;
        this.#journey = undefined;
        return;
      case "order":
        return this.#start(request.id, request.order);
      case "drawn":
        this.#isPageReady = true;
        return;
      case "ask":
        return void this.#answer(request.id, request.name as Question, request.argument);
    }
  }

  #start(id: number, order: Order): void {
    this.#journey = undefined;
    try {
      const { circuit, plan } = this.#project!;
      if (this.#isAmended) this.#chip?.amend(this.#amendments);
      this.#chip ??= new RunningChip(circuit, plan, this.#amendments);
      this.#isAmended = false;
    } catch (error) {
      this.#chip = undefined;
      return this.#report(id, { isDone: true, problem: reasonOf(error) });
    }
    this.#journey = travel(this.#chip.timeline, feasible(order, this.#chip.plan));
    const isPlaying = order.motion && Object.keys(order.motion).length === 0;
    this.#nextFrameTime = performance.now() + (isPlaying ? 0 : QUIET_MILLISECONDS);
    this.#proceed(id, this.#journey);
  }

  #proceed(id: number, journey: Journey): void {
    if (journey !== this.#journey) return;
    try {
      const { done, value: rest } = journey.next();
      if (done) return this.#report(id, { isDone: true });
      if (this.#isPageReady && performance.now() >= this.#nextFrameTime) {
        this.#report(id, { isDone: false });
      }
      this.host.later(() => this.#proceed(id, journey), rest);
    } catch (error) {
      this.#report(id, { isDone: true, problem: reasonOf(error) });
    }
  }

  #report(id: number, outcome: Pick<Progress, "isDone" | "problem">): void {
    const chip = this.#chip;
    const progress = {
      ...outcome,
      frame: chip?.frame(),
      facts: chip?.facts,
      conflicts: chip?.conflicts ?? [],
    };
    this.#isPageReady = false;
    this.#nextFrameTime = performance.now() + FRAME_MILLISECONDS;
    this.host.reply({ kind: "progress", id, progress });
  }

  async #answer(id: number, name: Question, argument: unknown): Promise<void> {
    try {
      if (!this.#chip) throw new SimulationError("The chip is not running");
      const answer = await QUESTIONS[name](this.#chip, argument as never);
      this.host.reply({ kind: "answer", id, answer });
    } catch (error) {
      this.host.reply({ kind: "refusal", id, reason: reasonOf(error) });
    }
  }
}

/** Without a clock nothing changes after the last input has been set, so a motion ends there. */
function feasible(order: Order, { clock, sets }: RunPlan): Order {
  if (clock || !order.motion) return order;
  const edge = sets.reduce((last, it) => Math.max(last, it.edge), order.edge);
  return { ...order, edge, motion: undefined };
}

function reasonOf(error: unknown): string {
  return error instanceof SimulationError
    ? error.message
    : `This is a bug in nlconv. Please report it: ${error}`;
}
