import type { Bdd, BddManager } from "@symatpg/bdd";
import type { Random } from "@symatpg/circuit";
import type { Recipe } from "./recipes.ts";

/** A sequence, and for each fault the step at which its test ends. */
export interface CompactSequence {
  readonly vectors: readonly string[];
  readonly stepOf: readonly number[];
}

/** A step's set of vectors is cut down to one cube once narrowing it takes this much work of the BDD kernel. */
const MOST_WORK = 200_000;
/** The packing is repeated in other orders until about this many faults have been placed. */
const PLACEMENTS = 4000;
const MOST_ROUNDS = 40;

/**
 * Packs one test of each fault into a short sequence. Each step is the set of vectors that still suit it, and a
 * recipe goes to the first run of steps that it meets. `faults` should have the hardest first. This yields the
 * best sequence so far after each fault, or nothing before the first is whole.
 */
export function* packTests(
  manager: BddManager,
  faults: readonly (readonly Recipe[])[],
  random: Random,
): Generator<CompactSequence | undefined> {
  let best: CompactSequence | undefined;
  let order = [...faults.keys()];
  const rounds = Math.min(MOST_ROUNDS, Math.ceil(PLACEMENTS / (faults.length + 1)));
  for (let round = 0, work = 0; round < rounds && work < 5 * MOST_WORK; round++) {
    const before = manager.store.kernel.steps;
    const steps: Bdd[] = [];
    const stepOf: number[] = [];
    for (const fault of order) {
      stepOf[fault] = manager.scope(() => place(steps, faults[fault]));
      yield best;
    }
    if (best === undefined || steps.length < best.vectors.length) {
      best = { vectors: steps.map((set) => firstCube(set).replaceAll("-", "0")), stepOf };
    }
    yield best;
    for (const set of steps) set.dispose();
    work += manager.store.kernel.steps - before;
    // Faults that shared a step stay together, which seldom needs more steps and often fewer (iterated greedy).
    const rank = random.shuffled(steps.keys());
    order =
      round % 8 === 7 ? random.shuffled(order) : order.toSorted((a, b) => rank[stepOf[a]] - rank[stepOf[b]]);
  }
}

export function firstCube(set: Bdd): string {
  return set.cubes().next().value as string;
}

/** Narrows the earliest steps that allow one of the recipes, adding steps if need be, and gives the last. */
function place(steps: Bdd[], recipes: readonly Recipe[]): number {
  for (let start = 0; ; start++) {
    const fitting = recipes.find((sets) =>
      sets.every((set, k) => start + k >= steps.length || steps[start + k].intersects(set)),
    );
    if (fitting === undefined) continue;
    for (const [k, set] of fitting.entries()) {
      const wider = steps.at(start + k);
      if (wider?.implies(set)) continue;
      const { kernel } = set.manager.store;
      const before = kernel.steps;
      const narrowed = set.and(wider ?? set.manager.one);
      steps[start + k] = (kernel.steps - before > MOST_WORK ? shortCube(narrowed) : narrowed).keep();
      wider?.dispose();
    }
    return start + fitting.length - 1;
  }
}

/** The path of the BDD that has the fewest literals. */
function shortCube(set: Bdd): Bdd {
  const diagram = set.snapshot();
  const lengths = new Float64Array(2 * diagram.size).fill(Number.POSITIVE_INFINITY, 0, 1);
  for (const edge of diagram.subfunctions()) {
    lengths[edge] = 1 + Math.min(lengths[diagram.low(edge)], lengths[diagram.high(edge)]);
  }
  const cube = new Array<string>(diagram.variableCount).fill("-");
  for (let edge = diagram.root; edge > 1; ) {
    const isHigh = lengths[diagram.high(edge)] < lengths[diagram.low(edge)];
    cube[diagram.variable(edge)] = isHigh ? "1" : "0";
    edge = isHigh ? diagram.high(edge) : diagram.low(edge);
  }
  return set.manager.cube(cube.join(""));
}
