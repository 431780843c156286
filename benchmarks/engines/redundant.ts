// Times `redundant`, and `redundant --remove`, as whole processes.
// Usage: npm run bench -- engines/redundant DIRECTORY [CIRCUIT...]
import type { redundant, removeRedundancy } from "symatpg";
import { chooseCircuits } from "../harness/circuits.ts";
import { measureJson, type Printed } from "../harness/commands.ts";
import { inScratch } from "../harness/places.ts";
import { costOf, printHeader, printRow } from "../harness/tables.ts";

const [directory, ...chosen] = process.argv.slice(2);
const REMOVE = ["--remove", inScratch("irredundant.bench")];

printHeader("Circuit | Redundant classes | Seconds | MB | With removal | Gates before | Gates after");
for (const { name, file } of chooseCircuits("c6288 c7552 s35932 s38417 b15_C b17_C", directory, chosen)) {
  const listing = measureJson<Printed<typeof redundant>>(["redundant", file]);
  const { result, seconds } = measureJson<Printed<typeof removeRedundancy>>(["redundant", file, ...REMOVE]);
  const classes = new Set(listing.result.faults.map(({ representative }) => representative)).size;
  printRow([name, classes, ...costOf(listing), seconds.toFixed(2), result.gatesBefore, result.gatesAfter]);
}
