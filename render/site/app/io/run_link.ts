/// <reference lib="dom" />

import { RUN_GLOBAL, RUN_SCRIPT, type RunKit } from "../../data.ts";
import type { Amendments, Order, Progress, Reply, Request } from "../../run/messages.ts";
import type { Ask } from "../../run/questions.ts";
import type { MapInstance } from "../netlist/map_chip.ts";
import type { RunState } from "../state/run_state.ts";
import { changeRun, presentEdge, showProgress, speedOf } from "../state/running.ts";
import type { MapStore } from "../state/state.ts";
import { loadScript } from "./scripts.ts";

const NO_SCRIPT = `Running needs the file ${RUN_SCRIPT} beside this page`;

interface Asked {
  resolve(answer: never): void;
  reject(error: Error): void;
}

/** Keeps a worker in step with the state's run. Nothing is loaded until there is one. */
export class RunLink {
  #worker: Worker | undefined;
  /** The chip for which the kit was last fetched, and the one that the worker has. */
  #wanted: MapInstance | undefined;
  #opened: MapInstance | undefined;
  #amendments: Amendments | undefined;
  #order: Order | undefined;
  #orderId = 0;
  #planProblem: string | undefined;
  #questionId = 0;
  readonly #asked = new Map<number, Asked>();

  constructor(readonly store: MapStore) {
    store.watch(["run", "instance"], () => this.#follow());
  }

  readonly ask: Ask = (name, argument) =>
    new Promise((resolve, reject) => {
      if (!this.#worker) return reject(new Error("The chip is not running"));
      this.#asked.set(++this.#questionId, { resolve, reject });
      this.#send({ kind: "ask", id: this.#questionId, name, argument });
    });

  #follow(): void {
    const { run, instance } = this.store.state, top = instance?.top;
    if (!run || !top) return this.#close();
    if (top === this.#opened) return this.#instruct(run);
    if (top !== this.#wanted && !run.problem) this.#open(top);
  }

  /** A save may have changed the plan too, so each chip gets a fresh kit. */
  async #open(top: MapInstance): Promise<void> {
    this.#wanted = top;
    this.#opened = this.#order = undefined;
    this.#orderId++;
    try {
      const { worker, plan, problem } = await loadScript<RunKit>(RUN_SCRIPT, RUN_GLOBAL, NO_SCRIPT);
      if (top !== this.#wanted) return;
      this.#worker ??= this.#startWorker(worker);
      this.#send({ kind: "open", netlists: top.chip.packedNetlists(), plan });
      this.#opened = top;
      this.#planProblem = problem;
      this.#follow();
    } catch (error) {
      if (top === this.#wanted) this.#fail((error as Error).message);
    }
  }

  #startWorker(source: string): Worker {
    const url = URL.createObjectURL(new Blob([source], { type: "text/javascript" }));
    const worker = new Worker(url);
    URL.revokeObjectURL(url);
    worker.onmessage = ({ data }) => this.#take(data);
    worker.onerror = ({ message }) =>
      this.#fail(
        message ??
          'The site\'s security policy forbids a worker: it must allow "blob:" in worker-src',
      );
    return worker;
  }

  #instruct({ clock, sets, loads, edge, motion, problem }: RunState): void {
    const told = this.#amendments, last = this.#order, speed = speedOf(this.store.state);
    const isAmended = !told || clock !== told.clock || sets !== told.sets || loads !== told.loads;
    if (isAmended) {
      this.#amendments = { clock, sets, loads };
      this.#send({ kind: "amend", amendments: this.#amendments });
    }
    const isSame = edge === last?.edge && motion === last.motion && speed === last.speed;
    if ((isSame || problem) && !isAmended) return;
    this.#order = { edge, motion, speed };
    // An amendment during a motion does not take the chip back to where that began.
    const order = isSame ? { ...this.#order, edge: presentEdge(this.store.state) } : this.#order;
    this.#send({ kind: "order", id: ++this.#orderId, order });
  }

  #take(reply: Reply): void {
    if (reply.kind === "progress") {
      if (reply.id === this.#orderId) this.#show(reply.progress);
      return void requestAnimationFrame(() => this.#send({ kind: "drawn" }));
    }
    const asked = this.#asked.get(reply.id);
    this.#asked.delete(reply.id);
    if (reply.kind === "answer") asked?.resolve(reply.answer as never);
    else asked?.reject(new Error(reply.reason));
  }

  #show(progress: Progress): void {
    const { facts, frame, isDone } = progress, problem = this.#planProblem;
    // The state is about to say where the chip has stopped, which is no new order.
    if (progress.problem) this.#order = undefined;
    else if (isDone) this.#order = { ...this.#order!, edge: frame!.edge, motion: undefined };
    const withPlan = facts && problem
      ? { ...facts, refusals: [problem, ...facts.refusals] }
      : facts;
    this.store.dispatch(showProgress, { ...progress, facts: withPlan });
  }

  /** The next action of the user's clears the problem, and so tries again. */
  #fail(problem: string): void {
    this.#close();
    this.store.dispatch(changeRun, { problem, motion: undefined, frame: undefined });
  }

  #close(): void {
    this.#worker?.terminate();
    this.#worker =
      this.#wanted =
      this.#opened =
      this.#amendments =
      this.#order =
        undefined;
    for (const { reject } of this.#asked.values()) reject(new Error("The run has ended"));
    this.#asked.clear();
  }

  #send(request: Request): void {
    this.#worker?.postMessage(request);
  }
}
