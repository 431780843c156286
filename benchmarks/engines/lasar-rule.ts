import { type Circuit, collapseByEquivalence, familyOf, Gate, Random } from "@symatpg/circuit";
import { dalgEngine, lasarEngine } from "@symatpg/structural";
import { readCircuit } from "../harness/circuits.ts";

const BUDGET = { backtracks: 30 };
const MOST_FAULTS = 1000;
const ROUNDS = 5;
/** A small circuit's faults are repeated for this long, so that a round can be timed. */
const LEAST_MILLISECONDS = 60;

/** Both engines on the faults that both decide. The rounds alternate, and each engine's best counts. */
export async function measureRule(file: string) {
  const circuit = readCircuit(file);
  const generators = await Promise.all([dalgEngine, lasarEngine].map((engine) => engine.prepare(circuit)));
  const drawn = new Random(1).shuffled(collapseByEquivalence(circuit.netlist, circuit.lineTable));
  const tried = drawn
    .slice(0, MOST_FAULTS)
    .map((fault) => ({ fault, found: generators.map((generator) => generator.generate(fault, BUDGET)) }));
  const decided = tried.filter(({ found }) => found.every(({ status }) => status !== "unknown"));

  const best = [Infinity, Infinity];
  for (let round = 0; round < ROUNDS; round++) {
    generators.forEach((generator, k) => {
      const start = performance.now();
      let passes = 0;
      for (; performance.now() - start < LEAST_MILLISECONDS; passes++) {
        for (const { fault } of decided) generator.generate(fault, BUDGET);
      }
      best[k] = Math.min(best[k], (performance.now() - start) / passes);
    });
  }
  const steps = (k: number): number =>
    decided.reduce((sum, { found }) => sum + (found[k].decisions ?? 0) + (found[k].backtracks ?? 0), 0);
  const aborts = (k: number): number => tried.filter(({ found }) => found[k].status === "unknown").length;
  return {
    nandShare: nandShareOf(circuit),
    aborts: [aborts(0), aborts(1)],
    steps: steps(1) / steps(0),
    time: best[1] / best[0],
  };
}

/** Among the gates that are not buffers or inverters. */
function nandShareOf({ netlist }: Circuit): number {
  const gates = netlist.gates.subarray(netlist.inputCount).filter((gate) => familyOf(gate) !== Gate.Buf);
  return gates.filter((gate) => gate === Gate.Nand).length / gates.length;
}
