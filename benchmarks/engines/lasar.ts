// Does LASAR's rule save the D-algorithm 10% of its time, as Noh, Kang and Ahn report?
// Usage: npm run bench -- engines/lasar DIRECTORY
import { chooseCircuits } from "../harness/circuits.ts";
import { geometricMean } from "../harness/statistics.ts";
import { percent, printHeader, printRow } from "../harness/tables.ts";
import { measureRule } from "./lasar-rule.ts";

const CIRCUITS = "noh-fig1 c17 c432 c499 c880 c1355 c1908 c2670 c3540 c5315 c7552";
const circuits = chooseCircuits(CIRCUITS, process.argv[2]);

// This run only has the code compiled.
await measureRule(circuits[2].file);
printHeader("Circuit | NAND gates | Aborts, dalg | Aborts, lasar | Steps | Time");
const ratios: number[][] = [];
for (const { name, file } of circuits) {
  const { nandShare, aborts, steps, time } = await measureRule(file);
  printRow([name, percent(nandShare, 1, 0), ...aborts, steps.toFixed(2), time.toFixed(2)]);
  ratios.push([steps, time]);
}
const means = [0, 1].map((k) => geometricMean(ratios.map((pair) => pair[k])).toFixed(2));
printRow(["Geometric mean", "", "", "", ...means]);
