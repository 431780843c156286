// What one thread does for a job on paths.

import type { Lines, Net, Netlist } from "@symatpg/circuit";
import { type Alarm, isRinging } from "@symatpg/jobs";
import { ActivationFunctions } from "../methods/activation-functions.ts";
import { Conditions, type Property } from "../methods/conditions.ts";
import { algorithmTb, algorithmTc, algorithmTd, type SearchOutcome } from "../methods/covers.ts";
import { findLongest } from "../methods/longest.ts";
import { PathCounter, type Tally } from "../methods/path-counter.ts";
import { PathExaminer, type RangeOutcome } from "../methods/path-examiner.ts";
import { PathGraph } from "../methods/path-graph.ts";
import { PathProver } from "../methods/path-prover.ts";
import type { PathClass } from "../methods/records.ts";
import { type Selection, selectPaths } from "../methods/selection.ts";
import { type Path, Steps } from "../methods/steps.ts";

export interface PathSetup {
  readonly netlist: Netlist;
  readonly lines: Lines;
  readonly selection: Selection;
  readonly bytes: number;
  readonly seed: number;
  readonly alarm: Alarm;
  /** Whether the job gives up by its own rules, which it does unless it has a timeout. */
  readonly mayGiveUp: boolean;
  readonly limit: number;
  readonly delay: boolean;
}

export type Search =
  | { readonly algorithm: "pa" | "pb"; readonly path: Path }
  | { readonly algorithm: "tb" | "tc" | "td"; readonly classes: readonly PathClass[] }
  | { readonly algorithm: "longest"; readonly classes: readonly PathClass[]; readonly count: number };

export type PathTask =
  | { readonly kind: "count"; readonly property: Property; readonly source: Net }
  | { readonly kind: "range"; readonly first: bigint; readonly end: bigint }
  | { readonly kind: "search"; readonly search: Search };

export interface PathResults {
  readonly count: Tally;
  readonly range: RangeOutcome;
  readonly search: SearchOutcome;
}

/** The solver's questions and conflicts after which a search with nothing new gives up. */
const PATIENCE = 500_000;
/** A count gives up if, in so long, it has not settled this fraction of what was left of an input's paths. */
const REVIEW_MILLISECONDS = 20_000;
const LEAST_PROGRESS = 100n;
/** The algorithms that need only one vector count them all only where that is cheap. */
const CHEAP_STEPS = 1 << 21;
const BYTES_A_TERM = 400;
const COVERS = { tb: algorithmTb, tc: algorithmTc, td: algorithmTd };

export function startPathWork(setup: PathSetup): (task: PathTask) => PathResults[keyof PathResults] {
  const work = new PathWork(setup);
  return (task) => {
    if (task.kind === "count") return work.count(task.property, task.source);
    return task.kind === "range" ? work.range(task.first, task.end) : work.search(task.search);
  };
}

class PathWork {
  readonly #setup: PathSetup;
  readonly #steps: Steps;
  readonly #graph: PathGraph;
  readonly #patience: number;
  readonly #isOutOfTime = (): boolean => isRinging(this.#setup.alarm);
  #counter: PathCounter | undefined;
  #examiner: PathExaminer | undefined;

  constructor(setup: PathSetup) {
    this.#setup = setup;
    this.#steps = new Steps(setup.netlist, setup.lines);
    this.#graph = selectPaths(this.#steps, PathGraph.of(this.#steps), setup.selection);
    this.#patience = setup.mayGiveUp ? PATIENCE : Infinity;
  }

  count(property: Property, source: Net): Tally {
    const { bytes, mayGiveUp, alarm } = this.#setup;
    if (this.#isOutOfTime()) return { having: 0n, lacking: 0n };
    if (this.#counter === undefined || this.#counter.size * BYTES_A_TERM > bytes) {
      this.#counter = new PathCounter(this.#steps, this.#graph, bytes);
    }
    let review = { at: performance.now() + REVIEW_MILLISECONDS, settled: 0n };
    return this.#counter.count(property, source, ({ having, lacking }, total) => {
      if (mayGiveUp && performance.now() > review.at) {
        const settled = having + lacking;
        // With one input unsettled no count can be exact, so the other threads stop too.
        if ((settled - review.settled) * LEAST_PROGRESS < total - settled) Atomics.store(alarm.raised, 0, 1);
        review = { at: performance.now() + REVIEW_MILLISECONDS, settled };
      }
      return this.#isOutOfTime();
    });
  }

  range(first: bigint, end: bigint): RangeOutcome {
    this.#examiner ??= this.#newExaminer(this.#newProver(), Infinity);
    return this.#examiner.examineRange(first, end);
  }

  search(search: Search): SearchOutcome {
    const prover = this.#newProver();
    const found = this.#find(search, prover);
    const examiner = this.#newExaminer(prover, search.algorithm === "pa" ? Infinity : CHEAP_STEPS);
    const { findings, isFinished } = examiner.complete(found.findings);
    return { findings, isFinished: isFinished && found.isFinished };
  }

  #find(search: Search, prover: PathProver): SearchOutcome {
    if ("path" in search) {
      const { path } = search;
      const findings: SearchOutcome["findings"] = [];
      const isFinished = prover.within(this.#patience, () =>
        findings.push({ path, ...prover.examine(path) }),
      );
      return { findings, isFinished };
    }
    const job = { graph: this.#graph, prover, classes: search.classes, patience: this.#patience };
    return search.algorithm === "longest" ? findLongest(job, search.count) : COVERS[search.algorithm](job);
  }

  #newProver(): PathProver {
    return new PathProver(new Conditions(this.#steps), this.#setup.seed, this.#isOutOfTime);
  }

  #newExaminer(prover: PathProver, mostSteps: number): PathExaminer {
    const { bytes, limit, delay, seed } = this.#setup;
    const full = ActivationFunctions.budgetOf(bytes, this.#isOutOfTime);
    const budget = { ...full, steps: Math.min(full.steps, mostSteps) };
    return new PathExaminer(this.#graph, prover, { budget, limit, delay, seed, patience: this.#patience });
  }
}
