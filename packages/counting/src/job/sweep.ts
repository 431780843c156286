import type { Fault, Net } from "@symatpg/circuit";
import type { Stride } from "./checkpoint-entries.ts";
import type { SweepTask } from "./counting-job.ts";

/** Ranges start at multiples of this, which is a whole number of the simulator's blocks. */
const GRAIN = 2 ** 12;
/** A stride is this share of the time so far, within these bounds, so a long sweep's checkpoint stays short. */
const STRIDE_SHARE = 0.05;
const LEAST_STRIDE_SECONDS = 0.05;
const MOST_STRIDE_SECONDS = 60;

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
  #timed = { vectors: 0, seconds: 0 };

  constructor(faults: readonly Fault[], inputs: readonly Net[]) {
    this.faults = faults;
    this.inputs = inputs;
    this.counts = new Float64Array(faults.length);
    this.vectors = 2 ** inputs.length;
    this.#waiting = [{ from: 0, to: this.vectors }];
  }

  get shareDone(): number {
    return this.#done / this.vectors;
  }

  /** Whether no stride has been taken. */
  get isFresh(): boolean {
    return this.#waiting[0]?.from === 0 && this.#waiting[0].to === this.vectors;
  }

  /** The time of one thread for the rest, or NaN before the first stride. */
  get secondsLeft(): number {
    return ((this.vectors - this.#done) * this.#timed.seconds) / this.#timed.vectors;
  }

  take(): SweepTask | undefined {
    const [range] = this.#waiting;
    if (range === undefined) return undefined;
    const { vectors, seconds } = this.#timed;
    const wanted = Math.min(MOST_STRIDE_SECONDS, Math.max(LEAST_STRIDE_SECONDS, STRIDE_SHARE * seconds));
    const length = GRAIN * (Math.ceil((wanted * vectors) / seconds / GRAIN) || 1);
    const task = {
      faults: this.faults,
      inputs: this.inputs,
      from: range.from,
      to: Math.min(range.to, range.from + length),
    };
    this.#claim(task);
    return task;
  }

  /** Adds the stride that a task has made. It falls short of the task only when the job is stopping. */
  settle(stride: Stride, seconds: number): void {
    this.#add(stride);
    this.#timed = {
      vectors: this.#timed.vectors + stride.to - stride.from,
      seconds: this.#timed.seconds + seconds,
    };
  }

  /** Adds a stride of an earlier run, unless it repeats another. */
  restore(stride: Stride): void {
    if (stride.counts.length === this.counts.length && this.#claim(stride)) this.#add(stride);
  }

  #add({ from, to, counts }: Stride): void {
    for (let k = 0; k < counts.length; k++) this.counts[k] += counts[k];
    this.#done += to - from;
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
