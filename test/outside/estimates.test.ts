import { readFileSync } from "node:fs";
import { analyze, type FaultAnalysis } from "@symatpg/counting";
import { parseCircuit } from "@symatpg/formats";
import { expect, test } from "vitest";
import { benchmarkPath, referenceRows } from "../support/shared.ts";

/** The rows have a fault and its count. Gives the estimates of the testable ones, each with whether it holds. */
async function estimatesOf(name: string, rows: readonly string[][], seed = 1) {
  const circuit = parseCircuit(readFileSync(benchmarkPath(name)));
  const { faults } = await analyze(circuit, {
    exact: false,
    faults: rows.map(([fault]) => fault),
    threads: 1,
    seed,
  });
  expect(faults.map(({ status }) => status)).toEqual(
    rows.map(([, tests]) => (tests === "0" ? "redundant" : "testable")),
  );
  return faults.flatMap(({ estimate }: FaultAnalysis, k) => {
    const truth = Number(rows[k][1]) / 2 ** circuit.inputs.length;
    return estimate
      ? { ratio: estimate.high / estimate.low, holds: estimate.low <= truth && truth <= estimate.high }
      : [];
  });
}

function expectHonest(estimates: readonly { ratio: number; holds: boolean }[], leastInside = 0.93): void {
  expect(estimates.filter(({ ratio }) => ratio <= 2).length / estimates.length).toBeGreaterThanOrEqual(0.99);
  expect(estimates.filter(({ holds }) => holds).length / estimates.length).toBeGreaterThanOrEqual(
    leastInside,
  );
}

test.each(["c880", "c1908", "c2670", "c5315", "s1423", "s5378"])(
  "the intervals of %s are tight, and hold the reference",
  async (name) => {
    expectHonest(await estimatesOf(name, referenceRows(name)));
  },
);

test("the rare faults of b14_C and b15_C have tight intervals that mostly hold, over five seeds", async () => {
  const estimates = [];
  for (const name of ["b14_C", "b15_C"]) {
    const rows = referenceRows("rare").flatMap(([circuit, ...row]) => (circuit === name ? [row] : []));
    for (let seed = 1; seed <= 5; seed++) estimates.push(...(await estimatesOf(name, rows, seed)));
  }
  // These twelve faults have very uneven weights, and sixty intervals are few.
  expectHonest(estimates, 0.85);
});
