import type { Circuit, Fault } from "@symatpg/circuit";
import type { Job, Stopped } from "@symatpg/jobs";
import type { Share } from "../methods/share.ts";
import type { Journal } from "./checkpoint.ts";
import type { CountingResult, CountingSetup, CountingTask } from "./counting-job.ts";
import type { Lanes } from "./lanes.ts";
import { RegionQueue } from "./region-queue.ts";
import { SweepQueue } from "./sweep-queue.ts";
import type { Tally } from "./tally.ts";

export interface CountingJob {
  readonly circuit: Circuit;
  readonly setup: CountingSetup;
  readonly lanes: Lanes;
  readonly job: Job;
  readonly exhaustive: boolean;
  readonly tally: Tally;
  readonly journal: Journal | undefined;
}

/** With no timeout, the search ends when each thread has spent this long on attempts that failed. */
const MOST_WASTED_SECONDS = 70;
/** With no timeout, a cone is simulated only if that takes each thread fewer steps than this. */
const MOST_SWEEP_STEPS = 1e9;
const STEPS_A_SECOND = 1e7;
/**
 * A small circuit may take less time than starting a thread does, so the calling thread has a try at it first.
 * That ends after a while, or with the first task that is slow.
 */
export const SMALL_CIRCUIT_NETS = 2000;
const TRY_MILLISECONDS = 300;
const SLOW_MILLISECONDS = 80;
/** A thread costs about a second of compiling, so the one that would crowd the compiler out waits this long. */
const LONG_MILLISECONDS = 2000;

/** One run of exact counting over the threads. */
export class Counting {
  readonly #parts: CountingJob;
  readonly #setup: CountingSetup;
  readonly #sweeps: SweepQueue;
  readonly #queue: RegionQueue;
  #wastedSeconds = 0;
  #wasShortOfMemory = false;

  constructor(parts: CountingJob) {
    const { circuit, setup, tally, journal } = parts;
    this.#parts = parts;
    this.#setup = setup;
    this.#sweeps = new SweepQueue(circuit, setup.weights, tally, journal);
    for (const entry of journal?.open() ?? []) {
      if ("counted" in entry) for (const [fault, share] of entry.counted) tally.add(fault, share);
      else this.#sweeps.restore(entry);
    }
    this.#finishSweeps();
    if (parts.exhaustive) this.#sweeps.startAll();
    this.#queue = new RegionQueue(circuit.netlist, this.#sweeps.freeRegions);
  }

