import type { Circuit } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors } from "../../../test/support/respond.ts";
import { podemEngine } from "../src/podem/index.ts";

async function checkEveryFault(circuit: Circuit): Promise<void> {
  const podem = await podemEngine.prepare(circuit);
  for (const fault of circuit.faults.keys()) {
    const tests = exposingVectors(circuit, fault);
    const verdict = podem.generate(fault, {});
    expect(verdict.status).toBe(tests.length > 0 ? "detected" : "redundant");
    if (verdict.status !== "detected") continue;
    const covered = allVectors(circuit).filter((vector) => vector.match(verdict.cube.replaceAll("-", ".")));
    expect(tests).toEqual(expect.arrayContaining(covered));
  }
}

test("PODEM's verdicts and cubes are those of exhaustive simulation", async () => {
  await fc.assert(fc.asyncProperty(smallCircuits, checkEveryFault), { seed: 1, numRuns: 25 });
});

test("PODEM finds the test of Schneider's circuit that needs two paths at once", async () => {
  const circuit = example("schneider");
  const podem = await podemEngine.prepare(circuit);
  expect(podem.generate(circuit.findFault("f/0"), {})).toMatchObject({ status: "detected", cube: "0000" });
});

test("PODEM that gives up says so", async () => {
  const circuit = example("kinoshita-fig1");
  const podem = await podemEngine.prepare(circuit);
  const fault = circuit.findFault("B->D/1");
  expect(podem.generate(fault, { backtracks: 0 })).toMatchObject({ status: "unknown", reason: "backtracks" });
  expect(podem.generate(fault, {}).status).toBe("redundant");

  const wide = generate("parity", { bits: 1000 });
  const verdict = (await podemEngine.prepare(wide)).generate(0, { isOutOfTime: () => true });
  expect(verdict).toMatchObject({ status: "unknown", reason: "time" });
});
