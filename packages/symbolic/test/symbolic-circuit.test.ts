import { BudgetError } from "@symatpg/bdd";
import { InputError, Random } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors, respond } from "../../../test/support/respond.ts";
import { SymbolicCircuit } from "../src/symbolic-circuit.ts";

const vectorsOf = (set: { vectors(): Iterable<string> }) => [...set.vectors()].sort();

test("a test set is exactly the vectors that expose the fault", () => {
  fc.assert(
    fc.property(smallCircuits, (circuit) => {
      const model = new SymbolicCircuit(circuit);
      for (const [fault, name] of circuit.faults.entries()) {
        expect(vectorsOf(model.testSet(name))).toEqual(exposingVectors(circuit, fault));
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("several faults are one multiple fault", () => {
  fc.assert(
    fc.property(smallCircuits, fc.nat(), (circuit, seed) => {
      const random = new Random(seed);
      const lines = random.shuffled(circuit.lines.keys()).slice(0, 2 + random.below(3));
      const faults = lines.map((line) => 2 * line + random.below(2));
      const tests = new SymbolicCircuit(circuit).testSet(faults.map((fault) => circuit.faults[fault]));
      expect(vectorsOf(tests)).toEqual(exposingVectors(circuit, faults));
    }),
    { seed: 2, numRuns: 150 },
  );
});

test("a Boolean difference is where the line's two values give different outputs", () => {
  fc.assert(
    fc.property(smallCircuits, fc.nat(), (circuit, seed) => {
      const random = new Random(seed);
      const line = random.below(circuit.lines.length);
      const output = random.pick(circuit.outputs);
      const column = circuit.outputs.indexOf(output);
      const model = new SymbolicCircuit(circuit);
      const differing = (read: (response: string) => string) =>
        allVectors(circuit).filter(
          (v) => read(respond(circuit, v, 2 * line)) !== read(respond(circuit, v, 2 * line + 1)),
        );
      expect(vectorsOf(model.difference(circuit.lines[line]))).toEqual(differing((response) => response));
      expect(vectorsOf(model.difference(circuit.lines[line], output))).toEqual(differing((r) => r[column]));
      expect(vectorsOf(model.functionOf(output))).toEqual(
        allVectors(circuit).filter((v) => respond(circuit, v)[column] === "1"),
      );
    }),
    { seed: 3, numRuns: 150 },
  );
});

test.each([
  ["nourani-mux", "x4/0", ["0001", "0011", "0101", "0111"]],
  ["schneider", "f/0", ["0000"]],
  ["no-single-path", "a/1", ["01"]],
  ["noh-fig1", "J/1", ["001", "010", "100"]],
  ["han-park-fig2", "a/0", ["1101", "1110", "1111"]],
  ["han-park-fig2", "c/1", ["1100"]],
  ["kinoshita-fig1", "B->D /1", []],
])("%s %s has the paper's tests", (name, fault, vectors) => {
  expect(vectorsOf(new SymbolicCircuit(example(name)).testSet(fault))).toEqual(vectors);
});

test("Han and Park's figure 3 has the paper's counts", () => {
  const model = new SymbolicCircuit(example("han-park-fig3"));
  expect(["a/0", "h/1", "i/0", "j/1"].map((fault) => model.testSet(fault).count())).toEqual([
    9n,
    3n,
    13n,
    39n,
  ]);
});

test("a line cannot be stuck at both values", () => {
  expect(() => new SymbolicCircuit(example("schneider")).testSet(["f/0", "f/1"])).toThrow(InputError);
});

test.each([{ memory: 4 }, { timeout: 0.05 }])("past %o there is a budget error", (limits) => {
  const circuit = generate("multiplier", { bits: 16 });
  const model = new SymbolicCircuit(circuit, limits);
  expect(() => model.functionOf(circuit.outputs[17])).toThrow(BudgetError);
  if (limits.memory) expect(model.functionOf(circuit.outputs[0]).count()).toBe(2n ** 30n);
});
