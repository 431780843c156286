import { type Fault, powered } from "@symatpg/circuit";
import type { NextVector } from "./records.ts";
import type { Refinement } from "./refinement.ts";
import { addTo, BLOCK, groupBy, type Workbench } from "./workbench.ts";

/** Up to this many inputs, every vector is tried. */
const MOST_EXHAUSTIVE_INPUTS = 12;
const CLIMBS = 8;

/** The vector that leaves the fewest classes on average, which is the least sum of the squared sizes of its outcomes. */
export async function bestSplit(
  bench: Workbench,
  { classes, vectors }: Refinement,
): Promise<NextVector | null> {
  if (vectors.length === 0) return null;
  const leaders = [...classes.keys()];
  const width = bench.circuit.inputs.length;
  let best = { vector: vectors[0], cost: Infinity };
  const isPerfect = () => best.cost === leaders.length;

  async function consider(pool: readonly string[]): Promise<void> {
    for (let first = 0; first < pool.length && !isPerfect(); first += BLOCK) {
      const block = pool.slice(first, first + BLOCK);
      const hashes = await bench.hashResponses(block, leaders);
      if (hashes === undefined) return;
      block.forEach((vector, k) => {
        const cost = groupBy(hashes.values(), (row) => row[k]).reduce(
          (sum, { length }) => sum + length ** 2,
          0,
        );
        if (cost < best.cost) best = { vector, cost };
      });
    }
  }

  const isExhaustive = width <= MOST_EXHAUSTIVE_INPUTS;
  if (isExhaustive) {
    await consider(Array.from({ length: 2 ** width }, (_, k) => k.toString(2).padStart(width, "0")));
  } else {
    await consider(vectors);
    for (let climb = 0; climb < CLIMBS && !isPerfect(); climb++) {
      await consider(
        Array.from({ length: BLOCK }, () => crossed(bench, best.vector, bench.random.pick(vectors))),
      );
    }
  }

  const byResponse = new Map<string, Fault[][]>();
  bench.simulator.apply([best.vector]);
  for (const [leader, faults] of classes)
    addTo(byResponse, bench.simulator.faultyResponses(leader)[0], faults);
  const outcomes = Array.from(byResponse, ([response, faults]) => ({
    response,
    faults: bench.namesOf(faults.flat()),
  }));
  return {
    vector: powered(bench.circuit, best.vector),
    outcomes,
    optimal: isPerfect() || (isExhaustive && !bench.job.isOutOfTime()),
  };
}

/** `vector` with a random share of its bits taken from `other`, and about one more drawn anew. */
function crossed({ random }: Workbench, vector: string, other: string): string {
  const share = random.fraction() / 2;
  return Array.from(vector, (bit, k) => {
    if (random.below(vector.length) < 2) return random.below(2);
    return random.fraction() < share ? other[k] : bit;
  }).join("");
}
