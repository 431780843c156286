// `atpg` beside Atalanta and FAN_ATPG, whole process.
// Usage: ATALANTA=PROGRAM FAN_ATPG=CHECKOUT npm run bench -- atpg/peers DIRECTORY
// CHECKOUT is FAN_ATPG's built source tree. A peer that is not named is left out.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { chooseCircuits } from "../harness/circuits.ts";
import { measure, measureSteadily, type Run, symatpg } from "../harness/commands.ts";
import { inScratch } from "../harness/places.ts";
import { geometricMean } from "../harness/statistics.ts";
import { printHeader, printRow } from "../harness/tables.ts";
import { runAtpg, totalIn } from "./run-atpg.ts";

const { ATALANTA, FAN_ATPG } = process.env;
const [directory] = process.argv.slice(2);
if (!(ATALANTA || FAN_ATPG)) throw new Error("Set ATALANTA or FAN_ATPG.");

const runWithin = (folder: string, ...command: string[]) =>
  measureSteadily(["env", "-C", folder, ...command]);
const compared = (theirs: Run, ours: Run) =>
  [theirs.seconds, ours.seconds, theirs.seconds / ours.seconds].map((value) => value.toFixed(2));

function besideAtalanta(program: string): void {
  printHeader("Circuit | Atalanta, s | fast, s | Ratio | Aborted | Unknown | Its patterns | Patterns | MB");
  const circuits = chooseCircuits("s35932 s38417 s38584.1 b14_C b15_C b17_C", directory);
  const ratios = circuits.map(({ name, file }) => {
    measure(symatpg("convert", file, "--cut", "-o", inScratch("cut.bench")));
    const theirs = runWithin(inScratch(), program, "-s", "1", "-R", "cut.bench");
    const ours = runAtpg(file, "--effort", "fast");
    const aborts = [totalIn(theirs.output, "aborted faults"), ours.unknown];
    const sizes = [totalIn(theirs.output, "after compaction"), ours.patterns, ours.megabytes.toFixed(0)];
    printRow([name, ...compared(theirs, ours), ...aborts, ...sizes]);
    return theirs.seconds / ours.seconds;
  });
  printRow(["Geometric mean", "", "", `**${geometricMean(ratios).toFixed(2)}**`, "", "", "", "", ""]);
}

/** FAN_ATPG runs its own scripts, on its own cell-mapped versions of the circuits. */
function besideFan(checkout: string): void {
  printHeader("Circuit | FAN_ATPG, s | normal, s | Ratio | Its patterns | Patterns");
  for (const { name, file } of chooseCircuits("s35932 s38417 s38584.1", directory)) {
    const theirName = name.replace(".1", "");
    const theirs = runWithin(checkout, "bin/opt/fan", "-f", `script/fanScripts/atpg_${theirName}.script`);
    const report = readFileSync(join(checkout, `rpt/FAN_${theirName}.rpt`), "utf8");
    const ours = runAtpg(file);
    printRow([name, ...compared(theirs, ours), totalIn(report, "#Patterns"), ours.patterns]);
  }
}

if (ATALANTA) besideAtalanta(resolve(ATALANTA));
if (FAN_ATPG) besideFan(FAN_ATPG);
