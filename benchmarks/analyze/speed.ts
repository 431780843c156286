// The main job beside the same job on BuDDy, whole process. It needs a C++ compiler, libbdd-dev and libgmp-dev.
// Usage: npm run bench -- analyze/speed DIRECTORY [CIRCUIT...]
import type { Analysis } from "symatpg";
import { chooseCircuits } from "../harness/circuits.ts";
import { compile, type Json, measureSteadily, symatpg } from "../harness/commands.ts";
import { geometricMean } from "../harness/statistics.ts";
import { printHeader, printRow } from "../harness/tables.ts";

/** The baseline's better mode on each circuit. On any other circuit both are tried. */
const MODES: Record<string, string[]> = {
  c499: ["sift"],
  c880: ["sift"],
  c1355: ["sift"],
  c1908: ["sift"],
  c2670: ["sift"],
  c3540: ["sift"],
  c5315: ["always"],
  "s13207.1": ["always"],
};

const [directory, ...chosen] = process.argv.slice(2);
const circuits = chooseCircuits(Object.keys(MODES).join(" "), directory, chosen);
const baseline = compile("analyze/exact_buddy.cpp", ["bdd", "gmpxx", "gmp"]);

/** The baseline counts in doubles, which overflow past 1023 inputs. */
function checkAgreement(name: string, ours: Json<Analysis>, theirs: string): void {
  const counts = new Map(ours.faults.map(({ fault, tests }) => [fault, tests]));
  for (const row of theirs.trim().split("\n")) {
    const [fault, text] = row.split("\t");
    const tests = Number(text);
    if (Math.abs(Number(counts.get(fault)) - tests) > 1e-9 * tests)
      throw new Error(`${name} ${fault} disagrees.`);
  }
}

printHeader("Circuit | BuDDy, s | All cores, s | Ratio | One thread, s | Ratio | BuDDy, MB | All cores, MB");
const ratios = circuits.map(({ name, file }) => {
  const [theirs] = (MODES[name] ?? ["sift", "always"])
    .map((mode) => measureSteadily([baseline, file, mode, "double"]))
    .sort((a, b) => a.seconds - b.seconds);
  const command = symatpg("analyze", file, "--json");
  const ours = [command, [...command, "--threads", "1"]].map(measureSteadily);
  for (const { output } of ours) checkAgreement(name, JSON.parse(output), theirs.output);
  const times = ours.flatMap(({ seconds }) => [seconds.toFixed(2), (theirs.seconds / seconds).toFixed(1)]);
  const memory = [theirs, ours[0]].map(({ megabytes }) => megabytes.toFixed(0));
  printRow([name, theirs.seconds.toFixed(2), ...times, ...memory]);
  return ours.map(({ seconds }) => theirs.seconds / seconds);
});
const means = [0, 1].flatMap((k) => ["", `**${geometricMean(ratios.map((pair) => pair[k])).toFixed(1)}**`]);
printRow(["Geometric mean", "", ...means, "", ""]);
