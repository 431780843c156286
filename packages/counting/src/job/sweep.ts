import type { Fault, Net } from "@symatpg/circuit";
import type { Stride } from "./checkpoint-entries.ts";
import type { SweepTask } from "./sweep-job.ts";
import type { SweepPlan } from "./sweep-planner.ts";
import { SWEEP_TUNING } from "./sweep-tuning.ts";

/** Strides end at multiples of this, which is a whole number of the simulator's blocks and of a program's rows. */
const GRAIN = 2 ** 12;

interface Range {
  readonly from: number;
  readonly to: number;
}

/** The simulation of some faults under all the vectors of the inputs that matter to them, in strides. */
export class Sweep {
  readonly faults: readonly Fault[];
  readonly inputs: readonly Net[];
  readonly counts: Float64Array;
  readonly vectors: number;
  /** The ranges that are neither done nor being done. */
  #waiting: Range[];
  #done = 0;
  readonly #findPlan: () => SweepPlan;
  #plan: SweepPlan | undefined;

  /** A checkpoint's sweep may have nothing left to do, so the plan is asked for only when it is needed. */
  constructor(faults: readonly Fault[], inputs: readonly Net[], findPlan: () => SweepPlan) {
    this.#findPlan = findPlan;
    this.faults = faults;
    this.inputs = inputs;
    this.counts = new Float64Array(faults.length);
    this.vectors = 2 ** inputs.length;
    this.#waiting = [{ from: 0, to: this.vectors }];
  }

  get shareDone(): number {
    return this.#done / this.vectors;
  }

  get stepsLeft(): number {
    return this.#planned.steps * (1 - this.shareDone);
  }

  get #planned(): SweepPlan {
    this.#plan ??= this.#findPlan();
    return this.#plan;
  }

  take(): SweepTask | undefined {
    const [range] = this.#waiting;
    if (range === undefined) return undefined;
    const { steps, program } = this.#planned;
    const { strideShare, leastStride, mostStride } = SWEEP_TUNING;
    // Strides shrink again towards the end, so that the threads finish together.
    const share = Math.min(strideShare * this.shareDone, (1 - range.from / this.vectors) / 4);
    const wanted = Math.min(mostStride, Math.max(leastStride, share * steps));
    const length = range.from % GRAIN === 0 ? (this.vectors * wanted) / steps : 1;
    const to = Math.min(range.to, GRAIN * Math.ceil((range.from + Math.max(1, length)) / GRAIN));
    const task = { faults: this.faults, inputs: this.inputs, program, from: range.from, to };
    this.#claim(task);
    return task;
  }

  /** Adds the stride that a task has made. It falls short of the task only when the job is stopping. */
  settle({ from, to, counts }: Stride): void {
    for (let k = 0; k < counts.length; k++) this.counts[k] += counts[k];
    this.#done += to - from;
  }

  /** Adds a stride of an earlier run, unless it repeats another. */
  restore(stride: Stride): void {
    if (stride.counts.length === this.counts.length && this.#claim(stride)) this.settle(stride);
  }

  #claim({ from, to }: Range): boolean {
    const index = this.#waiting.findIndex((range) => range.from <= from && from < to && to <= range.to);
    if (index < 0) return false;
    const around = this.#waiting[index];
    const rest = [
      { from: around.from, to: from },
      { from: to, to: around.to },
    ];
    this.#waiting.splice(index, 1, ...rest.filter((range) => range.from < range.to));
    return true;
  }
}
