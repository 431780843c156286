// `atpg` at its defaults, whole process. Usage: npm run bench -- atpg/circuits DIRECTORY [CIRCUIT...]
import { chooseCircuits } from "../harness/circuits.ts";
import { costOf, printHeader, printRow } from "../harness/tables.ts";
import { runAtpg } from "./run-atpg.ts";

const CIRCUITS = `c432 c499 c880 c1355 c1908 c2670 c3540 c5315 c6288 c7552 s953 s1196 s1238 s5378 s9234.1 s13207.1
  s15850.1 s35932 s38417 s38584.1 b14_C b15_C b17_C`;
const [directory, ...chosen] = process.argv.slice(2);

printHeader("Circuit | Patterns | Unknown | Seconds | MB");
for (const { name, file } of chooseCircuits(CIRCUITS, directory, chosen)) {
  const run = runAtpg(file);
  printRow([name, run.patterns, run.unknown, ...costOf(run)]);
}
