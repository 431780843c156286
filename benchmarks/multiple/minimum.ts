// Minimum sets for all multiple faults, by the exact search and by Koh and Kim's procedure.
// Usage: npm run bench -- multiple/minimum [SECONDS]
import { minimumMultiple } from "symatpg";
import { findCircuit, readCircuit } from "../harness/circuits.ts";
import { printHeader, printRow } from "../harness/tables.ts";

const timeout = Number(process.argv[2] ?? 10);

printHeader("Circuit | Method | Patterns | A smaller set | Lower bound | Seconds");
for (const name of ["sn5485", "sn54181", "sn54280"]) {
  const circuit = readCircuit(findCircuit(name));
  for (const method of ["exact", "koh-kim"] as const) {
    const { patterns, smaller, lowerBound, seconds } = await minimumMultiple(circuit, { method, timeout });
    printRow([name, method, patterns.length, smaller?.length ?? "", lowerBound, seconds.toFixed(1)]);
  }
}
