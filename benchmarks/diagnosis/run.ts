// Times diagnostic sets, and the diagnosis of one and of two faults under 1,000 random patterns.
// Usage: npm run bench -- diagnosis/run DIRECTORY
import { writeFileSync } from "node:fs";
import { type diagnose, type faultClasses, simulate } from "symatpg";
import {
  chooseCircuits,
  findCircuit,
  randomPatterns,
  readCircuit,
  seededDraws,
} from "../harness/circuits.ts";
import { MAY_STOP, measure, measureJson, type Printed, symatpg } from "../harness/commands.ts";
import { inScratch } from "../harness/places.ts";
import { costOf, printHeader, printRow } from "../harness/tables.ts";

const [directory] = process.argv.slice(2);

printHeader("Circuit | Structural | Functional | Undecided | Patterns | Seconds | MB");
for (const { name, file } of chooseCircuits("c432 c880 c1908 c3540 c7552 s5378", directory)) {
  const run = measureJson<Printed<typeof faultClasses>>(["diagnose", file, "--generate"], MAY_STOP);
  const { classes, undecided, patterns } = run.result;
  const structural = classes.flatMap((each) => each.structural).length;
  printRow([name, structural, classes.length, undecided.length, patterns.length, ...costOf(run)]);
}

const file = findCircuit("s38417", directory);
const circuit = readCircuit(file);
const below = seededDraws();
const patterns = randomPatterns(circuit, 1000, below);
const detected = (await simulate(circuit, patterns)).faults.filter((fault) => fault.detected);
const [patternFile, responses] = ["patterns", "responses"].map((name) => inScratch(`diagnosis-${name}.txt`));
writeFileSync(patternFile, patterns.join("\n"));
const applied = [file, "--patterns", patternFile];

printHeader("Injected in s38417 | Failing patterns | Candidates | Pairs | Seconds | MB");
for (const count of [1, 1, 2, 2]) {
  const faults = Array.from({ length: count }, () => detected[below(detected.length)].fault);
  const injected = [...faults.flatMap((fault) => ["--fault", fault]), "--together"];
  measure(symatpg("simulate", ...applied, ...injected, "--save-responses", responses));
  const run = measureJson<Printed<typeof diagnose>>(
    ["diagnose", ...applied, "--responses", responses],
    MAY_STOP,
  );
  const { failingPatterns, candidates, pairs } = run.result;
  const names = faults.map((fault) => `\`${fault}\``).join(" ");
  printRow([names, failingPatterns, candidates.length, pairs.length, ...costOf(run)]);
}
