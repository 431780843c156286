import { fanoutsOf, Gate, InputError, Random } from "@symatpg/circuit";
import { info } from "@symatpg/kbounded";
import { expect, test } from "vitest";
import { allVectors, exposingVectors, respond } from "../../../test/support/respond.ts";
import { generate } from "../src/generate.ts";

/** The number whose lowest bit comes first. */
const numberOf = (bits: string) => Number.parseInt([...bits].reverse().join(""), 2);

test.each([1, 2, 4])("an adder of %i bits adds", (bits) => {
  const adder = generate("adder", { bits });
  for (const vector of allVectors(adder)) {
    const [a, b, carry] = [0, bits, 2 * bits].map((start) => numberOf(vector.slice(start, start + bits)));
    expect(numberOf(respond(adder, vector))).toBe(a + b + carry);
  }
});

test.each([2, 3, 5])("a multiplier of %i bits multiplies", (bits) => {
  const multiplier = generate("multiplier", { bits });
  expect(multiplier.outputs).toEqual(Array.from({ length: 2 * bits }, (_, bit) => `p${bit}`));
  for (const vector of allVectors(multiplier)) {
    expect(numberOf(respond(multiplier, vector))).toBe(
      numberOf(vector.slice(0, bits)) * numberOf(vector.slice(bits)),
    );
  }
});

test.each([2, 5, 8])("a parity tree of %i bits is balanced and right", (bits) => {
  const tree = generate("parity", { bits });
  expect(info(tree).depth).toBe(Math.ceil(Math.log2(bits)));
  for (const vector of allVectors(tree)) {
    expect(respond(tree, vector)).toBe(String(vector.replaceAll("0", "").length % 2));
  }
});

test.each([
  [1, 1, 1],
  [50, 3, 1],
  [2, 40, 40],
  [16, 100, 8],
])("random logic has %i inputs, %i gates and %i outputs, and none is idle", (inputs, gates, outputs) => {
  const circuit = generate("random", { inputs, gates, outputs });
  expect([circuit.inputs.length, info(circuit).gates, circuit.outputs.length]).toEqual([
    inputs,
    gates,
    outputs,
  ]);
  expect(circuit.warnings).toEqual([]);
});

test.each([false, true])("an array counts the ones from above, with feedback %s", (feedback) => {
  const array = generate("array", { rows: feedback ? 2 : 1, columns: 3, bits: 2, feedback });
  for (const vector of allVectors(array)) {
    const sum = numberOf(vector.slice(0, 2)) + vector.slice(2).replaceAll("0", "").length;
    expect(numberOf(respond(array, vector).slice(3))).toBe((feedback ? sum + (sum >> 2) : sum) % 4);
  }
});

test("a tree has no stem", () => {
  expect(info(generate("tree", { inputs: 500 }))).toMatchObject({
    class: "fan-out-free",
    fanoutFreeRegions: 1,
  });
});

test("the monotone circuit is a tree with input fan-out 3, and x0/0 has a test for each model", () => {
  const random = new Random(1);
  const literal = () => random.pick([1, -1, 2, -2]);
  const formulas = Array.from({ length: 30 }, () =>
    [1, 1, 2].map((size) => Array.from({ length: size }, literal)),
  );
  for (const clauses of [...formulas, [], [[]]]) {
    const circuit = generate("monotone", { clauses });
    const { gates, inputCount } = circuit.netlist;
    gates.forEach((gate, net) => {
      expect([Gate.Input, Gate.And, Gate.Or]).toContain(gate);
      expect(fanoutsOf(circuit.netlist, net).length).toBeLessThanOrEqual(net < inputCount ? 3 : 1);
    });
    const variables = [...new Set(clauses.flat().map(Math.abs))];
    const choices = variables.reduce(
      (all: number[][], v) =>
        all.flatMap((c) => [
          [...c, v],
          [...c, -v],
        ]),
      [[]],
    );
    const models = choices.filter((choice) =>
      clauses.every((clause) => clause.some((l) => choice.includes(l))),
    );
    expect(exposingVectors(circuit, circuit.findFault("x0/0"))).toHaveLength(models.length);
  }
});

test("a seed decides the random logic", () => {
  const netlist = (seed: number) => generate("random", { seed }).netlist;
  expect(netlist(1)).toEqual(netlist(1));
  expect(netlist(1)).not.toEqual(netlist(2));
});

test("sizes that make no sense are refused", () => {
  expect(() => generate("adder", { bits: 0 })).toThrow(InputError);
  expect(() => generate("parity", { bits: 2.5 })).toThrow(InputError);
  expect(() => generate("random", { gates: 2, outputs: 3 })).toThrow(InputError);
  expect(() => generate("random", { bits: 4 })).toThrow(InputError);
  expect(() => generate("monotone", { clauses: [[1, 0]] })).toThrow(InputError);
  expect(() => generate("monotone")).toThrow(InputError);
});
