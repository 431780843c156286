// The size of the smallest set and its lower bound, beside the size that `atpg` gives. Each set is simulated again.
// Usage: npm run bench -- minimum/table DIRECTORY [SECONDS [CIRCUIT...]]
import { atpg, minimum, simulate } from "symatpg";
import { chooseCircuits, readCircuit } from "../harness/circuits.ts";
import { timed } from "../harness/commands.ts";
import { percent, printHeader, printRow } from "../harness/tables.ts";

const CIRCUITS = `sn5485 sn54181 sn54280 c17 c432 c499 c880 c1355 c1908 c2670 c3540 c5315 c6288 c7552
  s1238 s5378 s9234.1 s13207.1 s15850.1`;
const [directory, timeout = 300, ...chosen] = process.argv.slice(2);

printHeader("Circuit | `atpg` | Patterns | Lower bound | Independent faults | Gap | Seconds | CPU seconds");
for (const { name, file } of chooseCircuits(CIRCUITS, directory, chosen)) {
  const circuit = readCircuit(file);
  const compact = await atpg(circuit, { threads: 1 });
  const { result, cpuSeconds } = await timed(() =>
    minimum(circuit, { threads: 1, timeout: Number(timeout) }),
  );
  const { patterns, lowerBound, witness, optimal, seconds } = result;
  const { faults } = await simulate(circuit, patterns);
  const missed = faults.find(({ detected }, k) => !detected && compact.faults[k].status !== "redundant");
  if (missed !== undefined) throw new Error(`The set for ${name} misses ${missed.fault}.`);
  const gap = optimal ? "optimal" : percent(patterns.length - lowerBound, lowerBound, 0);
  const times = [seconds, cpuSeconds].map((time) => time.toFixed(1));
  printRow([name, compact.patterns.length, patterns.length, lowerBound, witness.length, gap, ...times]);
}
