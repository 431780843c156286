import { counted, firstOf, page, table, wrap } from "@symatpg/report";

const ROWS_SHOWN = 20;
const FAULTS_SHOWN = 12;
/** Wider patterns are of no use on a screen. */
const WIDEST_SHOWN = 100;

interface AddedRecord {
  readonly pattern: string;
  readonly escape: readonly string[];
}

export interface MultipleRecord {
  readonly circuit: string;
  readonly patterns: readonly string[];
  readonly added: readonly AddedRecord[];
  readonly maxFaults: number | null;
  readonly complete: boolean | null;
  readonly escape: readonly string[] | null;
  readonly test: string | null;
  readonly provedUpTo: number | null;
}

export interface MinimumMultipleRecord {
  readonly circuit: string;
  readonly patterns: readonly string[];
  readonly complete: true | null;
  readonly lowerBound: number;
  readonly witness: readonly string[];
  readonly optimal: boolean;
  readonly added: readonly AddedRecord[];
  readonly claim: "holds" | "fails" | "unknown" | null;
  readonly smaller: readonly string[] | null;
}

/** Whether a set catches every multiple fault, for a person. */
export function summarizeMultiple(check: MultipleRecord): string {
  const { circuit, patterns, added } = check;
  const origin =
    added.length > 0 ? `, ${patterns.length - added.length} given and ${added.length} added` : "";
  return page(
    [`${circuit}: ${counted(patterns.length, "pattern")}${origin}`, ...verdictOf(check)],
    addedLines(added),
  );
}

function verdictOf({ complete, escape: faults, test, maxFaults, provedUpTo }: MultipleRecord): string[] {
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
export function summarizeMinimumMultiple(result: MinimumMultipleRecord): string {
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

function claimLines({ claim, smaller }: MinimumMultipleRecord): string[] {
  if (claim === null) return [];
  if (claim === "holds") return ["The paper's claim holds: the set is complete, and a minimum."];
  if (claim === "unknown") return ["The paper's claim was neither confirmed nor refuted."];
  if (smaller === null) return ["The paper's claim fails here: its set was not complete."];
  return [
    `The paper's claim fails here: these ${smaller.length} patterns are enough.`,
    ...patternLines(smaller),
  ];
}

export function patternLines(patterns: readonly string[]): string[] {
  if (patterns.some(({ length }) => length > WIDEST_SHOWN)) return ["  (--out or --json gives them)"];
  return firstOf(patterns, ROWS_SHOWN).map((pattern) => `  ${pattern}`);
}

function addedLines(added: readonly AddedRecord[]): string[] {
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