  get #isOver(): boolean {
    return (
      this.#parts.tally.isComplete || this.#parts.job.isOutOfTime() || Date.now() >= this.#setup.deadline
    );
  }

  /** Counts until no fault is left, or says why it stopped. */
  async run(): Promise<Stopped | undefined> {
    const { circuit, job, tally } = this.#parts;
    if (circuit.netlist.netCount <= SMALL_CIRCUIT_NETS) await this.#tryHere();
    tally.reportProgress();
    if (!this.#isOver) await this.#runOnThreads();
    if (tally.isComplete) return undefined;
    return job.stopped ?? "timeout";
  }

  async #tryHere(): Promise<void> {
    const end = Date.now() + TRY_MILLISECONDS;
    for (let deadline = Infinity; Date.now() < Math.min(end, deadline) && !this.#isOver; ) {
      const batch = this.#queue.take(0);
      if (batch === undefined) return;
      deadline = Date.now() + SLOW_MILLISECONDS;
      this.#record(0, batch, await this.#parts.lanes.countRegions(undefined, { ...batch, deadline }), 0);
    }
  }

  async #runOnThreads(): Promise<void> {
    const { lanes, exhaustive } = this.#parts;
    const idle: (() => void)[] = [];
    let isLong = exhaustive;
    const wakeAll = (): void => {
      for (const wake of idle.splice(0)) wake();
    };
    const timer = setTimeout(() => {
      isLong = true;
      wakeAll();
    }, LONG_MILLISECONDS);

    const runLane = async (lane: number): Promise<void> => {
      while (!this.#isOver) {
        const work =
          lane < lanes.earlyCount || isLong ? (this.#sweepOn(lane) ?? this.#countOn(lane)) : undefined;
        await (work ?? new Promise<void>((wake) => idle.push(wake)));
        if (work === undefined) continue;
        this.#review();
        wakeAll();
      }
      wakeAll();
    };
    try {
      await Promise.all(Array.from({ length: lanes.count }, (_, lane) => runLane(lane)));
    } finally {
      clearTimeout(timer);
    }
  }

  #sweepOn(lane: number): Promise<void> | undefined {
    const next = this.#sweeps.take();
    if (next === undefined) return undefined;
    return this.#parts.lanes.sweep(lane, next.task).then((stride) => this.#sweeps.settle(next.sweep, stride));
  }

  #countOn(lane: number): Promise<void> | undefined {
    const { lanes, job } = this.#parts;
    const batch = this.#queue.take(lane);
    if (batch === undefined) return undefined;
    const secondsLeft = Math.max(1, MOST_WASTED_SECONDS - this.#wastedSeconds / lanes.count);
    const deadline = job.hasTimeout ? Infinity : Date.now() + 1000 * secondsLeft;
    return lanes
      .countRegions(lane, { ...batch, deadline })
      .then((result) => this.#record(lane, batch, result, batch.round + 1));
  }

  /** After each task: which cones go over to simulation, and whether the job goes on. */
  #review(): void {
    const { job, tally } = this.#parts;
    const { finished } = this.#setup;
    if (this.#sweeps.startDue(job.hasTimeout ? Infinity : MOST_SWEEP_STEPS * job.threads)) {
      for (const root of this.#queue.keepOnly(this.#sweeps.freeRegions)) finished[root] = 1;
    }
    this.#finishSweeps();
    const { sweeps } = this.#sweeps;
    const isInVain = !job.hasTimeout && this.#wastedSeconds > MOST_WASTED_SECONDS * job.threads;
    if (tally.isComplete || (isInVain && sweeps.length === 0))
      job.stop(this.#wasShortOfMemory ? "memory" : "effort");
    const faultsIn = (share: (done: number) => number): number =>
      sweeps.reduce((sum, { faults, shareDone }) => sum + faults.length * share(shareDone), 0);
    tally.reportProgress(
      this.#queue.isDone && sweeps.length > 0 ? faultsIn((done) => done) / faultsIn(() => 1) : 0,
    );
  }

  #record(lane: number, { regions }: CountingTask, result: CountingResult, retryRound: number): void {
    this.#wastedSeconds += result.wastedSeconds;
    this.#wasShortOfMemory ||= result.wasShortOfMemory;
    const counted: [Fault, Share][] = [];
    const left = result.shares.map((shares, k) => {
      const { root, faults } = regions[k];
      for (const [index, share] of shares.entries())
        if (share !== undefined) counted.push([faults[index], share]);
      this.#sweeps.charge(root, STEPS_A_SECOND * result.seconds[k]);
      return { root, faults: faults.filter((_, index) => shares[index] === undefined) };
    });
    this.#keep(counted);
    this.#queue.settle(lane, left, retryRound);
  }

  #finishSweeps(): void {
    for (const { faults, inputs, counts, vectors } of this.#sweeps.takeFinished()) {
      const others = BigInt(this.#parts.circuit.netlist.inputCount - inputs.length);
      this.#keep(
        faults.map((fault, k) => [
          fault,
          { count: BigInt(counts[k]) << others, probability: counts[k] / vectors },
        ]),
      );
    }
  }

  #keep(found: readonly (readonly [Fault, Share])[]): void {
    const { tally, journal } = this.#parts;
    const counted = found.filter(([fault]) => tally.isOpen(fault));
    if (counted.length > 0) journal?.write({ counted });
    for (const [fault, share] of counted) tally.add(fault, share);
  }
}
