import { counted, firstOf, formatCount, formatProbability, page, table, wrap } from "@symatpg/report";
import type { Analysis, FaultAnalysis } from "../job/analysis.ts";

const NAMES_SHOWN = 40;

interface CountedFault extends FaultAnalysis {
  readonly tests: bigint;
}

/** An analysis for a person: the totals, the redundant faults and the hardest ones. */
export function summarizeAnalysis(analysis: Analysis, hardest: number): string {
  const { circuit, inputs, leftOut, faults, seconds, shard } = analysis;
  const part = shard === undefined ? "" : `, shard ${shard.index}/${shard.count}`;
  const withStatus = (wanted: FaultAnalysis["status"]) => faults.filter(({ status }) => status === wanted);
  const [testable, redundant, unknown] = [
    withStatus("testable"),
    withStatus("redundant"),
    withStatus("unknown"),
  ];
  const exact = testable.filter((record): record is CountedFault => record.tests !== null);

  const uncounted = testable.length - exact.length;
  const totals = [
    [
      "testable",
      formatCount(testable.length),
      uncounted > 0 ? `(${formatCount(uncounted)} not counted)` : "",
    ],
    ["redundant", formatCount(redundant.length)],
    ...(unknown.length > 0 ? [["unknown", formatCount(unknown.length)]] : []),
  ];
  const size = `${counted(inputs.length, "input")}, ${counted(faults.length, "fault")}`;
  return page(
    [`${circuit}${part}: ${size}, ${seconds.toFixed(2)} s`, ...table("lrl", totals)],
    leftOut.length === 0
      ? []
      : ["Clocks and supplies, whose faults are left out", ...wrap(firstOf(leftOut, NAMES_SHOWN))],
    listFaults("Redundant faults", redundant),
    listFaults("Unknown faults", unknown),
    tabulate(
      `Hardest faults${uncounted + unknown.length > 0 ? " among those counted" : ""}`,
      least(exact, hardest, isLessLikely),
    ),
    tabulateEstimates(
      least(
        testable.filter(({ estimate }) => estimate),
        hardest,
        isLessLikely,
      ),
    ),
  );
}

function listFaults(title: string, records: readonly FaultAnalysis[]): string[] {
  const names = records.map(({ fault }) => fault);
  return names.length === 0 ? [] : [title, ...wrap(firstOf(names, NAMES_SHOWN))];
}

function tabulate(title: string, records: readonly CountedFault[]): string[] {
  const rows = records.map(({ fault, tests, probability }) => [
    fault,
    formatCount(tests),
    probability === null ? "" : formatProbability(probability),
  ]);
  return rows.length === 0 ? [] : [title, ...table("lrl", [["fault", "tests", "probability"], ...rows])];
}

function tabulateEstimates(records: readonly FaultAnalysis[]): string[] {
  const rows = records.map(({ fault, probability, estimate: { low = 0, high = 1 } = {} }) => [
    fault,
    formatProbability(probability ?? 0),
    `${formatProbability(low)} to ${formatProbability(high)}`,
  ]);
  if (rows.length === 0) return [];
  const vectors = Math.min(...records.map(({ estimate }) => estimate?.vectors ?? 0));
  const sample = counted(vectors, "random vector");
  return [
    `Hardest faults with no count, estimated from ${sample}`,
    ...table("lll", [["fault", "estimate", "95% interval"], ...rows]),
  ];
}

/** Probabilities too small for a double are told apart by the counts. */
function isLessLikely(a: FaultAnalysis, b: FaultAnalysis): boolean {
  if (a.probability === b.probability) return (a.tests ?? 0n) < (b.tests ?? 0n);
  return (a.probability ?? 1) < (b.probability ?? 1);
}

/** The first `count` items of a stable sort. Most items cost one comparison, with the last one kept. */
function least<T>(items: readonly T[], count: number, isLess: (a: T, b: T) => boolean): T[] {
  const kept: T[] = [];
  for (const item of items) {
    let place = kept.length;
    while (place > 0 && isLess(item, kept[place - 1])) place--;
    if (place < count) kept.splice(place, 0, item);
    if (kept.length > count) kept.pop();
  }
  return kept;
}
