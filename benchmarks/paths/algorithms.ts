// Algorithms TA, TB, TC and TD side by side, whole process, each writing its JSON.
// Usage: npm run bench -- paths/algorithms DIRECTORY
import type { activatePaths } from "symatpg";
import { chooseCircuits } from "../harness/circuits.ts";
import { measureJson, type Printed } from "../harness/commands.ts";
import { grouped, percent, printHeader, printRow } from "../harness/tables.ts";

type Listing = Printed<typeof activatePaths> & { completion: { detected: number; added: number } };

printHeader(
  "Circuit | Algorithm | Seconds | Paths | Patterns | Lines | True coverage | Testable but missed | Patterns to complete",
);
for (const { name, file } of chooseCircuits("sn5485 sn54280 sn54181 c432 c880", process.argv[2])) {
  for (const algorithm of ["ta", "tb", "tc", "td"]) {
    const words = ["paths", file, "--algorithm", algorithm];
    const { result, seconds } = measureJson<Listing>(words);
    const { paths, patterns, coverage } = result;
    const { completion } = measureJson<Listing>([...words, "--complete"]).result;
    printRow([
      name,
      algorithm.toUpperCase(),
      seconds.toFixed(2),
      grouped(paths.length),
      grouped(patterns.length),
      percent(coverage.covered, coverage.lines),
      percent(coverage.detected, coverage.faults),
      completion.detected - coverage.detected,
      completion.added,
    ]);
  }
}
