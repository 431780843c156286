import type { Fault } from "@symatpg/circuit";
import { type Context, Halted } from "./context.ts";
import type { Escape } from "./escape-formula.ts";
import { missedBy } from "./patterns.ts";
import { MOST_TABULATED_INPUTS, type Proposer, SatProposer, TableProposer } from "./proposers.ts";

const FIRST_CONFLICTS = 2000;
/** With no timeout, the search gives up once a turn of this many conflicts has moved neither bound. */
const MOST_IDLE_CONFLICTS = 256_000;
/** How many of the faults that a proposal misses are added to its formula. */
const FAULTS_A_STEP = 3;
/** How many of the best set's vectors are replaced at a time. */
const MOST_DROPPED = 8;
/** A table is likely to settle the question, so it gets this many times the effort of the search near the best set. */
const TURNS_FOR_A_TABLE = 8;

/** Gives combinations of faults that the patterns miss, each with a test. With those tests, they miss none. */
export type Referee = (patterns: readonly string[]) => readonly Escape[];

/** The single faults that a set must detect, and some among them of which no two share a test. */
export interface Targets {
  readonly singles: readonly Fault[];
  readonly independent: readonly Fault[];
}

/**
 * Closes the gap between a set that is good enough and a lower bound. The solver proposes so many vectors for the
 * faults that it knows of, and learns of one that they miss, until they miss none or there are no such vectors.
 */
export class Minimizer {
  best: readonly string[];
  readonly independent: readonly Fault[];
  #refuted = -1;
  readonly #context: Context;
  readonly #singles: readonly Fault[];
  readonly #referee: Referee;
  /** What proposals have missed. A new formula starts from these. */
  readonly #missed: (readonly Fault[])[] = [];
  readonly #hasTable: boolean;
  #atBound: Proposer | undefined;

  /** `start` detects all the `singles`, and satisfies the referee. */
  constructor(
    context: Context,
    { singles, independent }: Targets,
    start: readonly string[],
    referee: Referee,
  ) {
    this.#context = context;
    this.#singles = singles;
    this.independent = independent;
    this.#referee = referee;
    this.#hasTable = context.circuit.inputs.length <= MOST_TABULATED_INPUTS;
    this.best = start;
  }

  get lowerBound(): number {
    return Math.max(this.independent.length, this.#refuted + 1);
  }

  /** `known` is a lower bound that is proved elsewhere. */
  run(known = 0): void {
    this.#refuted = known - 1;
    const gap = () => this.best.length - this.lowerBound;
    for (let conflicts = FIRST_CONFLICTS; gap() > 0; ) {
      const before = gap();
      this.#tryBound(this.#context.effort + conflicts * (this.#hasTable ? TURNS_FOR_A_TABLE : 1));
      for (const end = this.#context.effort + conflicts; gap() > 0 && this.#context.effort < end; )
        this.#tryNearBest();
      if (gap() < before) continue;
      if (conflicts >= MOST_IDLE_CONFLICTS && !this.#context.allowance.hasTimeout) throw new Halted("effort");
      conflicts *= 2;
    }
  }

  /** Looks for a set of the bound's size, or raises the bound. The formula is kept from turn to turn. */
  #tryBound(mostEffort: number): void {
    const size = this.lowerBound;
    this.#atBound ??= this.#hasTable
      ? new TableProposer(this.#context, size, this.#singles)
      : new SatProposer(this.#context, [], size, this.independent);
    if (!this.#isRefuted(this.#atBound, mostEffort)) return;
    this.#refuted = size;
    this.#atBound.dispose();
    this.#atBound = undefined;
  }

  /** Tries to put fewer vectors in the place of some of the best set's. */
  #tryNearBest(): void {
    const { random, effort } = this.#context;
    const dropped = 1 + random.below(Math.min(this.best.length, MOST_DROPPED));
    const proposer = new SatProposer(
      this.#context,
      random.shuffled(this.best).slice(dropped),
      dropped - 1,
      [],
    );
    this.#isRefuted(proposer, effort + FIRST_CONFLICTS);
    proposer.dispose();
  }

  /** Judges proposals until one is good or the effort is spent, and says whether they ran out first. */
  #isRefuted(proposer: Proposer, mostEffort: number): boolean {
    const context = this.#context;
    while (context.effort < mostEffort && proposer.size < this.best.length) {
      const vectors = proposer.propose(this.#missed, mostEffort - context.effort);
      if (!vectors) return vectors === null;
      this.#judge(vectors);
    }
    return false;
  }

  /** Learns what a proposal misses. One that misses little may, once repaired, still take the place of the best. */
  #judge(vectors: readonly string[]): void {
    const singles = this.#context.random.shuffled(missedBy(this.#context, vectors, this.#singles));
    for (const fault of singles.slice(0, FAULTS_A_STEP)) this.#missed.push([fault]);
    if (singles.length > 0) return;
    const escapes = this.#referee(vectors);
    for (const { faults } of escapes) this.#missed.push(faults);
    const repaired = [...new Set(vectors), ...escapes.map(({ test }) => test)];
    if (repaired.length <= this.best.length) this.best = repaired;
  }
}
