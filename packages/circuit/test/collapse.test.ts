import { generate } from "@symatpg/generators";
import { expect, test } from "vitest";
import { allVectors, respond } from "../../../test/support/respond.ts";
import type { Circuit } from "../src/circuit.ts";
import { collapseByDominance, equivalenceRepresentatives, findCheckpoints } from "../src/collapse.ts";
import { Gate } from "../src/gate.ts";
import { type Fault, faultOn } from "../src/lines.ts";
import { Random } from "../src/random.ts";

const circuits = Array.from({ length: 300 }, (_, seed) =>
  generate("random", { inputs: 3 + (seed % 3), gates: 2 + (seed % 8), outputs: 1 + (seed % 2), seed }),
);

/** For each fault, the vectors that detect it. */
function testSets(circuit: Circuit): string[][] {
  return circuit.faults.map((_, fault) =>
    allVectors(circuit).filter((vector) => respond(circuit, vector) !== respond(circuit, vector, fault)),
  );
}

/** In each circuit that has no redundant fault, any tests for the `chosen` faults must detect all the others. */
function expectToStandForAll(candidates: readonly Circuit[], chosen: (circuit: Circuit) => Fault[]): void {
  const random = new Random(1);
  let checked = 0;
  for (const circuit of candidates) {
    const sets = testSets(circuit);
    if (sets.some((tests) => tests.length === 0)) continue;
    checked++;
    for (let trial = 0; trial < 20; trial++) {
      const patterns = chosen(circuit).map((fault) => random.pick(sets[fault]));
      expect(
        circuit.faults.filter((_, fault) => !sets[fault].some((vector) => patterns.includes(vector))),
      ).toEqual([]);
    }
  }
  expect(checked).toBeGreaterThan(10);
}

test("equivalent faults give the same responses", () => {
  for (const circuit of circuits) {
    const responses = (fault: Fault) => allVectors(circuit).map((vector) => respond(circuit, vector, fault));
    equivalenceRepresentatives(circuit.netlist, circuit.lineTable).forEach((representative, fault) => {
      expect(responses(fault)).toEqual(responses(representative));
    });
  }
});

test("tests for the faults left by dominance detect every fault", () => {
  expectToStandForAll(circuits, ({ netlist, lineTable }) => collapseByDominance(netlist, lineTable));
});

test("without XOR gates, tests for the checkpoints detect every fault", () => {
  const unate = circuits.filter(
    ({ netlist }) => !netlist.gates.some((gate) => gate === Gate.Xor || gate === Gate.Xnor),
  );
  expectToStandForAll(unate, ({ netlist, lineTable }) =>
    findCheckpoints(netlist, lineTable).flatMap((line) => [faultOn(line, 0), faultOn(line, 1)]),
  );
});
