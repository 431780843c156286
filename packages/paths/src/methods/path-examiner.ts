// Kinoshita, Takamatsu and Shibata, "On generating tests for combinational circuits by structure description
// functions": algorithms PA and TA.
import { BudgetError } from "@symatpg/bdd";
import { ActivationFunctions, ALIVE, type FunctionBudget } from "./activation-functions.ts";
import { type Finding, NON_CRITICAL } from "./finding.ts";
import type { PathGraph } from "./path-graph.ts";
import type { PathProver } from "./path-prover.ts";
import type { Activation } from "./records.ts";
import type { Path, Step } from "./steps.ts";

export interface ExaminerSettings {
  readonly budget: FunctionBudget;
  /** The most cubes for one path. */
  readonly limit: number;
  readonly delay: boolean;
  readonly seed: number;
  /** The solver's work after which it gives up on a path. */
  readonly patience: number;
}

/** The paths of a range that can be activated, in order, and the rank at which the work ended. */
export interface RangeOutcome {
  readonly ranks: bigint[];
  readonly findings: Finding[];
  readonly reached: bigint;
}

const SAMPLES = 12;
/** After this many paths of a cone have passed the budget, the rest go without BDDs. */
const MOST_FAILURES = 3;

/** Algorithms PA and TA. Where BDDs are too large, the prover gives the class, and the vectors stay uncounted. */
export class PathExaminer {
  readonly #graph: PathGraph;
  readonly #prover: PathProver;
  readonly #settings: ExaminerSettings;
  /** The output that `#functions` are for. */
  #exit: Step | undefined;
  #functions: ActivationFunctions | undefined;
  #failures = 0;

  constructor(graph: PathGraph, prover: PathProver, settings: ExaminerSettings) {
    this.#graph = graph;
    this.#prover = prover;
    this.#settings = settings;
    // Terms are numbered as they are made, and orders follow from that. So every thread makes them in one order.
    for (const { step } of graph.arcs) prover.conditions.sidesOf(step);
  }

  /** Algorithm TA, on the ranks from `first` up to `end`. A dead ending settles all the paths that share it. */
  examineRange(first: bigint, end: bigint): RangeOutcome {
    const graph = this.#graph;
    const ranks: bigint[] = [];
    const findings: Finding[] = [];
    let rank = first;
    this.#prover.solver.clear();
    const examineNext = (): void => {
      const path = graph.pathAt(rank);
      if (path.at(-1) !== this.#exit) this.#enterConeOf(path);
      const deadFrom = this.#attempt((functions) => functions.moveTo(path));
      if (deadFrom !== undefined && deadFrom !== ALIVE) {
        rank = graph.ranksOf(path.slice(deadFrom))[1];
        return;
      }
      const activation =
        (deadFrom === ALIVE ? this.#describe(path) : undefined) ?? this.#prover.examine(path);
      if (activation.class !== "non-critical") {
        findings.push(this.#withDelayTests(path, activation));
        ranks.push(rank);
      }
      rank++;
    };
    while (rank < end && this.#prover.within(this.#settings.patience, examineNext));
    return { ranks, findings, reached: rank < end ? rank : end };
  }

  /** Algorithm PA on paths whose class is known: adds their counts and cubes, and the delay tests. */
  complete(findings: readonly Finding[]): { findings: Finding[]; isFinished: boolean } {
    const completed: Finding[] = [];
    for (const places of placesByExit(findings)) {
      const paths = places.map((place) => findings[place].path);
      const spacing = Math.ceil(paths.length / SAMPLES);
      this.#prepare(
        paths.flat(),
        paths.filter((_, k) => k % spacing === 0),
      );
      for (const place of places) {
        const { path, ...known } = findings[place];
        const isDead = known.class === "non-critical";
        const hasMoved = !isDead && this.#attempt((functions) => functions.moveTo(path)) !== undefined;
        const counted = isDead ? NON_CRITICAL : hasMoved ? this.#describe(path) : undefined;
        completed[place] = { path, ...(counted ?? known), vectors: known.vectors };
      }
    }
    if (!this.#settings.delay) return { findings: completed, isFinished: true };
    const isFinished = completed.every((finding, place) =>
      this.#prover.within(this.#settings.patience, () => {
        completed[place] = this.#withDelayTests(finding.path, finding);
      }),
    );
    return { findings: completed, isFinished };
  }

  #enterConeOf(path: Path): void {
    const graph = this.#graph;
    this.#exit = path[path.length - 1];
    const exit = graph.entering[graph.end].filter(({ step }) => step === this.#exit);
    const [first, end] = graph.ranksOf([this.#exit]);
    const ranks = Array.from(
      { length: SAMPLES },
      (_, k) => first + ((end - first) * BigInt(k)) / BigInt(SAMPLES),
    );
    this.#prepare(
      graph.coneOf(exit, "backwards").map(({ step }) => step),
      [...new Set(ranks)].map((rank) => graph.pathAt(rank)),
    );
  }

  #prepare(steps: readonly Step[], samples: readonly Path[]): void {
    this.#failures = 0;
    this.#functions = undefined;
    if (this.#prover.isOutOfTime()) return;
    this.#functions = unlessOverBudget(() =>
      ActivationFunctions.over(this.#prover.conditions, steps, samples, this.#settings.budget),
    );
  }

  #describe(path: Path): Activation | undefined {
    return this.#attempt((functions) => functions.describe(path, this.#settings.limit, this.#settings.seed));
  }

  #attempt<T>(use: (functions: ActivationFunctions) => T): T | undefined {
    const functions = this.#functions;
    const result = functions && unlessOverBudget(() => use(functions));
    if (result === undefined && ++this.#failures === MOST_FAILURES) this.#functions = undefined;
    return result;
  }

  #withDelayTests(path: Path, activation: Activation): Finding {
    return { path, ...activation, ...(this.#settings.delay && this.#prover.delayTestsOf(path, activation)) };
  }
}

function unlessOverBudget<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (error) {
    if (error instanceof BudgetError) return undefined;
    throw error;
  }
}

/** The places of the findings, in groups that end at one output. */
function placesByExit(findings: readonly Finding[]): Iterable<number[]> {
  const groups = new Map<Step, number[]>();
  for (const [place, { path }] of findings.entries()) {
    const exit = path[path.length - 1];
    if (!groups.has(exit)) groups.set(exit, []);
    groups.get(exit)?.push(place);
  }
  return groups.values();
}
