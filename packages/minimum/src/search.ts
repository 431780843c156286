// Closes in on the minimum from both sides. Three searches take turns, and each turn is longer than the one before.

import type { Circuit, Fault } from "@symatpg/circuit";
import type { Allowance, Worker } from "@symatpg/jobs";
import { loadSolver, type SolverFactory } from "@symatpg/sat";
import { Compatibility } from "./compatibility.ts";
import { Context } from "./context.ts";
import { ExactSearch, type ExactSetting } from "./exact.ts";
import { IndependentSet } from "./independent-set.ts";
import { Shrinker } from "./shrinker.ts";

export interface Bound {
  readonly lowerBound: number;
  /** No two of these share a test. */
  readonly independent: readonly Fault[];
  /** No set below the bound detects all of these. Empty if the independent faults are as many as the bound. */
  readonly core: readonly Fault[];
}

export interface Finding extends Bound {
  readonly patterns: readonly string[];
}

/** What one thread is to do. */
export interface SearchTask {
  /** Testable faults. */
  readonly targets: readonly Fault[];
  /** A set that detects them all. */
  readonly patterns: readonly string[];
  readonly seed: number;
  /** On shared memory: the fewest patterns and the highest bound that any thread has reached. */
  readonly standing: Int32Array;
}

/** Without a timeout, the search gives up when it has long gained nothing. */
type Assignment = SearchTask & Pick<Allowance, "bytes" | "hasTimeout" | "isOutOfTime">;

export const SIZE = 0;
export const BOUND = 1;

/** In steps of `Context.work`, of which a second has about twenty million. */
const FIRST_TURN_A_NODE = 100;
const LONGEST_TURN = 10_000_000;
const PATIENCE = 100_000_000;
/** One pattern from a proof, the search is so many times as patient. */
const LAST_PATIENCE = 4;
const GROWTH = 1.5;
/** A search for a bound that has gained nothing in so many turns gets only about this share of a turn. */
const IDLE_TURNS = 2;
const IDLE_SHARE = 0.25;
const BYTES_A_VARIABLE = 2000;
const ZERO = "0".charCodeAt(0);

export const minimumWorker: Worker<{ circuit: Circuit }, SearchTask, Finding> = {
  name: "minimum",
  start:
    ({ circuit }, allowance) =>
    async (task) =>
      search(circuit, { ...allowance, ...task }, await loadSolver()),
};

export function search(circuit: Circuit, assignment: Assignment, newSolver: SolverFactory): Finding {
  const closing = new Search(circuit, assignment, newSolver);
  try {
    return closing.run();
  } finally {
    closing.dispose();
  }
}

class Search {
  readonly #assignment: Assignment;
  readonly #context: Context;
  readonly #shrinker: Shrinker;
  readonly #independent: IndependentSet;
  readonly #setting: ExactSetting;
  #exact: ExactSearch | undefined;
  #bound: Bound;

  constructor(circuit: Circuit, assignment: Assignment, newSolver: SolverFactory) {
    const { targets, patterns, seed, bytes, isOutOfTime, standing } = assignment;
    const context = new Context(
      circuit,
      seed,
      bytes / 4,
      () => standing[SIZE] <= standing[BOUND] || isOutOfTime(),
    );
    const pairs = new Compatibility(context, bytes / 4);
    const vectors = patterns.map((pattern) => Uint8Array.from(pattern, Number));
    this.#assignment = assignment;
    this.#context = context;
    this.#shrinker = new Shrinker(context, pairs, targets, vectors);
    this.#independent = new IndependentSet(context, pairs, targets);
    const { weights } = this.#shrinker;
    this.#setting = { context, pairs, targets, weights, newSolver, mostVariables: bytes / BYTES_A_VARIABLE };
    this.#bound = { lowerBound: 1, independent: targets.slice(0, 1), core: [] };
  }

  run(): Finding {
    const context = this.#context;
    const turns = [
      { take: (mayGoOn: () => boolean) => this.#shrink(mayGoOn), idle: 0, leastShare: 1 },
      { take: (mayGoOn: () => boolean) => this.#separate(mayGoOn), idle: 0, leastShare: IDLE_SHARE },
      {
        take: (mayGoOn: () => boolean) => this.#decide(mayGoOn),
        idle: IDLE_TURNS,
        leastShare: IDLE_SHARE / 2,
      },
    ];
    let lastGain = 0;
    const isPatient = () =>
      this.#assignment.hasTimeout ||
      context.work - lastGain < PATIENCE * (this.#gap === 1 ? LAST_PATIENCE : 1);
    for (
      let length = Math.min(LONGEST_TURN, FIRST_TURN_A_NODE * context.graph.nodeCount);
      isPatient() && !context.isStopped();
    ) {
      for (const turn of turns) {
        if (context.isStopped()) break;
        const gap = this.#gap;
        turn.take(context.allow(length * (turn.idle < IDLE_TURNS ? 1 : turn.leastShare)));
        turn.idle = this.#gap < gap ? 0 : turn.idle + 1;
        if (this.#gap < gap) lastGain = context.work;
        // Independent faults are a simpler proof than an exact search, so they get a last chance.
        if (this.#gap === 0 && this.#bound.core.length > 0) this.#separate(context.allow(2 * length));
        this.#publish();
      }
      length = Math.min(LONGEST_TURN, length * GROWTH);
    }
    const patterns = this.#shrinker.best.map((vector) =>
      new TextDecoder().decode(vector.map((bit) => ZERO + bit)),
    );
    return { ...this.#bound, patterns };
  }

  dispose(): void {
    this.#exact?.dispose();
    this.#exact = undefined;
  }

  get #gap(): number {
    return this.#shrinker.best.length - this.#bound.lowerBound;
  }

  #shrink(mayGoOn: () => boolean): void {
    this.#shrinker.run(Math.max(this.#bound.lowerBound, this.#assignment.standing[BOUND]), mayGoOn);
  }

  #separate(mayGoOn: () => boolean): void {
    this.#independent.run(this.#shrinker.best, this.#shrinker.weights, mayGoOn);
    const independent = this.#independent.best;
    this.#bound =
      independent.length >= this.#bound.lowerBound
        ? { lowerBound: independent.length, independent, core: [] }
        : { ...this.#bound, independent: independent.length > 0 ? independent : this.#bound.independent };
  }

  /** Asks whether the bound can be met, and raises it while it cannot. */
  #decide(mayGoOn: () => boolean): void {
    while (this.#gap > 0) {
      const { lowerBound, independent, core } = this.#bound;
      if (this.#exact?.size !== lowerBound || this.#exact.independent.length < independent.length)
        this.dispose();
      this.#exact ??= new ExactSearch(this.#setting, lowerBound, independent, core);
      const answer = this.#exact.run(mayGoOn);
      if (answer === "unknown") return;
      if (answer !== "impossible") this.#shrinker.adopt(answer);
      else {
        const faults = [...this.#exact.independent, ...this.#exact.added];
        this.#bound = { lowerBound: lowerBound + 1, independent, core: faults };
      }
    }
  }

  #publish(): void {
    const { standing } = this.#assignment;
    const improve = (place: number, value: number, better: (a: number, b: number) => number): void => {
      for (let old = standing[place]; better(old, value) !== old; ) {
        old = Atomics.compareExchange(standing, place, old, value);
      }
    };
    improve(SIZE, this.#shrinker.best.length, Math.min);
    improve(BOUND, this.#bound.lowerBound, Math.max);
  }
}
