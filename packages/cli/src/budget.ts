// A command's budgets are for the whole process.

import { BudgetError } from "@symatpg/bdd";
import type { Circuit } from "@symatpg/circuit";
import { type JobOptions, megabytesOf } from "@symatpg/jobs";
import { formatCount } from "@symatpg/report";
import { tell } from "./output.ts";
import { catchInterrupt } from "./signals.ts";
import { allowToStop } from "./supervisor.ts";

/** A job plans within its budget, but cannot know all that it holds. It is stopped if the process grows by this much more. */
const MOST_GROWTH = 1.3;
/** Threads and compiled code take this much whatever the budget. */
const LEAST_MEGABYTES = 160;
const WATCH_MILLISECONDS = 50;
/** What a job holds for each fault, with its result, and the time to put that together at the end. */
const BYTES_A_FAULT = 250;
const SECONDS_A_FAULT = 1e-6;
/** A job that is ended from outside loses its results, so that waits for much longer than it should need. */
const SECONDS_TO_STOP = 4;
const SLACK = 5;

type Flags = Pick<JobOptions, "threads" | "timeout" | "memory" | "seed">;

/** What is left of `--timeout`, which counts from the start of the process. */
export function secondsLeft({ timeout }: Flags): number | undefined {
  return timeout && Math.max(0, timeout - process.uptime());
}

export function countFaults(circuit: Circuit, named?: readonly string[]): number {
  return named?.length ?? circuit.lineTable.faultCount;
}

/**
 * The options of a job that starts now, and that has results for so many faults, each `weight` times as large as most.
 * From here on, a signal stops the job and not the process.
 */
export function budgetOf(flags: Flags, faultCount = 0, weight = 1): Flags & { signal: AbortSignal } {
  const { threads, memory, seed } = flags;
  const secondsToEnd = weight * faultCount * SECONDS_A_FAULT;
  const megabytes = Math.max(LEAST_MEGABYTES, MOST_GROWTH * megabytesOf(flags));
  const needed = Math.ceil((weight * faultCount * BYTES_A_FAULT) / 2 ** 20);
  if (needed > megabytes) {
    tell(`${formatCount(faultCount)} faults need --memory ${needed} or more.`);
    throw new BudgetError("memory");
  }
  const controller = new AbortController();
  const interrupt = catchInterrupt();
  if (interrupt.aborted) controller.abort();
  interrupt.addEventListener("abort", () => controller.abort());
  const mostBytes = process.memoryUsage.rss() + megabytes * 2 ** 20;
  setInterval(() => {
    if (process.memoryUsage.rss() > mostBytes) controller.abort(new BudgetError("memory"));
  }, WATCH_MILLISECONDS).unref();
  allowToStop(SECONDS_TO_STOP + SLACK * secondsToEnd);
  const left = secondsLeft(flags);
  const timeout = left && Math.max(left / 2, left - secondsToEnd);
  return { threads, timeout, memory, seed, signal: controller.signal };
}
