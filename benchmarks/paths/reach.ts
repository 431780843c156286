// `paths --count` on circuits with up to 165 million paths, whole process.
// Usage: npm run bench -- paths/reach DIRECTORY [--delay] [CIRCUIT...]
import type { countPathClasses } from "symatpg";
import { chooseCircuits } from "../harness/circuits.ts";
import { measureJson, type Printed } from "../harness/commands.ts";
import { costOf, grouped, printHeader, printRow } from "../harness/tables.ts";

const CIRCUITS = "c1355 c2670 c3540 c5315 c7552 s13207.1 s15850.1";
const isDelay = process.argv.includes("--delay");
const flags = ["--count", "--timeout", "600", "--memory", "4096", ...(isDelay ? ["--delay"] : [])];
const [directory, ...chosen] = process.argv.slice(2).filter((word) => word !== "--delay");

const titles = isDelay
  ? "Delay faults | Testable | Robustly"
  : "Paths | Sensitizable | Critical | Non-critical";
printHeader(`Circuit | ${titles} | Seconds | MB`);
for (const { name, file } of chooseCircuits(CIRCUITS, directory, chosen)) {
  const run = measureJson<Printed<typeof countPathClasses>>(["paths", file, ...flags]);
  const { total, sensitizable, critical, nonCritical, delay } = run.result;
  const both = (kind: "testable" | "robust") =>
    BigInt(delay?.rising[kind] ?? 0) + BigInt(delay?.falling[kind] ?? 0);
  const counts = isDelay
    ? [2n * BigInt(total), both("testable"), both("robust")]
    : [total, sensitizable, critical, nonCritical];
  printRow([name, ...counts.map((count) => (count === null ? "" : grouped(count))), ...costOf(run)]);
}
