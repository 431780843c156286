import type { Fault, Lines, Net, Netlist } from "@symatpg/circuit";
import type { Worker } from "@symatpg/jobs";
import { DetectionCounter } from "@symatpg/simulation";
import type { Weights } from "../share.ts";
import type { Stride } from "./checkpoint-entries.ts";
import { type CountingResult, type CountingTask, RegionCounter } from "./region-counter.ts";

export interface CountingSetup {
  readonly netlist: Netlist;
  readonly lines: Lines;
  readonly weights: Weights;
  /** On shared memory: when the counting ends, which is before the job does. In the milliseconds of `Date.now`. */
  readonly deadline: Float64Array;
}

/** The vectors over `inputs` whose numbers lie from `from` up to `to`. */
export interface SweepTask {
  readonly faults: readonly Fault[];
  readonly inputs: readonly Net[];
  readonly from: number;
  readonly to: number;
}

export interface SweepResult {
  readonly stride: Stride;
  readonly seconds: number;
}

export type StudyResult = ReturnType<RegionCounter["study"]>;
export type Task = CountingTask | SweepTask | "study";
export type Result = CountingResult | SweepResult | StudyResult;

export const countingWorker: Worker<CountingSetup, Task, Result> = {
  name: "counting",
  bundle: "worker-counting",
  start(setup, { bytes, seed, isOutOfTime: isStopped }) {
    const isOutOfTime = (): boolean => isStopped() || Date.now() >= setup.deadline[0];
    let counter: RegionCounter | undefined;
    let sweep: ((task: SweepTask) => SweepResult) | undefined;
    return (task) => {
      if (task === "study" || "pieces" in task) {
        counter ??= new RegionCounter({ ...setup, bytes, seed, isOutOfTime });
        return task === "study" ? counter.study() : counter.count(task);
      }
      sweep ??= sweeper(setup, isOutOfTime);
      return sweep(task);
    };
  },
};

function sweeper(
  { netlist, lines }: CountingSetup,
  isOutOfTime: () => boolean,
): (task: SweepTask) => SweepResult {
  const counter = new DetectionCounter(netlist, lines);
  return ({ faults, inputs, from, to }) => {
    const start = Date.now();
    const { counts, vectors } = counter.countExhaustive(faults, inputs, { from, to, isOutOfTime });
    return { stride: { from, to: from + vectors, counts }, seconds: (Date.now() - start) / 1000 };
  };
}
