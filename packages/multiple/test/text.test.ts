import { expect, test } from "vitest";
import { summarizeMinimumMultiple, summarizeMultiple } from "../src/text/multiple-summary.ts";

const run = { circuit: "c", inputs: ["a", "b"], stopped: null, seconds: 0 };
const check = { ...run, patterns: ["01"], added: [], maxFaults: null, escape: null, test: null };
const minimum = {
  ...run,
  method: "exact" as const,
  patterns: ["01", "10", "11"],
  lowerBound: 2,
  witness: ["a/0", "a/1"],
  added: [],
};

test("a check that was stopped says how far its proof goes", () => {
  expect(summarizeMultiple({ ...check, complete: null, provedUpTo: 2 })).toContain(
    "Undecided, but no combination of up to 2 faults escapes.",
  );
  const stopped = { ...check, complete: false, escape: ["a/0", "b/0", "c/1"], test: "11", provedUpTo: 1 };
  expect(summarizeMultiple(stopped)).toContain("perhaps not the smallest");
});

test("a set that is no minimum, or is not proved complete, is called so", () => {
  const refuted = {
    ...minimum,
    complete: true,
    optimal: false,
    claim: "fails",
    smaller: ["00", "11"] as string[],
  } as const;
  expect(summarizeMinimumMultiple(refuted)).toMatch(
    /not proved a minimum.*these 2 patterns are enough\.\n {2}00\n/s,
  );
  expect(summarizeMinimumMultiple({ ...refuted, complete: null, claim: null })).toContain(
    "NOT proved complete",
  );
});
