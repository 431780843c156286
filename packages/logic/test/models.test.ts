import { type Circuit, lineOf, stuckValueOf } from "@symatpg/circuit";
import { hasBit, Simulator } from "@symatpg/simulation";
import fc from "fast-check";
import { expect, test } from "vitest";
import { smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors } from "../../../test/support/respond.ts";
import { CircuitTerms } from "../src/circuit-terms.ts";
import type { FaultModelDefinition } from "../src/models/model.ts";
import { stuckAt } from "../src/models/stuck-at.ts";
import { transition } from "../src/models/transition.ts";
import { nodeOf, type Term, type Terms } from "../src/terms.ts";

/** Evaluates the whole graph under one value for each of its inputs. */
function evaluate(terms: Terms, inputs: string): (term: Term) => boolean {
  const values = [0, ...Array.from(inputs, Number)];
  const read = (term: Term) => values[nodeOf(term)] ^ (term & 1);
  for (let node = values.length; node < terms.nodeCount; node++) {
    const [a, b] = [read(terms.left[node]), read(terms.right[node])];
    values.push(terms.isXor(node) ? a ^ b : a & b);
  }
  return (term) => read(term) === 1;
}

/** For each fault, the tests under which its detection term holds. A test lists its vectors, the last one first. */
function testsByTerms(circuit: Circuit, model: FaultModelDefinition, tests: readonly string[]): string[][] {
  const terms = new CircuitTerms(circuit.netlist, circuit.lineTable, undefined, model);
  const detections = circuit.faults.map((name) => terms.detectionOf(model, model.find(circuit, name)));
  const holdsUnder = tests.map((inputs) => evaluate(terms.terms, inputs));
  const found = detections.map((detection) => tests.filter((_, k) => holdsUnder[k](detection)));
  expect(Array.from(model.representativesOf(circuit), (fault) => found[fault])).toEqual(found);
  return found;
}

test("a stuck-at fault's term holds under just the vectors that expose it", () => {
  fc.assert(
    fc.property(smallCircuits, (circuit) => {
      expect(testsByTerms(circuit, stuckAt, allVectors(circuit))).toEqual(
        circuit.faults.map((_, fault) => exposingVectors(circuit, fault)),
      );
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("a transition fault's term holds if the first vector sets its line and the second exposes it stuck there", () => {
  fc.assert(
    fc.property(
      smallCircuits.filter(({ inputs }) => inputs.length <= 4),
      (circuit) => {
        const vectors = allVectors(circuit);
        const simulator = new Simulator(circuit.netlist, circuit.lineTable);
        simulator.apply(vectors);
        const pairs = (firsts: string[], seconds: string[]) =>
          seconds.flatMap((second) => firsts.map((first) => second + first));
        const expected = circuit.faults.map((_, fault) => {
          const values = simulator.valuesOf(circuit.lineTable.net[lineOf(fault)]);
          const launches = vectors.filter((_, k) => hasBit(values, k) === stuckValueOf(fault));
          return pairs(launches, exposingVectors(circuit, fault));
        });
        expect(testsByTerms(circuit, transition, pairs(vectors, vectors))).toEqual(expected);
      },
    ),
    { seed: 1, numRuns: 40 },
  );
});
