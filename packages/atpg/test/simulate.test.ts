import { lineOf, Random, stuckValueOf } from "@symatpg/circuit";
import { expect, test } from "vitest";
import { example, oddCircuit } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors, respond } from "../../../test/support/respond.ts";
import { type SimulateOptions, simulate } from "../src/simulate.ts";
import { settingVectors } from "./atpg-support.ts";

function recordOf(fault: string, detects: readonly boolean[], limit: number) {
  const first = detects.indexOf(true);
  const detections = Math.min(limit, detects.filter(Boolean).length);
  return { fault, detected: first >= 0, first: first < 0 ? null : first, detections };
}

test.each([1, 2, 3])(
  "responses, first detections and counts are those of gate-by-gate simulation (%i)",
  async (seed) => {
    const circuit = oddCircuit(seed, 6, 16);
    const random = new Random(seed);
    const vectors = allVectors(circuit);
    const [before, after] = [0, 1].map(() => Array.from({ length: 300 }, () => random.pick(vectors)));
    const pairs = after.map((vector, k) => `${before[k]} ${vector}`);
    const stuck = await simulate(circuit, after, { detections: 50 });
    const slow = await simulate(circuit, pairs, { detections: 20, model: "transition" });
    for (const { responses } of [stuck, slow])
      expect(responses).toEqual(after.map((vector) => respond(circuit, vector)));
    for (const [fault, name] of circuit.faults.entries()) {
      const tests = new Set(exposingVectors(circuit, fault));
      const launches = new Set(settingVectors(circuit, lineOf(fault), stuckValueOf(fault)));
      expect(stuck.faults[fault]).toEqual(
        recordOf(
          name,
          after.map((vector) => tests.has(vector)),
          50,
        ),
      );
      expect(slow.faults[fault]).toEqual(
        recordOf(
          name,
          after.map((vector, k) => launches.has(before[k]) && tests.has(vector)),
          20,
        ),
      );
    }
    expect(stuck.coverage).toBe(
      stuck.faults.filter(({ detected }) => detected).length / circuit.faults.length,
    );
  },
);

test("Koh and Kim's four patterns catch every single fault, and only the fifth catches B/1 with D/1", async () => {
  const circuit = example("koh-kim-fig3");
  const patterns = ["1101", "0111", "1010", "1111", "1110"];
  expect((await simulate(circuit, patterns.slice(0, 4))).coverage).toBe(1);
  const faults = ["B/1", "D/1"];
  const both = await simulate(circuit, patterns, { faults, together: true });
  expect(both.faults).toEqual([{ fault: "B/1 with D/1", detected: true, first: 4, detections: 1 }]);
  const present = faults.map((name) => circuit.findFault(name));
  expect(both.faultyResponses).toEqual(patterns.map((vector) => respond(circuit, vector, present)));
});

test("a cube is simulated with three values", async () => {
  const result = await simulate(example("nourani-mux"), ["0--x", "0XX1"], { faults: ["x4/0"] });
  expect(result.faults).toMatchObject([{ first: 1 }]);
  expect(result.responses).toEqual(["-", "1"]);
});

test("a job that is stopped reports the patterns that it has done", async () => {
  const result = await simulate(example("schneider"), ["0000"], { signal: AbortSignal.abort() });
  expect(result).toMatchObject({ stopped: "interrupt", responses: [], coverage: 0 });
});

test.each<[string[], SimulateOptions, RegExp]>([
  [["0000", "000"], {}, /patterns\[1\] must be 4 values/],
  [["0020"], {}, /patterns\[0\]/],
  [["000 00000"], { model: "transition" }, /two vectors/],
  [["0000"], { together: true }, /name the faults/],
  [["0000"], { together: true, faults: ["f/0", "f/1"] }, /f cannot be stuck at both/],
  [["0000 0000"], { together: true, faults: ["f/0"], model: "transition" }, /only stuck-at/],
])("%j with %j is refused", async (patterns, options, message) => {
  await expect(simulate(example("schneider"), patterns, options)).rejects.toThrow(message);
});
