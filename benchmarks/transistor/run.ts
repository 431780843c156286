// Times `switch` on generated networks of growing size, and `cmos` on three circuits. Each run is a whole process.
// Usage: npm run bench -- transistor/run DIRECTORY
import { readFileSync } from "node:fs";
import type { analyzeSwitches, cmos } from "symatpg";
import { findCircuit } from "../harness/circuits.ts";
import { measure, measureJson, type Printed, symatpg } from "../harness/commands.ts";
import { inScratch } from "../harness/places.ts";
import { costOf, printHeader, printRow } from "../harness/tables.ts";

const [counter, c432, c880] = ["kim-74169.eqn", "c432", "c880"].map((name) =>
  findCircuit(name, process.argv[2]),
);

function timeSwitches(kind: string, extension: string, sizes: readonly number[]): void {
  printHeader(`${kind} | Switches | Faults with no test | Vectors | Gates in the image | Seconds | MB`);
  for (const size of sizes) {
    const [file, image] = [extension, "bench"].map((ending) => inScratch(`${kind}${size}.${ending}`));
    measure(symatpg("generate", kind, "--bits", `${size}`, "-o", file));
    const run = measureJson<Printed<typeof analyzeSwitches>>(["switch", file, "--image", image]);
    const { switches, faults, patterns } = run.result;
    const untestable = faults.filter(({ status }) => status === "redundant").length;
    const gates = readFileSync(image, "utf8").split("=").length - 1;
    printRow([size, switches, untestable, patterns.length, gates, ...costOf(run)]);
  }
}

timeSwitches("alu", "sp", [3, 8, 16, 32, 64]);
timeSwitches("grid", "sw", [3, 4, 5, 6, 7]);

printHeader(
  "Circuit | Transistors | Occurrences with no pair | Units | Steps | Faults detected | Seconds | MB",
);
for (const [file, ...flags] of [
  [counter],
  [counter, "--divided"],
  [c432],
  [c432, "--all"],
  [c880],
  [c880, "--all"],
  [c880, "--style", "domino"],
]) {
  const run = measureJson<Printed<typeof cmos>>(["cmos", file, ...flags]);
  const { circuit, transistors, literals, internal, units, steps, undetected, untestable } = run.result;
  const unpaired = [...literals, ...internal].filter(({ status }) => status === "none").length;
  const detected = `${2 * transistors - undetected.length - untestable.length} of ${2 * transistors}`;
  const counts = [transistors, unpaired, units.length, steps.length, detected];
  printRow([[circuit, ...flags].join(" "), ...counts, ...costOf(run)]);
}
