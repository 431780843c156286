import { type Alarm, type Allowance, raise, reasonOf } from "./stopping.ts";

/** Runs tasks, and may keep state from one to the next. */
export type Handler<Task, Result> = ((task: Task) => Result | Promise<Result>) & { dispose?(): void };

/** A topic's part of a job that can run on any thread. It takes and gives plain data, but for a setup's `circuit`. */
export interface Worker<Setup, Task, Result> {
  /** A thread finds it by this name among those that symatpg/src/worker.ts lists. */
  readonly name: string;
  /** The bundle that holds it, if it has one of its own. */
  readonly bundle?: string;
  /** Called once on each thread. */
  start(setup: Setup, allowance: Allowance): Handler<Task, Result>;
}

/** An allowance as plain data. */
export interface Grant extends Pick<Allowance, "bytes" | "seed" | "hasTimeout"> {
  readonly alarm: Alarm;
  /** On shared memory: what is done, and the total. */
  readonly progress: Float64Array;
}

export function allowanceOf({ alarm, progress, ...budgets }: Grant): Allowance {
  return {
    ...budgets,
    get stopped() {
      return reasonOf(alarm);
    },
    isOutOfTime: () => reasonOf(alarm) !== undefined,
    mayGoOn: async () => reasonOf(alarm) === undefined,
    stop: (reason) => raise(alarm, reason),
    report: (done, total) => progress.set([done, total]),
  };
}
