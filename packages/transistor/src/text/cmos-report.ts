import { counted, countRowsOf, firstOf, formatCount, jsonDocument, page, table, wrap } from "@symatpg/report";
import type { DualOffer, OccurrenceTests } from "../cmos/records.ts";
import type { CmosResult } from "../job/cmos.ts";
import { leftOut, listed, MOST_NAMES, MOST_ROWS, tabulateSteps } from "./steps.ts";

export function cmosTestsAsJson(record: CmosResult): Iterable<string> {
  const lists = (["literals", "internal", "units", "steps", "duals"] as const).map((key) => [
    key,
    countRowsOf(record[key]),
  ]);
  return jsonDocument({ ...record, ...Object.fromEntries(lists), network: undefined });
}

export function summarizeCmosTests(record: CmosResult): string {
  const { circuit, inputs, style, transistors, literals, internal, units, steps, undetected, untestable } =
    record;
  const occurrences = (status: string) =>
    [...literals, ...internal].filter((one) => one.status === status).map(nameOf);
  const detected = 2 * transistors - undetected.length - untestable.length;
  return page(
    [
      `${circuit}: ${counted(transistors, "transistor")} in ${style} CMOS, ${counted(inputs.length, "input")}`,
      ...wrap(firstOf(inputs, 4 * MOST_NAMES)),
    ],
    tabulateLiterals(literals),
    describeDivided(literals),
    listed("No robust pair exists for:", occurrences("none")),
    listed("Not decided:", occurrences("unknown")),
    [...record.duals.slice(0, MOST_ROWS).flatMap(describeDual), ...leftOut(record.duals.length)],
    [
      `${counted(units.length, "unit")} in ${counted(steps.length, "step")} detect ${formatCount(detected)} of ${counted(2 * transistors, "transistor fault")}:`,
      ...tabulateSteps(steps),
    ],
    listed("The sequence is not known to detect:", undetected),
    listed("No test exists, as the block cannot conduct during precharge:", untestable),
    describeStuckAt(record.stuckAt),
  );
}

function nameOf({ variable, equation, transistors }: OccurrenceTests): string {
  return `${variable} in ${equation}${transistors.length > 0 ? ` (${transistors.join(" ")})` : ""}`;
}

function formatPair([low, high]: readonly [string, string]): string {
  return `<${low},${high}>`;
}

function tabulateLiterals(literals: readonly OccurrenceTests[]): string[] {
  const hasCounts = literals.some(({ count }) => count !== undefined);
  const rows = literals.slice(0, MOST_ROWS).map((literal) => {
    const { count, pairs, truncated } = literal;
    return [
      nameOf(literal),
      count === undefined ? "" : formatCount(count),
      `${pairs.map(formatPair).join(" ")}${truncated ? " ..." : ""}`,
    ];
  });
  const head = ["Occurrence", hasCounts ? "Count" : "", hasCounts ? "Pairs" : "Unit"];
  return rows.length === 0 ? [] : [...table("lrl", [head, ...rows]), ...leftOut(literals.length)];
}

function describeDivided(literals: readonly OccurrenceTests[]): string[] {
  const checks = literals.flatMap(({ divided }) => divided ?? []);
  if (checks.length === 0) return [];
  const sum = (key: "found" | "missed" | "invalid") =>
    checks.reduce((total, check) => total + check[key], 0n);
  const misses = literals.flatMap((literal) => {
    const { example, missed = 0n, meetings = [] } = literal.divided ?? {};
    if (!example) return [];
    const where = meetings.map(
      ({ equation, changing }) => `${changing.join(", ")} change together in ${equation}`,
    );
    return `  ${nameOf(literal)}: ${formatCount(missed)} missed. Under ${formatPair(example)}, ${firstOf(where, 2).join("; ")}`;
  });
  return [
    `Divided generation finds ${formatCount(sum("found"))} of the flat method's ${counted(sum("found") + sum("missed"), "pair")}.`,
    ...(sum("invalid") > 0n
      ? [
          `It also gives ${formatCount(sum("invalid"))} that are left out, because other paths mask the occurrence.`,
        ]
      : []),
    ...(misses.length > 0
      ? ["It allows one change in a stage, and so misses pairs under which several meet:"]
      : []),
    ...misses.slice(0, MOST_ROWS),
    ...leftOut(misses.length),
  ];
}

function describeDual({ equation, form, unpaired, unpairedInDual, applied }: DualOffer): string[] {
  const left =
    unpairedInDual === 0
      ? "gives every literal a pair"
      : `leaves ${counted(unpairedInDual, "literal")} without a pair, against ${unpaired}`;
  const verdict = applied
    ? "It is realised here."
    : unpairedInDual < unpaired
      ? "Use --dual to realise it."
      : "It does not help.";
  return [`The dual form of ${equation} ${left}. ${verdict}`, `  ${equation} = ${form}`];
}

function describeStuckAt({ faults, missed }: CmosResult["stuckAt"]): string[] {
  const named = (status: string) => missed.filter((one) => one.status === status).map(({ fault }) => fault);
  return [
    `At gate level it detects ${formatCount(faults - missed.length)} of ${counted(faults, "stuck-at fault")}.`,
    ...listed("These have a test, but are missed:", named("testable")),
    ...listed("These are redundant:", named("redundant")),
    ...listed("These are missed, and not decided:", named("unknown")),
  ];
}
