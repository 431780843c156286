// The bare kernel beside BuDDy, on one thread. It needs a C++ compiler and Debian's libbdd-dev.
// Usage: npm run bench -- kernel/run [DIRECTORY], where DIRECTORY or $ISCAS85 holds the ISCAS-85 .bench files.
import { chooseCircuits, readCircuit } from "../harness/circuits.ts";
import { compile } from "../harness/commands.ts";
import { median } from "../harness/statistics.ts";
import { printHeader, printRow } from "../harness/tables.ts";
import { measureHandles } from "./handles.ts";
import type { Program, Replay } from "./program.ts";
import { bestSizes, replayOnBuddy } from "./replay-buddy.ts";
import { replayOnKernel } from "./replay-kernel.ts";
import { nodeFunctions, queens } from "./workloads.ts";

/** The ISCAS-85 circuits whose node functions fit in file order, but for the tiny c17. */
const CIRCUITS = "c432 c499 c880 c1355 c1908 c3540";
const LEAST_ROUNDS = 5;
const LEAST_MILLISECONDS = 1000;

/** The packages take turns, so that a change in the machine's load falls on both. */
function compareOn(buddy: string, program: Program): string[] {
  const sizes = bestSizes(buddy, program);
  const rounds: { ours: Replay; theirs: Replay }[] = [];
  const end = performance.now() + LEAST_MILLISECONDS;
  while (rounds.length < LEAST_ROUNDS || performance.now() < end) {
    rounds.push({ ours: replayOnKernel(program), theirs: replayOnBuddy(buddy, program, sizes) });
  }
  const [{ ours, theirs }] = rounds;
  const agree = ours.shares.every((share, k) => Math.abs(share - theirs.shares[k]) <= 1e-12 * share);
  if (!agree) throw new Error(`The kernel and BuDDy disagree on ${program.name}.`);

  const kernelSeconds = median(rounds.map((round) => round.ours.seconds));
  const buddySeconds = median(rounds.map((round) => round.theirs.seconds));
  return [
    program.name,
    (1000 * kernelSeconds).toFixed(1),
    (1000 * buddySeconds).toFixed(1),
    (buddySeconds / kernelSeconds).toFixed(2),
    `2^${Math.log2(sizes.nodes)}, 1/${sizes.cacheRatio}`,
  ];
}

const directory = process.argv[2] ?? process.env.ISCAS85;
if (!directory) console.error("Name the directory of the ISCAS-85 .bench files to time them too.");
const circuits = directory ? chooseCircuits(CIRCUITS, directory).map(({ file }) => readCircuit(file)) : [];
const buddy = compile("kernel/replay_buddy.cpp", ["bdd"]);

printHeader("Workload | Kernel, ms | BuDDy, ms | BuDDy / kernel | BuDDy's nodes, cache");
for (const program of [queens(11), ...circuits.map(nodeFunctions)]) printRow(compareOn(buddy, program));
measureHandles();
