// Times `multiple --complete` from no patterns, for all multiplicities and for double faults.
// Usage: npm run bench -- multiple/complete DIRECTORY [SECONDS [CIRCUIT...]]
import type { multiple } from "symatpg";
import { chooseCircuits } from "../harness/circuits.ts";
import { MAY_STOP, measureJson, type Printed } from "../harness/commands.ts";
import { printHeader, printRow } from "../harness/tables.ts";

const [directory, timeout = "60", ...chosen] = process.argv.slice(2);

function cellsOf(file: string, ...flags: string[]): string[] {
  const words = ["multiple", file, "--complete", "--timeout", timeout, ...flags];
  const { result, seconds } = measureJson<Printed<typeof multiple>>(words, MAY_STOP);
  if (!result.complete) return ["undecided", timeout];
  const masked = result.added.filter((entry) => entry.escape.length > 1).length;
  return [`${result.patterns.length - masked} + ${masked}`, seconds.toFixed(1)];
}

printHeader("Circuit | Any size: patterns | Seconds | Double faults: patterns | Seconds");
for (const { name, file } of chooseCircuits("sn54181 c432 c499 c880 s1238 s5378", directory, chosen)) {
  printRow([name, ...cellsOf(file), ...cellsOf(file, "--max-faults", "2")]);
}
