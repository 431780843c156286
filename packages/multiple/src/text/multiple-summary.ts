import { counted, firstOf, page, patternLines, table, wrap } from "@symatpg/report";
import type { MinimumMultipleResult } from "../minimum-multiple.ts";
import type { AddedPattern, MultipleResult } from "../multiple.ts";

const ROWS_SHOWN = 20;
const FAULTS_SHOWN = 12;
/** Wider patterns are of no use on a screen. */
const WIDEST_SHOWN = 100;

/** Whether a set catches every multiple fault, for a person. */
export function summarizeMultiple(check: MultipleResult): string {
  const { circuit, patterns, added } = check;
  const origin =
    added.length > 0 ? `, ${patterns.length - added.length} given and ${added.length} added` : "";
  return page(
    [`${circuit}: ${counted(patterns.length, "pattern")}${origin}`, ...verdictOf(check)],
    addedLines(added),
  );
}

function verdictOf({ complete, escape: faults, test, maxFaults, provedUpTo }: MultipleResult): string[] {
  const upTo = (size: number | null) => (size === null ? "any size" : `up to ${counted(size, "fault")}`);
  if (complete) return [`Complete: they detect every detectable combination of ${upTo(maxFaults)}.`];
  if (faults === null) {
    return [`Undecided${provedUpTo === 0 ? "" : `, but no combination of ${upTo(provedUpTo)} escapes`}.`];
  }
  const isSmallest = provedUpTo === faults.length - 1;
  const kind = isSmallest ? "A smallest combination that escapes" : "An escape, perhaps not the smallest";
  return [`Not complete. ${kind}:`, ...wrap(faults), `${test} detects it. --complete adds such patterns.`];
}

/** A minimum set for multiple faults, for a person. */
export function summarizeMinimumMultiple(result: MinimumMultipleResult): string {
  const { circuit, patterns, complete, lowerBound, witness, optimal } = result;
  const standing = optimal ? "a proved minimum" : complete ? "not proved a minimum" : "NOT proved complete";
  const proof = witness.length === lowerBound ? "" : "an exact search shows it, and ";
  return page(
    [`${circuit}: ${counted(patterns.length, "pattern")} for all multiple faults, ${standing}`],
    patternLines(patterns),
    [
      `Lower bound ${lowerBound}: ${proof}no two of these faults share a test`,
      ...wrap(firstOf(witness, FAULTS_SHOWN)),
    ],
    addedLines(result.added),
    claimLines(result),
  );
}

function claimLines({ claim, smaller }: MinimumMultipleResult): string[] {
  if (claim === null) return [];
  if (claim === "holds") return ["The paper's claim holds: the set is complete, and a minimum."];
  if (claim === "unknown") return ["The paper's claim was neither confirmed nor refuted."];
  if (smaller === null) return ["The paper's claim fails here: its set was not complete."];
  return [
    `The paper's claim fails here: these ${smaller.length} patterns are enough.`,
    ...patternLines(smaller),
  ];
}

function addedLines(added: readonly AddedPattern[]): string[] {
  if (added.length === 0) return [];
  const rows = added
    .slice(0, ROWS_SHOWN)
    .map(({ pattern, escape: faults }) => [
      pattern.length > WIDEST_SHOWN ? `${pattern.slice(0, 20)}...` : pattern,
      firstOf(faults, FAULTS_SHOWN).join(" with "),
    ]);
  const rest = added.length > ROWS_SHOWN ? [`  (and ${added.length - ROWS_SHOWN} more)`] : [];
  return ["Added, each for what had escaped:", ...table("ll", rows), ...rest];
}
