import { type Circuit, countGates, type Fault, Random } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import { KBoundedGenerator } from "@symatpg/kbounded";
import { satEngine } from "@symatpg/sat";
import { dalgEngine, podemEngine } from "@symatpg/structural";
import { bddEngine } from "@symatpg/symbolic";

const ENGINES = [dalgEngine, podemEngine, satEngine, bddEngine];
const FAULTS = 10;
const MILLISECONDS_A_FAULT = 50;

export const PEERS = ENGINES.map(({ name }) => name);

/** Milliseconds on a k-bounded tree, for the same random faults under every engine. */
export async function timeTree(k: number, blocks: number) {
  const circuit = generate("kbounded", { blockInputs: k, blocks });
  const random = new Random(1);
  const faults = Array.from({ length: FAULTS }, () => random.below(2 * circuit.lineTable.count));
  const peers = [];
  for (const engine of ENGINES) {
    const generator = await engine.prepare(circuit);
    let aborts = 0;
    const time = meanTime(faults, (fault) => {
      const deadline = performance.now() + MILLISECONDS_A_FAULT;
      const { status } = generator.generate(fault, { isOutOfTime: () => performance.now() > deadline });
      if (status === "unknown") aborts++;
    });
    generator.dispose?.();
    peers.push({ time, aborts });
  }
  return { gates: countGates(circuit.netlist), own: timeTables(circuit, k, faults), peers };
}

/** The best of three: the partition, the first fault with the tables, each further one, and a double fault. */
function timeTables(circuit: Circuit, k: number, faults: readonly Fault[]): number[] {
  const runs = [1, 2, 3].map(() => {
    const start = performance.now();
    const generator = new KBoundedGenerator(circuit);
    const partition = performance.now() - start;
    if (generator.k1 !== k || generator.k2 > 0) throw new Error(`No partition with k = ${k} was found.`);
    const single = (fault: Fault) => generator.generate(fault, {});
    const double = (fault: Fault) => generator.generateMultiple([fault, faults[FAULTS - 1]], {});
    const first = meanTime(faults.slice(0, 1), single);
    return [partition, first, meanTime(faults, single), meanTime(faults.slice(0, 3), double)];
  });
  return runs[0].map((_, column) => Math.min(...runs.map((run) => run[column])));
}

function meanTime(faults: readonly Fault[], search: (fault: Fault) => void): number {
  const start = performance.now();
  for (const fault of faults) search(fault);
  return (performance.now() - start) / faults.length;
}
