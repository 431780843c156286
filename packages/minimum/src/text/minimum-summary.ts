import { patternLines } from "@symatpg/multiple";
import { counted, firstOf, page, wrap } from "@symatpg/report";

const FAULTS_SHOWN = 12;

export interface MinimumRecord {
  readonly circuit: string;
  readonly patterns: readonly string[];
  readonly complete: true | null;
  readonly lowerBound: number;
  readonly witness: readonly string[];
  readonly core: readonly string[];
  readonly optimal: boolean;
}

/** A smallest set for single faults and its bound, for a person. */
export function summarizeMinimum(result: MinimumRecord): string {
  const { circuit, patterns, complete, optimal } = result;
  const standing = optimal
    ? "a proved minimum"
    : complete
      ? "complete, but not proved a minimum"
      : "NOT complete";
  return page(
    [`${circuit}: ${counted(patterns.length, "pattern")}, ${standing}`],
    patternLines(patterns),
    boundLines(result),
  );
}

function boundLines({ lowerBound, witness, core }: MinimumRecord): string[] {
  if (lowerBound === 0) return [];
  const proof =
    core.length > 0
      ? `an exact search shows that ${counted(lowerBound - 1, "pattern")} cannot detect all of these faults`
      : lowerBound === 1
        ? "this fault has a test"
        : "no two of these faults share a test";
  return [
    `Lower bound ${lowerBound}: ${proof}`,
    ...wrap(firstOf(core.length > 0 ? core : witness, FAULTS_SHOWN)),
  ];
}
