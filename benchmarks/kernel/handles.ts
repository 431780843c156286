// What a `Bdd` costs over a raw edge, on an operation that the cache answers.
import { BddManager, FALSE, Kernel, TRUE } from "@symatpg/bdd";
import Benchmark from "benchmark";
import { printHeader, printRow } from "../harness/tables.ts";

const BATCH = 1000;

export function measureHandles(): void {
  const kernel = new Kernel();
  const [f, g] = [0, 1].map((level) => kernel.node(level, FALSE, TRUE));
  const manager = new BddManager(2);
  const [a, b] = [manager.variable(0), manager.variable(1)];
  const batchOf = (operation: () => unknown) => (): void => {
    for (let k = 0; k < BATCH; k++) operation();
  };
  const cases = {
    "Kernel.and": batchOf(() => kernel.and(f, g)),
    "Bdd.and in a scope": () => manager.scope(batchOf(() => a.and(b))),
    "Bdd.and outside scopes": batchOf(() => a.and(b)),
  };
  printHeader("Cached operation | ns");
  for (const [name, batch] of Object.entries(cases)) {
    const { stats } = new Benchmark(name, batch, { maxTime: 0.5 }).run();
    printRow([name, ((1e9 * stats.mean) / BATCH).toFixed(0)]);
  }
}
