// Times `sequence` on ISCAS-89 circuits.
// Usage: npm run bench -- sequence/run DIRECTORY reset|unknown [CIRCUIT...]
import type { sequence } from "symatpg";
import { chooseCircuits } from "../harness/circuits.ts";
import { MAY_STOP, measureJson, type Printed } from "../harness/commands.ts";
import { costOf, printHeader, printRow } from "../harness/tables.ts";

const [directory, from = "reset", ...chosen] = process.argv.slice(2);
const CIRCUITS = "s27 s298 s344 s382 s386 s444 s526 s832 s1196 s1494";

printHeader("Circuit | Detected | Untestable | Unknown | Longest | One sequence | Missed | Seconds | MB");
for (const { name, file } of chooseCircuits(CIRCUITS, directory, chosen)) {
  const run = measureJson<Printed<typeof sequence>>(["sequence", file, "--from", from], MAY_STOP);
  const { faults, patterns, missed } = run.result;
  const counts = ["detected", "untestable", "unknown"].map(
    (wanted) => faults.filter(({ status }) => status === wanted).length,
  );
  const longest = Math.max(...faults.map(({ sequence }) => sequence?.length ?? 0));
  printRow([name, ...counts, longest, patterns.length, missed.length, ...costOf(run)]);
}
