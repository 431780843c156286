// The simulator's throughput, and how time grows on generated circuits of ten times the size. These are library calls.
// Usage: npm run bench -- atpg/scaling DIRECTORY
import { atpg, type Circuit, generate, info, simulate } from "symatpg";
import { chooseCircuits, randomPatterns, readCircuit } from "../harness/circuits.ts";
import { timed } from "../harness/commands.ts";
import { printHeader, printRow } from "../harness/tables.ts";

const PATTERNS = 16_384;
const PATTERNS_FOR_GROWTH = 1024;
const NO_DROPPING = { detections: 2 ** 30 };
const SIZES = [
  ["adder", { bits: 2000 }, { bits: 20_000 }],
  ["multiplier", { bits: 20 }, { bits: 63 }],
  ["random", { inputs: 400, gates: 4000 }, { inputs: 4000, gates: 40_000 }],
] as const;

async function secondsOf(job: () => Promise<{ stopped: unknown }>): Promise<number> {
  const { result, seconds } = await timed(job);
  if (result.stopped !== null) throw new Error("A job did not finish.");
  return seconds;
}

printHeader("Circuit | Gates | Faults | Patterns/s, dropping | Patterns/s, no dropping | Fault-patterns/s");
for (const { name, file } of chooseCircuits("c6288 c7552 s38417 b17_C", process.argv[2])) {
  const circuit = readCircuit(file);
  const patterns = randomPatterns(circuit, PATTERNS);
  await simulate(circuit, patterns.slice(0, 1024));
  const dropping = PATTERNS / (await secondsOf(() => simulate(circuit, patterns)));
  const counting = PATTERNS / (await secondsOf(() => simulate(circuit, patterns, NO_DROPPING)));
  const { gates, faults } = info(circuit);
  const rates = [Math.round(dropping), Math.round(counting), (counting * faults).toExponential(1)];
  printRow([name, gates, faults, ...rates]);
}

const JOBS = [
  (circuit: Circuit, patterns: string[]) => simulate(circuit, patterns),
  (circuit: Circuit) => atpg(circuit, { effort: "fast" }),
  (circuit: Circuit) => atpg(circuit),
];
printHeader("Kind | Gates | simulate, s | Growth | fast, s | Growth | normal, s | Growth");
for (const [kind, ...sizes] of SIZES) {
  const circuits = sizes.map((size) => generate(kind, size));
  const cells = [];
  for (const job of JOBS) {
    const seconds = [];
    for (const circuit of circuits) {
      const patterns = randomPatterns(circuit, PATTERNS_FOR_GROWTH);
      seconds.push(await secondsOf(() => job(circuit, patterns)));
    }
    cells.push(seconds.map((value) => value.toFixed(3)).join(", "), (seconds[1] / seconds[0]).toFixed(1));
  }
  printRow([kind, circuits.map((circuit) => info(circuit).gates).join(", "), ...cells]);
}
