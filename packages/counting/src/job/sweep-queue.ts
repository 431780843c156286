import { type Circuit, type Fault, InputError, type Net } from "@symatpg/circuit";
import type { Region } from "@symatpg/logic";
import type { Weights } from "../share.ts";
import type { Journal } from "./checkpoint.ts";
import type { Entry, Stride } from "./checkpoint-entries.ts";
import type { SweepTask } from "./counting-job.ts";
import { type Cone, groupByCone, MOST_INPUTS } from "./narrow-cones.ts";
import { Sweep } from "./sweep.ts";
import type { Tally } from "./tally.ts";

/** The time that BDDs have before any cone is looked at, and on one cone before its simulation is timed. */
const FIRST_LOOK_SECONDS = 0.3;
const TRIAL_SECONDS = 0.05;
/** A cone is simulated once that would take at most this many times what BDDs have spent on it. */
const SWITCHING_FACTOR = 8;

/** A cone with few inputs, on which BDDs are still at work. */
interface Candidate {
  readonly sweep: Sweep;
  spent: number;
}

/** Decides which cones are counted by simulating all their vectors, and shares that work out. */
export class SweepQueue {
  readonly #circuit: Circuit;
  readonly #weights: Weights;
  readonly #tally: Tally;
  readonly #journal: Journal | undefined;
  /** The sweeps that go on to their end, by their first fault. */
  readonly #started = new Map<Fault, Sweep>();
  readonly #costly = new Set<Candidate>();
  #candidates: Map<Net, Candidate> | undefined;
  #spent = 0;

  constructor(circuit: Circuit, weights: Weights, tally: Tally, journal: Journal | undefined) {
    this.#circuit = circuit;
    this.#weights = weights;
    this.#tally = tally;
    this.#journal = journal;
  }

  get sweeps(): Sweep[] {
    return [...this.#started.values()];
  }

  /** The open regions that no sweep has taken on. */
  get freeRegions(): Region[] {
    const taken = new Set(this.sweeps.flatMap(({ faults }) => faults));
    return this.#tally.openRegions.filter(({ faults }) => !faults.every((fault) => taken.has(fault)));
  }

  restore(entry: Exclude<Entry, { counted: unknown }>): void {
    if ("of" in entry) this.#started.get(entry.of)?.restore(entry);
    else if (!this.#started.has(entry.sweep[0]))
      this.#started.set(entry.sweep[0], new Sweep(entry.sweep, entry.inputs));
  }

  /** Starts a sweep for every cone. */
  startAll(): void {
    const sweeps = groupByCone(this.#circuit.netlist, this.freeRegions).map((cone) => {
      const sweep = this.#sweepOf(cone);
      if (sweep !== undefined) return sweep;
      const name = this.#circuit.faultName(cone.regions[0].faults[0]);
      const cause = cone.inputs ? "an input whose probability is not 0.5" : `more than ${MOST_INPUTS} inputs`;
      throw new InputError(`${name} cannot be counted exhaustively: it depends on ${cause}.`);
    });
    for (const sweep of sweeps) this.#start(sweep);
  }

  /** Notes the time that BDDs have spent on a region. */
  charge(root: Net, seconds: number): void {
    this.#spent += seconds;
    if (this.#spent < FIRST_LOOK_SECONDS) return;
    this.#candidates ??= this.#findCandidates();
    const candidate = this.#candidates.get(root);
    if (candidate === undefined || candidate.spent === Infinity) return;
    candidate.spent += seconds;
    if (candidate.spent >= TRIAL_SECONDS) this.#costly.add(candidate);
  }

  /** Starts the sweeps that have become the cheaper way, and that take at most `mostSeconds`. True if any did. */
  startDue(mostSeconds: number): boolean {
    const before = this.#started.size;
    for (const candidate of this.#costly) {
      const { sweep, spent } = candidate;
      const isOpen = sweep.faults.some((fault) => this.#tally.isOpen(fault));
      if (isOpen && !(sweep.secondsLeft <= Math.min(mostSeconds, SWITCHING_FACTOR * spent))) continue;
      if (isOpen) this.#start(sweep);
      this.#costly.delete(candidate);
      candidate.spent = Infinity;
    }
    return this.#started.size > before;
  }

  /** A stride of a started sweep, or the one that times a candidate. */
  take(): { sweep: Sweep; task: SweepTask } | undefined {
    const trials = [...this.#costly].map(({ sweep }) => sweep).filter(({ isFresh }) => isFresh);
    for (const sweep of [...this.#started.values(), ...trials]) {
      const task = sweep.take();
      if (task !== undefined) return { sweep, task };
    }
    return undefined;
  }

  settle(sweep: Sweep, stride: Stride, seconds: number): void {
    sweep.settle(stride, seconds);
    if (this.#started.has(sweep.faults[0])) this.#journal?.write({ of: sweep.faults[0], ...stride });
  }

  /** Removes the sweeps that have nothing left to find, and gives those that have come to their end. */
  takeFinished(): Sweep[] {
    const finished = this.sweeps.filter(
      ({ shareDone, faults }) => shareDone === 1 || !faults.some((fault) => this.#tally.isOpen(fault)),
    );
    for (const { faults } of finished) this.#started.delete(faults[0]);
    return finished.filter(({ shareDone }) => shareDone === 1);
  }

  #start(sweep: Sweep): void {
    this.#started.set(sweep.faults[0], sweep);
    this.#journal?.write({ sweep: sweep.faults, inputs: sweep.inputs });
  }

  #findCandidates(): Map<Net, Candidate> {
    const candidates = new Map<Net, Candidate>();
    for (const cone of groupByCone(this.#circuit.netlist, this.freeRegions)) {
      const sweep = this.#sweepOf(cone);
      const candidate = sweep && { sweep, spent: 0 };
      if (candidate !== undefined) for (const { root } of cone.regions) candidates.set(root, candidate);
    }
    return candidates;
  }

  /** A sweep counts vectors, so it gives probabilities only where all are equally likely. */
  #sweepOf({ inputs, regions }: Cone): Sweep | undefined {
    if (!inputs?.every((input) => (this.#weights?.[input] ?? 0.5) === 0.5)) return undefined;
    return new Sweep(
      regions.flatMap(({ faults }) => faults),
      inputs,
    );
  }
}
