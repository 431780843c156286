// Why work stops, and how every thread comes to know.
import { BudgetError } from "@symatpg/bdd";

/** Why a job left work undone. `effort` means that it had no timeout, and gave up by its own rule. */
export type Stopped = "timeout" | "memory" | "effort" | "interrupt";

/** How a job ended. */
export interface Ending {
  /** Why something was left undone, or null if nothing was. */
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

/** What a piece of work may spend, on whichever thread it runs. */
export interface Allowance {
  /** For its kernels and tables. */
  readonly bytes: number;
  readonly seed: number;
  /** Without a timeout, a search gives up by its own rule. */
  readonly hasTimeout: boolean;
  /** Why the job has been stopped, if it has. */
  readonly stopped: Stopped | undefined;
  /** Once it is true, the work returns what it has. */
  readonly isOutOfTime: () => boolean;
  /** To be awaited between steps, so that the calling thread hears signals. Says whether to take another. */
  mayGoOn(): Promise<boolean>;
  /** Stops the whole job, unless it is stopped already. */
  stop(reason: Stopped): void;
  report(done: number, total: number): void;
}

/** Plain data on shared memory, so that threads get it as it is. */
export interface Alarm {
  /** In the milliseconds of `Date.now`. */
  readonly deadline: number;
  /** A place in `REASONS`. */
  readonly raised: Int32Array;
}

/** A computation that pauses every few milliseconds. In a deep circuit, one block can take a minute. */
export type Steps<Result> = Generator<void, Result>;

/** A job that is stopped may go on for this long, to save what it has found. */
const MILLISECONDS_OF_GRACE = 1500;
const REASONS = [undefined, "timeout", "memory", "effort", "interrupt"] as const;

export function reasonOf({ deadline, raised }: Alarm): Stopped | undefined {
  return REASONS[Atomics.load(raised, 0)] ?? (Date.now() >= deadline ? "timeout" : undefined);
}

/** The first reason stands, but for an interrupt. */
export function raise(alarm: Alarm, reason: Stopped): void {
  if (reason === "interrupt" || reasonOf(alarm) === undefined)
    Atomics.store(alarm.raised, 0, REASONS.indexOf(reason));
}

/** What a `BudgetError` means for a job. Any other error is thrown on. */
export function stoppedBy(error: unknown, job?: Pick<Allowance, "stopped">): Stopped {
  if (!(error instanceof BudgetError)) throw error;
  if (error.budget === "time") return job?.stopped ?? "timeout";
  return error.budget === "nodes" ? "effort" : "memory";
}

/** Small operations never look at the clock, so loops of them call this. */
export function checkTime({ isOutOfTime }: Pick<Allowance, "isOutOfTime">): void {
  if (isOutOfTime()) throw new BudgetError("time");
}

/** Gives a test of whether the work is stopped, and has also had its time to save what it found. */
export function withGrace(isOutOfTime: () => boolean): () => boolean {
  let endOfGrace: number | undefined;
  return () => {
    if (!isOutOfTime()) return false;
    endOfGrace ??= Date.now() + MILLISECONDS_OF_GRACE;
    return Date.now() > endOfGrace;
  };
}

/** Runs a computation without a pause, and gives nothing if it must stop first. */
export function finishUnless<Result>(mustStop: () => boolean, steps: Steps<Result>): Result | undefined {
  while (!mustStop()) {
    const step = steps.next();
    if (step.done) return step.value;
  }
  return undefined;
}

/** Waits for work whose finished part stays of use if a budget ends it. */
export async function unlessStopped<Result>(work: Promise<Result>): Promise<Result | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof BudgetError) return undefined;
    throw error;
  }
}
