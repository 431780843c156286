// This build beside another on a short workload of each benchmark. A ratio above 1 means that this one is slower.
// Usage: SYMATPG_PEER=CLI_JS npm run bench -- release DIRECTORY [--rounds N] [FAMILY...]
// The status is 1 if the builds disagree on an exact result.
import { isDeepStrictEqual, parseArgs } from "node:util";
import { measureInTurn } from "./harness/commands.ts";
import { OWN_BUILD, PEER_BUILD } from "./harness/places.ts";
import { geometricMean } from "./harness/statistics.ts";
import { printHeader, printRow } from "./harness/tables.ts";
import { familiesIn } from "./release-workloads.ts";

/** A ratio past this is printed in bold. */
const SLOWER = 1.1;

const { values, positionals } = parseArgs({
  options: { rounds: { type: "string", default: "3" } },
  allowPositionals: true,
});
const [directory, ...chosen] = positionals;
if (PEER_BUILD === undefined) throw new Error("Set SYMATPG_PEER to the cli.js of another build.");
const families = familiesIn(directory);
const stray = chosen.find((name) => !Object.hasOwn(families, name));
if (stray !== undefined) throw new Error(`${stray} is none of ${Object.keys(families).join(", ")}.`);

const shown = (ratio: number) => (ratio > SLOWER ? `**${ratio.toFixed(2)}**` : ratio.toFixed(2));

printHeader("Family | Workload | Peer, s | This build, s | Ratio | CPU ratio | Memory ratio | Exact results");
const ratios: number[] = [];
for (const family of chosen.length > 0 ? chosen : Object.keys(families)) {
  for (const { title, commandOf, exactPartOf, repeats = 1 } of families[family]()) {
    const [theirs, ours] = measureInTurn(
      [PEER_BUILD, OWN_BUILD].map(commandOf),
      repeats * Number(values.rounds),
    );
    const agree = isDeepStrictEqual(exactPartOf(theirs.output), exactPartOf(ours.output));
    if (!agree) process.exitCode = 1;
    const times = [theirs, ours].map(({ seconds }) => seconds.toFixed(2));
    const costs = (["seconds", "cpuSeconds", "megabytes"] as const).map((key) => ours[key] / theirs[key]);
    printRow([family, title, ...times, ...costs.map(shown), agree ? "agree" : "**DIFFER**"]);
    ratios.push(costs[0]);
  }
}
printRow(["Geometric mean", "", "", "", shown(geometricMean(ratios)), "", "", ""]);
