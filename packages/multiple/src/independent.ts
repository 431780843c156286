import type { Fault } from "@symatpg/circuit";
import { CircuitEncoder, type Literal } from "@symatpg/sat";
import type { Context } from "./context.ts";
import { encodeMiter, Faults } from "./copies.ts";
import { inBlocks } from "./patterns.ts";

const RANDOM_VECTORS = 1024;
const CONFLICTS_A_PAIR = 2000;
const MOST_CANDIDATES = 2000;

/**
 * Gives faults of which no two share a test, so that each needs a pattern of its own. The hardest go first.
 * All `faults` must have a test. Simulation shows most pairs to share one, and the solver decides the others.
 */
export function* findIndependent(
  context: Context,
  faults: readonly Fault[],
  patterns: readonly string[],
): Iterable<Fault> {
  const { circuit, simulator } = context;
  const anything = "-".repeat(circuit.inputs.length);
  const vectors = [...patterns, ...Array.from({ length: RANDOM_VECTORS }, () => context.fill(anything))];
  const blocks = Array.from(inBlocks(context, vectors), () => simulator.detect(faults).slice());
  const candidates = faults.map((fault, k) => {
    const row = blocks.flatMap((rows) => [
      ...rows.subarray(k * simulator.rowWords, (k + 1) * simulator.rowWords),
    ]);
    return { fault, row, tests: row.reduce((sum, word) => sum + countBits(word), 0) };
  });

  const solver = context.createSolver();
  const good = new CircuitEncoder(solver, circuit.netlist);
  const chosen: { row: number[]; detects: Literal }[] = [];
  for (const { fault, row } of candidates.sort((a, b) => a.tests - b.tests).slice(0, MOST_CANDIDATES)) {
    if (chosen.some((other) => other.row.some((word, k) => word & row[k]))) continue;
    const { detects } = encodeMiter(Faults.certain(solver, circuit, [fault]), good);
    const isApart = (other: Literal) =>
      context.isSatisfiable(solver, [detects, other], CONFLICTS_A_PAIR) === false;
    if (!chosen.every((other) => isApart(other.detects))) continue;
    chosen.push({ row, detects });
    yield fault;
  }
  solver.dispose();
}

function countBits(word: number): number {
  let count = 0;
  for (; word !== 0; word &= word - 1) count++;
  return count;
}
