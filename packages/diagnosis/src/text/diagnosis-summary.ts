import { counted, firstOf, formatCount, page, table } from "@symatpg/report";
import type { FaultClasses } from "../classes.ts";
import type { Diagnosis } from "../diagnose.ts";
import type { Signatures } from "../signatures.ts";

type Names = readonly string[];

const MOST_NAMES = 12;

function listed(names: Names): string {
  return firstOf(names, MOST_NAMES).join(" ");
}

/** A title over the first `limit` rows, or nothing if there are none. */
function section(title: string, align: string, rows: readonly Names[], limit: number): string[] {
  if (rows.length === 0) return [];
  const rest =
    rows.length > limit ? [`  (and ${formatCount(rows.length - limit)} more: see --limit or --json)`] : [];
  return [title, ...table(align, rows.slice(0, limit)), ...rest];
}

export function summarizeDiagnosis(diagnosis: Diagnosis, limit: number): string {
  const { circuit, failingPatterns, candidates, indistinguishable, next, nearest, pairs, stopped } =
    diagnosis;
  const fitting = `${counted(candidates.length, "single fault")} ${stopped === null ? "with" : "found so far with"} exactly these responses`;
  const scores = nearest.map((near) => [
    ...[near.explained, near.missed, near.mispredicted].map(formatCount),
    listed(near.faults),
  ]);
  const noPair = diagnosis.allPairsTried
    ? "No pair of collapsed faults fits."
    : "None of the likely pairs fits.";
  return page(
    [
      `${circuit}: ${failingPatterns === 0 ? "the part passes" : counted(failingPatterns, "failing pattern")}; ${fitting}`,
    ],
    section(
      "Candidates; those on one line are proved indistinguishable:",
      "l",
      indistinguishable.map((faults) => [listed(faults)]),
      limit,
    ),
    next === null
      ? []
      : section(
          `Apply ${next.vector} next (${next.optimal ? "the best split" : "the best split found"}). Each response leaves:`,
          "ll",
          next.outcomes.map(({ response, faults }) => [response, listed(faults)]),
          limit,
        ),
    scores.length === 0
      ? []
      : [
          "The nearest faults, in output bits:",
          ...table("rrrl", [["Explained", "Missed", "Mispredicted", "Faults"], ...scores]),
        ],
    section("Pairs that give exactly these responses:", "ll", pairs, limit),
    failingPatterns > 0 && candidates.length + pairs.length === 0 && stopped === null ? [noPair] : [],
  );
}

export function summarizeClasses(
  { circuit, classes, patterns, undecided }: FaultClasses,
  limit: number,
): string {
  const sum = (key: "faults" | "structural") => classes.reduce((total, each) => total + each[key].length, 0);
  const joined = classes.filter(({ structural, redundant }) => redundant || structural.length > 1);
  return page(
    [
      `${circuit}: ${counted(sum("faults"), "fault")}`,
      ...table("lr", [
        ["Structural classes", formatCount(sum("structural"))],
        [
          undecided.length === 0 ? "Functional classes" : "Functional classes, at most",
          formatCount(classes.length),
        ],
        ["Diagnostic patterns", formatCount(patterns.length)],
      ]),
    ],
    section(
      "Functional classes that structure does not show, with | between the structural ones:",
      "l",
      joined.map(({ structural, redundant }) => [
        `${redundant ? "redundant: " : ""}${firstOf(structural.map(listed), MOST_NAMES).join(" | ")}`,
      ]),
      limit,
    ),
    section(
      "Neither told apart nor proved equivalent:",
      "l",
      undecided.map((group) => [listed(group)]),
      limit,
    ),
  );
}

export function summarizeSignatures(record: Signatures, limit: number): string {
  const { circuit, basic, patterns, signatures, undetected, unseparated, located } = record;
  if (located !== undefined) {
    return page([
      `${circuit}: single faults with this signature: ${located.candidates.join(" ") || "none"}`,
      ...(located.together === null
        ? []
        : [`Fed back through the gates: ${located.together.join(" with ") || "no fault"}`]),
    ]);
  }
  return page(
    [`${circuit}: ${counted(patterns.length, "basic vector")}, ${counted(signatures.length, "signature")}`],
    section(
      "Input, vector and output to watch:",
      "lll",
      basic.map(({ input, vector, output }) => [input, vector ?? "none", output ?? ""]),
      limit,
    ),
    section(
      "Signatures:",
      "ll",
      signatures.map(({ signature, faults }) => [signature, listed(faults)]),
      limit,
    ),
    [`Not detected, though not proved redundant: ${listed(undetected) || "none"}`],
    section(
      "Not separated, with | between functional classes:",
      "ll",
      unseparated.map(({ signature, classes }) => [
        signature,
        firstOf(classes.map(listed), MOST_NAMES).join(" | "),
      ]),
      limit,
    ),
  );
}
