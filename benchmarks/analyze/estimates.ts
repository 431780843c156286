// How tight the intervals of `analyze` are where it has no count, and how often they hold the true probability.
// Usage: [SYMATPG_PEER=CLI_JS] npm run bench -- analyze/estimates [--timeout SECONDS] [--check SECONDS] [--shuffle SEED] FILE...
// With --check, the run has --estimate, and is held against what an exact run counts in so many seconds.
// Without it, a peer gets a row of its own.
import { parse } from "node:path";
import { parseArgs } from "node:util";
import type { Analysis } from "symatpg";
import { type Json, MAY_STOP, measureJson } from "../harness/commands.ts";
import { OWN_BUILD, PEER_BUILD } from "../harness/places.ts";
import { shuffledCopy } from "../harness/shuffle.ts";
import { costOf, grouped, percent, printHeader, printRow } from "../harness/tables.ts";

type Fault = Json<Analysis>["faults"][number];

/** Random vectors alone seldom meet a fault that is less likely. */
const RARE = 2 ** -16;
const LEAST_PROMISED = 1e-15;

const { values, positionals } = parseArgs({
  options: { timeout: { type: "string" }, check: { type: "string" }, shuffle: { type: "string" } },
  allowPositionals: true,
});
const limit = values.timeout === undefined ? [] : ["--timeout", values.timeout];

function shareOf<T>(items: readonly T[], holds: (item: T) => boolean): string {
  return items.length === 0 ? "" : percent(items.filter(holds).length, items.length, 1);
}

function isTight({ estimate }: Fault): boolean {
  return estimate !== undefined && estimate.high <= 2 * estimate.low;
}

function measureEstimates(words: readonly string[], build: string) {
  const run = measureJson<Json<Analysis>>(["analyze", ...words, ...limit], MAY_STOP, build);
  const left = run.result.faults.filter(({ tests }) => tests === null);
  const promised = left.filter(({ probability }) => !probability || probability >= LEAST_PROMISED);
  const cells = [
    grouped(left.length),
    grouped(left.filter(({ status }) => status === "unknown").length),
    grouped(left.filter(({ status, probability }) => status === "testable" && !probability).length),
    shareOf(left, isTight),
    shareOf(promised, isTight),
    ...costOf(run),
  ];
  return { faults: run.result.faults, cells };
}

/** For all the testable faults whose count is known, and for the rare ones: their number, and the share inside. */
function checkAgainstCounts(file: string, faults: readonly Fault[], seconds: string): string[] {
  const exact = measureJson<Json<Analysis>>(
    ["analyze", file, "--timeout", seconds],
    MAY_STOP,
    PEER_BUILD ?? OWN_BUILD,
  );
  const known = exact.result.faults.flatMap(({ tests, probability }, k) =>
    tests !== null && probability ? { truth: probability, ...faults[k].estimate } : [],
  );
  return [known, known.filter(({ truth }) => truth < RARE)].flatMap((some) => [
    grouped(some.length),
    shareOf(some, ({ truth, low = 0, high = 0 }) => low <= truth && truth <= high),
  ]);
}

const CHECK_TITLES = values.check === undefined ? "" : " | Checked | Inside | Rare | Inside";
printHeader(
  `Circuit | No count | Unknown status | Testable at 0 | Tight | From 1e-15 up | Seconds | MB${CHECK_TITLES}`,
);
for (const file of positionals) {
  const { name } = parse(file);
  const source = values.shuffle === undefined ? file : shuffledCopy(file, values.shuffle);
  if (values.check === undefined) {
    printRow([name, ...measureEstimates([source], OWN_BUILD).cells]);
    if (PEER_BUILD) printRow([`${name}, peer`, ...measureEstimates([source], PEER_BUILD).cells]);
  } else {
    const { faults, cells } = measureEstimates([source, "--estimate"], OWN_BUILD);
    printRow([name, ...cells, ...checkAgainstCounts(source, faults, values.check)]);
  }
}
