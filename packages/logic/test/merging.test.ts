import { type Circuit, lineOf } from "@symatpg/circuit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { disguisedMultiplier } from "../../../test/support/arithmetic.ts";
import { oddCircuit, smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors } from "../../../test/support/respond.ts";
import { CircuitTerms } from "../src/circuit-terms.ts";
import { Merger, mergedFunctions } from "../src/merging/merger.ts";
import { SmallObservabilities } from "../src/merging/observabilities.ts";
import { findRegions } from "../src/regions.ts";
import { coneOf } from "../src/term-cone.ts";
import { ALWAYS, NEVER, nodeOf, not, type Term, Terms } from "../src/terms.ts";

/** Each term's truth table, with a bit for each of the `vectors`. */
function tablesOf(terms: Terms, vectors: readonly string[]): (term: Term) => bigint {
  const ones = (1n << BigInt(vectors.length)) - 1n;
  const tables = [0n];
  const read = (term: Term) => tables[nodeOf(term)] ^ (term & 1 ? ones : 0n);
  for (let k = 0; k < terms.inputCount; k++)
    tables.push(BigInt(`0b${vectors.map((vector) => vector[k]).join("")}`));
  for (let node = tables.length; node < terms.nodeCount; node++) {
    const [a, b] = [read(terms.left[node]), read(terms.right[node])];
    tables.push(terms.isXor(node) ? a ^ b : a & b);
  }
  return read;
}

function observabilitiesOf(circuit: Circuit) {
  const { netlist, lineTable } = circuit;
  const terms = new CircuitTerms(netlist, lineTable);
  const small = new SmallObservabilities(terms);
  const regions = findRegions(netlist, lineTable, circuit.faults.keys());
  return { terms, small, regions, found: regions.map(({ root }) => small.of(root)) };
}

function expectTheTestsOfSimulation(circuit: Circuit): void {
  const { terms, regions, found } = observabilitiesOf(circuit);
  const vectors = allVectors(circuit);
  const parts = regions.flatMap(({ faults }, k) =>
    faults.map((fault) => [fault, terms.excitationOf(fault), terms.reachOfLine(lineOf(fault)), found[k]]),
  );
  const tableOf = tablesOf(terms.terms, vectors);
  for (const [fault, excited, passed, seen] of parts) {
    const tests = new Set(exposingVectors(circuit, fault));
    const expected = BigInt(`0b${vectors.map((vector) => Number(tests.has(vector))).join("")}`);
    expect(tableOf(excited) & tableOf(passed) & tableOf(seen)).toBe(expected);
  }
}

const largerCircuits = [
  ...[1, 2].flatMap((seed) => [disguisedMultiplier(5, seed), disguisedMultiplier(4, seed, true)]),
  ...Array.from({ length: 12 }, (_, seed) => oddCircuit(seed, 10, 150)),
];

test("small observabilities give the tests that simulation finds", () => {
  fc.assert(fc.property(smallCircuits, expectTheTestsOfSimulation), { seed: 1, numRuns: 12 });
  expectTheTestsOfSimulation(disguisedMultiplier(2, 1, true));
});

test("each net's small observability equals its structural one", () => {
  for (const circuit of largerCircuits) {
    const { terms, small } = observabilitiesOf(circuit);
    const pairs = Array.from(terms.good, (_, net) => [small.of(net), terms.observabilityOf(net)]);
    const tableOf = tablesOf(terms.terms, allVectors(circuit));
    expect(pairs.filter(([a, b]) => tableOf(a) !== tableOf(b))).toEqual([]);
  }
});

test("a multiplier's partial products are always observable, and an input is if the other word is not 0", () => {
  const circuit = disguisedMultiplier(8, 1);
  const { terms, small } = observabilitiesOf(circuit);
  const { inputCount, pinStart, pinNet } = circuit.netlist;
  const products = [...terms.good.keys()].filter(
    (net) => net >= inputCount && pinNet[pinStart[net]] < inputCount,
  );
  expect(products.map((net) => small.of(net))).toEqual(Array(64).fill(ALWAYS));
  expect(coneOf(terms.terms, [small.of(0)]).size).toBe(8 + 7);
});

test("behind multiplexers they are observable when the product is selected", () => {
  const circuit = disguisedMultiplier(8, 1, true);
  const { terms, small } = observabilitiesOf(circuit);
  const [select, enable] = ["select", "enable"].map((name) => terms.good[circuit.inputs.indexOf(name)]);
  const { fanoutStart, fanoutPins, pinGate } = circuit.netlist;
  const products = fanoutPins.subarray(fanoutStart[3], fanoutStart[4]).map((pin) => pinGate[pin]);
  expect(Array.from(products, (net) => small.of(net))).toEqual(
    Array(8).fill(terms.terms.and(select, enable)),
  );
});

test("merged functions are the same functions", () => {
  for (const circuit of largerCircuits) {
    const { terms, good } = new CircuitTerms(circuit.netlist, circuit.lineTable);
    const merged = mergedFunctions(terms, good);
    const tableOf = tablesOf(terms, allVectors(circuit));
    expect(merged.filter((term, net) => tableOf(term) !== tableOf(good[net]))).toHaveLength(0);
  }
});

test("two drawings of a function become one node, and a hidden parity an XOR", () => {
  const terms = new Terms(3);
  const [a, b, c] = [0, 1, 2].map((input) => terms.input(input));
  const carry = terms.or(terms.and(a, b), terms.and(c, terms.or(a, b)));
  const twin = terms.or(terms.and(b, c), terms.and(a, terms.or(b, c)));
  const sum = terms.or(terms.all([a, b, c]), terms.and(terms.any([a, b, c]), not(carry)));
  const merged = mergedFunctions(terms, Int32Array.of(carry, twin, terms.and(carry, not(twin)), sum));
  expect([merged[1], merged[2]]).toEqual([merged[0], NEVER]);
  expect(terms.isXor(nodeOf(merged[3]))).toBe(true);
});

test("terms that only look alike under random vectors are kept apart", () => {
  const terms = new Terms(30);
  const rare = terms.all(Array.from({ length: 30 }, (_, input) => terms.input(input)));
  const merger = new Merger(terms);
  const nearly = terms.xor(terms.input(0), rare);
  expect([merger.merged(rare), merger.merged(nearly), merger.failures]).toEqual([rare, nearly, 2]);
});
