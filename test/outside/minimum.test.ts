import { readFileSync } from "node:fs";
import { simulate } from "@symatpg/atpg";
import { parseCircuit } from "@symatpg/formats";
import { minimum } from "@symatpg/minimum";
import { expect, test } from "vitest";
import { objectionTo } from "../minimum/checks.ts";
import { benchmarkPath } from "../support/shared.ts";

test.each([
  ["c432", 27, 10],
  ["c499", 52, 8],
  ["c1355", 84, 8],
  ["c1908", 106, 11],
  ["c2670", 44, 192],
])("%s needs %i patterns", async (name, size, redundant) => {
  const file = benchmarkPath(name);
  const circuit = parseCircuit(readFileSync(file), { file });
  const { patterns, witness, optimal } = await minimum(circuit);
  expect([patterns.length, optimal]).toEqual([size, true]);
  const { faults } = await simulate(circuit, patterns);
  expect(faults.filter(({ detected }) => !detected)).toHaveLength(redundant);
  expect(await objectionTo(circuit, witness)).toBeUndefined();
});
