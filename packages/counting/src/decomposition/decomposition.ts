import { ALWAYS, nodeOf, not, type Term } from "@symatpg/logic";
import type { Effort, Moves, Track } from "@symatpg/symbolic";
import { minus, NOTHING, plus, type Scales, type Share } from "../share.ts";
import { type Canonical, canonical } from "./canonical.ts";
import { PartBdds } from "./part-bdds.ts";
import { independentParts, isolate, type Problem } from "./problem.ts";
import { findSelect } from "./selects.ts";
import type { Shape, Shapes } from "./shapes.ts";
import { hasLooseCoins, type Simplified, simplify } from "./simplify.ts";
import { bestSplit, casesOf, type Split } from "./splits.ts";

type Search = Moves<Share[]>;

export interface DecompositionSettings {
  readonly track: Track;
  readonly scales: Scales;
  readonly effort: Effort;
  readonly shapes: Shapes;
}

const BDD_STEPS = 30_000;
/** Parts up to this size are left to BDDs as they are, and up to this one they are not searched for selects. */
const TINY_NODES = 12;
const SMALL_NODES = 150;
/** A split that costs less goes before a select. */
const WORTHWHILE_COST = 0.8;
/** The canonical spelling takes as long as this many passes over a graph. */
const CANONICAL_PASSES = 8;

/** A problem by itself, in its canonical spelling. */
export function spelled(given: Problem, effort: Effort): Canonical {
  const problem = canonical(isolate(given));
  effort.addNodes(CANONICAL_PASSES * problem.terms.nodeCount);
  return problem;
}

/**
 * Counts what no single BDD can hold. The constraints are simplified, parts with no input in common are counted
 * apart and multiplied, and a part that is still too large for a BDD is split into two cases on a line that
 * controls much of it. Parts are remembered by their shape, so repeated structure is counted once.
 */
export class Decomposition {
  /**
   * Threads that take one problem apart differ in this number. Its binary digits say which case of a split comes first,
   * from the top split down, so they work on different cases, and meet when each has heard of the other's.
   */
  sequence = 0;
  #depth = 0;
  readonly #scales: Scales;
  readonly #effort: Effort;
  #bddSteps = BDD_STEPS;
  readonly #bdds: PartBdds;
  readonly #shapes: Shapes;

  constructor({ track, scales, effort, shapes }: DecompositionSettings) {
    this.#scales = scales;
    this.#effort = effort;
    this.#bdds = new PartBdds(track, scales, effort);
    this.#shapes = shapes;
  }

  /** `bddSteps` is what BDDs may spend on a part before it is split. */
  measure(problem: Problem, bddSteps = BDD_STEPS): Search {
    this.#bddSteps = bddSteps;
    this.#depth = 0;
    return this.#product({ problem: isolate(problem), given: [] }, problem.queries, 1);
  }

  *#product(start: Simplified | undefined, queries: readonly Term[], debt: number): Search {
    const simplified = start && simplify(start, this.#effort);
    if (simplified === undefined) return queries.map(() => NOTHING);
    const [main, ...others] = independentParts(simplified.problem);
    let factor = this.#scales.all(simplified.given);
    const hasQueries = main.size > 0;
    const early = hasQueries && this.sequence & 1 ? yield* this.#remembered(main.part, debt) : undefined;
    for (const { part } of others.sort((a, b) => (this.sequence & 1 ? b.size - a.size : a.size - b.size))) {
      const [share] = yield* this.#remembered(part, debt);
      if (share.count === 0n) return queries.map(() => NOTHING);
      factor = this.#scales.times(factor, share);
    }
    if (!hasQueries) return main.part.queries.map((query) => (query === ALWAYS ? factor : NOTHING));
    const shares = early ?? (yield* this.#remembered(main.part, debt));
    return shares.map((share) => this.#scales.times(factor, share));
  }

  *#remembered(part: Problem, debt: number): Search {
    const problem = spelled(part, this.#effort);
    const answers = hasLooseCoins(problem)
      ? yield* this.#product({ problem, given: [] }, problem.queries, debt)
      : yield* this.#byShape(problem, debt);
    return problem.places.map((place) => answers[place]);
  }

  *#byShape(problem: Problem, debt: number): Search {
    const shape = this.#shapes.of(problem);
    const known = shape.answersTo(problem);
    if (known !== undefined) return known;
    const start = this.#effort.steps;
    const { terms, constraints } = problem;
    const isClause = constraints.length === 1 && constraints[0] & 1 && terms.isAnd(nodeOf(constraints[0]));
    const answers =
      isClause && terms.nodeCount > TINY_NODES
        ? yield* this.#byComplement(problem, debt)
        : yield* this.#connected(problem, shape, debt);
    this.#shapes.learn(shape, problem, answers, this.#effort.steps - start);
    return answers;
  }

  /** "Some of these holds" says nothing to simplify with, but its opposite fixes every one of them. */
  *#byComplement(problem: Problem, debt: number): Search {
    const under = (constraints: Term[]): Search =>
      this.#product({ problem: { ...problem, constraints }, given: [] }, problem.queries, debt);
    const all = yield* under([]);
    const none = yield* under([not(problem.constraints[0])]);
    return all.map((share, k) => minus(share, none[k]));
  }

  /** The debt grows with each split that makes more work than it saves, and multiplies what BDDs may spend. */
  *#connected(problem: Problem, shape: Shape, debtAbove: number): Search {
    const size = problem.terms.nodeCount;
    const isNew = shape.order === undefined && shape.splitNode === undefined;
    const select = isNew && size > SMALL_NODES ? findSelect(problem) : undefined;
    let split: Split | undefined;
    if (select !== undefined) {
      split = bestSplit(problem, this.#effort);
      shape.splitNode = split.cost < WORTHWHILE_COST ? split.node : select;
    }
    let debt = debtAbove;
    if (shape.splitNode === undefined) {
      const shares: Share[] = [];
      const start = this.#effort.steps;
      for (const cost of this.#bdds.measure(problem, shape, shares, this.#bddSteps)) {
        const bid = this.#effort.steps + cost - start;
        if (bid > this.#bddSteps && size > TINY_NODES && isNew) {
          split ??= bestSplit(problem, this.#effort);
          debt = Math.max(1, debtAbove * split.cost ** 2);
          if (bid > this.#bddSteps * debt) break;
        }
        yield cost;
      }
      if (split === undefined || shares[0] !== undefined) return shares;
      shape.splitNode = split.node;
    }
    yield 0;
    const cases = split?.node === shape.splitNode ? split.cases : casesOf(problem, shape.splitNode);
    const first = (this.sequence >> (this.#depth++ % (32 - Math.clz32(this.sequence)))) & 1;
    const one = yield* this.#product(cases[first], problem.queries, debt);
    const other = yield* this.#product(cases[1 - first], problem.queries, debt);
    this.#depth--;
    return one.map((share, k) => plus(share, other[k]));
  }
}
