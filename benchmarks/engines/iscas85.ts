// Symbolic against structural test generation: each engine on the collapsed faults of ISCAS-85, without dropping.
// Usage: npm run bench -- engines/iscas85 DIRECTORY [SECONDS], where SECONDS is the budget of each fault.
import type { compare } from "symatpg";
import { chooseCircuits } from "../harness/circuits.ts";
import { measureJson, type Printed } from "../harness/commands.ts";
import { median, sum } from "../harness/statistics.ts";
import { printHeader, printRow } from "../harness/tables.ts";

const [directory, budget = "0.1"] = process.argv.slice(2);
const CIRCUITS = "c432 c499 c880 c1355 c1908 c2670 c3540 c5315 c7552 c6288";
const ENGINES = ["bdd", "dalg", "lasar", "podem", "sat"];
const FLAGS = ["--engine", ENGINES.join(), "--collapse", "--fault-timeout", budget, "--threads", "1"];
/** An engine that gives up on most faults would take too long on all of these. */
const SAMPLED: Record<string, number> = { c6288: 150 };

printHeader(`Circuit | Faults | Redundant | ${ENGINES.join(" | ")}`);
const runs = chooseCircuits(CIRCUITS, directory).flatMap(({ name, file }) => {
  const sample = name in SAMPLED ? ["--sample", `${SAMPLED[name]}`] : [];
  const { results } = measureJson<Printed<typeof compare>>(["compare", file, ...FLAGS, ...sample]).result;
  const cells = results.map(
    ({ seconds, aborted }) => seconds.toFixed(2) + (aborted > 0 ? ` (${aborted})` : ""),
  );
  printRow([name, results[0].faults.length, Math.max(...results.map((run) => run.redundant)), ...cells]);
  return name in SAMPLED ? [] : results;
});

console.log(`\nWithout ${Object.keys(SAMPLED)}:`);
printHeader("Engine | Seconds | Aborted | Redundant | Median µs a fault | Most MB");
for (const engine of ENGINES) {
  const own = runs.filter((run) => run.engine === engine);
  const total = (key: "aborted" | "redundant" | "seconds") => sum(own.map((run) => run[key]));
  const typical = median(own.flatMap(({ faults }) => faults.map(({ seconds }) => 1e6 * seconds)));
  const megabytes = Math.max(...own.map((run) => run.megabytes ?? 0));
  const counts = [total("aborted"), total("redundant"), typical, megabytes].map(Math.round);
  printRow([engine, total("seconds").toFixed(1), ...counts]);
}
