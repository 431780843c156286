import { formatCount } from "@symatpg/report";
import { expect, test } from "vitest";
import type { Analysis, FaultAnalysis } from "../src/job/analysis.ts";
import { parseAnalysis } from "../src/text/analysis-reader.ts";
import { summarizeAnalysis } from "../src/text/analysis-summary.ts";
import { analysisAsCsv, analysisAsJson } from "../src/text/analysis-table.ts";

const testable = (fault: string, tests: bigint | null, probability: number | null): FaultAnalysis => ({
  fault,
  status: "testable",
  tests,
  probability,
});

function analysisOf(...faults: FaultAnalysis[]): Analysis {
  return { circuit: "c", inputs: ["a", "b"], leftOut: [], faults, stopped: null, seconds: 0.5 };
}

const MIXED = analysisOf(
  { fault: "r/0", status: "redundant", tests: 0n, probability: 0 },
  testable('quote"\\/1', 2n ** 70n, 0),
  testable("=cmd,x/0", 3n, 0),
  { fault: "u/1", status: "unknown", tests: null, probability: null },
  { ...testable("t/1", null, 0.5), estimate: { vectors: 100, low: 0.4, high: 0.6 } },
);

test("JSON keeps apart results that have the same probability", () => {
  expect(JSON.parse([...analysisAsJson(MIXED)].join(""))).toEqual({
    format: 1,
    ...MIXED,
    faults: MIXED.faults.map((record) => ({ ...record, tests: record.tests?.toString() ?? null })),
  });
  expect(JSON.parse([...analysisAsJson(analysisOf())].join("")).faults).toEqual([]);
});

test("a long list of faults is written whole", () => {
  const analysis = analysisOf(...Array.from({ length: 1000 }, (_, k) => testable(`n${k}/0`, 1n, 0.25)));
  expect(JSON.parse([...analysisAsJson(analysis)].join("")).faults).toHaveLength(1000);
  expect([...analysisAsCsv(analysis)].join("").match(/^n\d+\/0,testable,1,0.25,,$/gm)).toHaveLength(1000);
});

test("names stay text in CSV", () => {
  expect([...analysisAsCsv(MIXED)].join("").split(/^/m)).toEqual([
    "fault,status,tests,probability,low,high\n",
    "r/0,redundant,0,0,,\n",
    '"quote""\\/1",testable,1180591620717411303424,0,,\n',
    `"'=cmd,x/0",testable,3,0,,\n`,
    "u/1,unknown,,,,\n",
    "t/1,testable,,0.5,0.4,0.6\n",
  ]);
});

test("the summary tells unknown and uncounted faults from redundant ones", () => {
  expect(summarizeAnalysis(MIXED, 1)).toBe(`c: 2 inputs, 5 faults, 0.50 s
  testable   3  (1 not counted)
  redundant  1
  unknown    1

Redundant faults
  r/0

Unknown faults
  u/1

Hardest faults
  fault     tests  probability
  =cmd,x/0      3  0
  Too little is known of 1 other fault, which may be harder.
`);
});

test("counted and estimated faults are ranked together", () => {
  const estimated = (fault: string, probability: number, low: number, high: number) => ({
    ...testable(fault, null, probability),
    estimate: { vectors: 1000, low, high },
  });
  const analysis = analysisOf(
    testable("counted/0", 1n, 1e-9),
    estimated("rare/0", 1e-12, 8e-13, 1.5e-12),
    estimated("close/0", 1.1e-9, 9e-10, 1.7e-9),
    estimated("vague/0", 1e-6, 1e-20, 1e-5),
    estimated("unseen/0", 0, 0, 1e-4),
    estimated("easy/0", 0.1, 0.01, 0.5),
  );
  expect(summarizeAnalysis(analysis, 2).split("\n\n").at(-1)).toBe(`Hardest faults
  fault      tests  probability  95% interval
  rare/0            1.000e-12    8.000e-13 to 1.500e-12
  counted/0      1  1.000e-9
  Too little is known of 2 other faults, which may be harder.
`);
});

test("the hardest faults have the least probability, and then the fewest tests", () => {
  const analysis = analysisOf(
    testable("a/0", 3n, 0),
    testable("b/0", 1n, 0.9),
    testable("c/0", 2n, 0),
    testable("d/0", 1n, 0.3),
  );
  expect(summarizeAnalysis(analysis, 3).match(/\w\/0/g)).toEqual(["c/0", "a/0", "d/0"]);
});

test("the JSON is read back as it was", () => {
  const inputs = Array.from({ length: 71 }, (_, k) => `x${k}`);
  const stopped = { ...MIXED, inputs, stopped: "timeout" as const };
  expect(parseAnalysis([...analysisAsJson(stopped)].join(""))).toEqual(stopped);
});

test.each([
  [(text: string) => text.slice(0, -30), /^r.json:\d+: the JSON is cut short/],
  [() => "INPUT(a)", /^r.json:1: this is not JSON/],
  [() => "null", /"format" is missing/],
  [(text: string) => text.replace('"format": 1', '"format": 2'), /needs a later symatpg/],
  [(text: string) => text.replace('"3"', "3"), /"faults" is missing or wrong/],
])("a damaged result is refused: %#", (damage, message) => {
  expect(() => parseAnalysis(damage([...analysisAsJson(MIXED)].join("")), { file: "r.json" })).toThrow(
    message,
  );
});

test.each([
  [999n, "999"],
  [1234567n, "1,234,567"],
  [2n ** 2000n, "1.148e+602"],
  [10n ** 20n - 1n, "1.000e+20"],
])("a count is readable: %#", (count, text) => {
  expect(formatCount(count)).toBe(text);
});
