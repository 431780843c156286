import type { Lines, Netlist } from "@symatpg/circuit";
import type { Allowance, Worker } from "@symatpg/jobs";
import type { Region } from "@symatpg/logic";
import type { Share, Weights } from "../methods/share.ts";
import { TestCounter } from "../methods/test-counter.ts";
import type { Stride } from "./checkpoint.ts";
import { type SweepTask, sweeper } from "./sweep-job.ts";

export interface CountingSetup {
  readonly netlist: Netlist;
  readonly lines: Lines;
  readonly weights: Weights;
  /** When the counting ends, which is before the job does. In the milliseconds of `Date.now`. */
  readonly deadline: number;
  /** On shared memory: 1 for the root of each region that some thread has finished, or that is being simulated. */
  readonly finished: Uint8Array;
}

export interface CountingTask {
  readonly regions: readonly Region[];
  /** Each round allows a region more steps. */
  readonly round: number;
  /** If another thread has the same regions: how many have come to help it before this one. */
  readonly helper?: number;
  /** When the job would give up, if it went on failing. In the milliseconds of `Date.now`. */
  readonly deadline?: number;
  /** For a thread's first task: the variable order that another has come to. */
  readonly order?: Int32Array | undefined;
}

export interface CountingResult {
  /** For the first so many regions, each fault's share if it was found, and the time that the region took. */
  readonly shares: (Share | undefined)[][];
  readonly seconds: number[];
  /** The time spent on regions that were not finished. */
  readonly wastedSeconds: number;
  readonly wasShortOfMemory: boolean;
  readonly order: Int32Array;
}

/** A task returns after the region that passes this time, so that results are safe and work can be shared out. */
const TASK_MILLISECONDS = 25;

export const countingWorker: Worker<CountingSetup, CountingTask | SweepTask, CountingResult | Stride> = {
  name: "counting",
  bundle: "worker-counting",
  start(setup, allowance) {
    const isOver = (): boolean => allowance.isOutOfTime() || Date.now() >= setup.deadline;
    let count: ((task: CountingTask) => CountingResult) | undefined;
    let sweep: ((task: SweepTask) => Stride) | undefined;
    return (task) => {
      if ("regions" in task) {
        count ??= regionCounter(setup, allowance, isOver);
        return count(task);
      }
      sweep ??= sweeper(setup, isOver);
      return sweep(task);
    };
  },
};

function regionCounter(
  { netlist, lines, weights, finished }: CountingSetup,
  { bytes, seed }: Allowance,
  isOver: () => boolean,
): (task: CountingTask) => CountingResult {
  let root = -1;
  let taskDeadline = Infinity;
  const isOutOfTime = (): boolean => isOver() || finished[root] === 1 || Date.now() > taskDeadline;
  let counter: TestCounter | undefined;

  return ({ regions, round, helper, deadline = Infinity, order }) => {
    counter ??= new TestCounter(netlist, lines, {
      weights,
      bytes,
      seed,
      order: order && [...order],
      isOutOfTime,
    });
    taskDeadline = deadline;
    const end = Date.now() + TASK_MILLISECONDS;
    const shares: (Share | undefined)[][] = [];
    const seconds: number[] = [];
    let wastedSeconds = 0;
    for (const region of regions) {
      const start = Date.now();
      if (start > end || isOver()) break;
      root = region.root;
      const found = finished[root]
        ? region.faults.map(() => undefined)
        : counter.count(region, round, helper);
      const took = (Date.now() - start) / 1000;
      shares.push(found);
      seconds.push(took);
      if (!found.includes(undefined)) finished[root] = 1;
      else if (!finished[root]) wastedSeconds += took;
    }
    return {
      shares,
      seconds,
      wastedSeconds,
      wasShortOfMemory: counter.effort.takeMemoryShortage(),
      order: Int32Array.from(counter.order),
    };
  };
}
