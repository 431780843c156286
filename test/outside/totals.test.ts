import { readFileSync } from "node:fs";
import { parseCircuit } from "@symatpg/formats";
import { info } from "@symatpg/kbounded";
import { expect, test } from "vitest";
import { benchmarkPath, referenceRows } from "../support/shared.ts";

const rows = referenceRows("circuits").slice(1);
const benchmark = (name: string) => readFileSync(benchmarkPath(name));

test.each(rows)("%s has the standard totals", (name, inputs, gates, faults, collapsed, _redundant, paths) => {
  const circuit = parseCircuit(benchmark(name));
  const found = info(circuit);
  const totals = [found.inputs.length, found.gates, found.faults, found.collapsedFaults, found.paths];
  expect(totals.map(String)).toEqual([inputs, gates, faults, collapsed, paths]);
  expect(new Set(circuit.faults).size).toBe(Number(faults));
});

test("s400 is refused for its undriven net, unless that is given a value", () => {
  expect(() => parseCircuit(benchmark("s400"))).toThrow(/nothing drives net "Phi1H"/);
  expect(parseCircuit(benchmark("s400"), { undriven: "input" }).inputs).toContain("Phi1H");
});
