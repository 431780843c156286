import { atpg } from "@symatpg/atpg";
import type { Circuit, Fault } from "@symatpg/circuit";
import type { Job } from "@symatpg/jobs";
import { DetectionCounter } from "@symatpg/simulation";
import type { Weights } from "../share.ts";
import type { Estimate, FaultAnalysis } from "./analysis.ts";
import type { Tally } from "./tally.ts";

/** What is known of a class of equivalent faults. */
export type Finding = Omit<FaultAnalysis, "fault">;

type Rough = Partial<Finding>;

/** Statuses are sought beside the counting once that has taken this long, or this share of a timeout. */
const WAITING_SECONDS = 5;
const WAITING_SHARE = 0.2;
/** The last vector of each round of sampling. All are whole numbers of the simulator's blocks. */
const SAMPLE_ROUNDS = [2 ** 11, 2 ** 13, 2 ** 16];
const MOST_SAMPLING_SECONDS = 10;
/** The search and the sampling each have at least this long, even if that passes the timeout. */
const LEAST_SECONDS = 1;
/** Faults are taken in slices, since one block of vectors for all of a huge circuit's would overrun any timeout. */
const SLICE_FAULTS = 4096;
/** The normal quantile for 95% confidence. */
const Z = 1.959963984540054;

/** Finds out what it can about the faults that counting leaves. */
export class Uncounted {
  readonly #circuit: Circuit;
  readonly #tally: Tally;
  readonly #job: Job;
  readonly #roughs = new Map<Fault, Rough>();
  readonly #ended = new AbortController();
  readonly #timer: ReturnType<typeof setTimeout>;
  #search: Promise<void> | undefined;

  constructor(circuit: Circuit, tally: Tally, job: Job) {
    this.#circuit = circuit;
    this.#tally = tally;
    this.#job = job;
    const seconds = Math.min(WAITING_SECONDS, WAITING_SHARE * job.secondsLeft);
    // A failure shows when the search is awaited.
    this.#timer = setTimeout(() => this.#decide().catch(() => {}), 1000 * seconds);
  }

  get(fault: Fault): Finding {
    return { status: "unknown", tests: null, probability: null, ...this.#roughs.get(fault) };
  }

  /** Gives each open fault its status and a sampled probability. */
  async judge(weights: Weights): Promise<void> {
    await this.#decide();
    await this.settle();
    await this.#sample(weights);
  }

  /** Ends a search that is under way. A fault that it has proved redundant has its count after all. */
  async settle(): Promise<void> {
    clearTimeout(this.#timer);
    this.#ended.abort();
    await this.#search;
    for (const [fault, { status }] of this.#roughs) {
      if (status === "redundant") this.#tally.add(fault, { count: 0n, probability: 0 }, "search");
    }
  }

  get #openFaults(): Fault[] {
    return this.#tally.openRegions.flatMap(({ faults }) => faults);
  }

  #note(fault: Fault, rough: Rough): void {
    this.#roughs.set(fault, { ...this.#roughs.get(fault), ...rough });
  }

  #decide(): Promise<void> {
    this.#search ??= this.#findStatuses();
    return this.#search;
  }

  async #findStatuses(): Promise<void> {
    const { signal: interrupt, ...share } = this.#job.share();
    const signal = interrupt ? AbortSignal.any([interrupt, this.#ended.signal]) : this.#ended.signal;
    const end = Math.max(this.#job.alarm.deadline, Date.now() + 1000 * LEAST_SECONDS);
    const left = this.#openFaults;
    for (let size = SLICE_FAULTS; left.length > 0 && Date.now() < end && !signal.aborted; size *= 2) {
      const slice = left.splice(0, size);
      const faults = slice.map((fault) => this.#circuit.faultName(fault));
      const timeout = end === Infinity ? undefined : Math.max(0, end - Date.now()) / 1000;
      const found = await atpg(this.#circuit, { ...share, faults, effort: "fast", signal, timeout });
      for (const [k, { status }] of found.faults.entries()) {
        if (status !== "unknown")
          this.#note(slice[k], { status: status === "detected" ? "testable" : status });
      }
    }
  }

  async #sample(weights: Weights): Promise<void> {
    const { seed } = this.#job;
    const faults = this.#openFaults;
    const counter = new DetectionCounter(this.#circuit.netlist, this.#circuit.lineTable);
    const seconds = Math.min(MOST_SAMPLING_SECONDS, this.#job.secondsLeft);
    const end = Date.now() + 1000 * Math.max(LEAST_SECONDS, seconds);
    const isOutOfTime = (): boolean => Date.now() > end || this.#job.stopped === "interrupt";
    const hits = new Float64Array(faults.length);
    for (const [round, to] of SAMPLE_ROUNDS.entries()) {
      const from = SAMPLE_ROUNDS[round - 1] ?? 0;
      for (let first = 0; first < faults.length && !isOutOfTime(); first += SLICE_FAULTS) {
        const slice = faults.slice(first, first + SLICE_FAULTS);
        const { counts, vectors } = counter.countRandom(slice, to - from, {
          from,
          seed,
          weights,
          isOutOfTime,
        });
        for (let k = 0; k < slice.length && vectors > 0; k++) {
          hits[first + k] += counts[k];
          this.#note(slice[k], estimateOf(hits[first + k], from + vectors));
        }
        await new Promise((resolve) => setTimeout(resolve));
      }
    }
  }
}

function estimateOf(hits: number, vectors: number): Rough {
  return {
    ...(hits > 0 && { status: "testable" }),
    probability: hits / vectors,
    estimate: wilsonInterval(hits, vectors),
  };
}

/** Wilson's score interval, which stays sound when the hits are few or none. */
export function wilsonInterval(hits: number, vectors: number): Estimate {
  const centre = hits + (Z * Z) / 2;
  const spread = Z * Math.sqrt((hits * (vectors - hits)) / vectors + (Z * Z) / 4);
  const bound = (sign: number): number => (centre + sign * spread) / (vectors + Z * Z);
  return { vectors, low: hits === 0 ? 0 : bound(-1), high: hits === vectors ? 1 : bound(1) };
}
