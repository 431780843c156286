import { type Circuit, type Fault, lineOf, Random } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors, respond } from "../../../test/support/respond.ts";
import { partition } from "../src/classes/blocks.ts";
import { KBoundedGenerator } from "../src/generator/generator.ts";

function expectRightVerdict(circuit: Circuit, generator: KBoundedGenerator, faults: readonly Fault[]): void {
  const verdict = generator.generateMultiple(faults, {});
  const tests = exposingVectors(circuit, faults);
  expect(verdict.status).toBe(tests.length > 0 ? "detected" : "redundant");
  if (verdict.status !== "detected") return;
  const cube = new RegExp(verdict.cube.replaceAll("-", "."));
  expect(allVectors(circuit).filter((vector) => cube.test(vector) && !tests.includes(vector))).toEqual([]);
}

/** The circuit's gates dealt at random into blocks, which then form cycles and feed back. */
function scatter(circuit: Circuit, random: Random): string[][] {
  const blocks: string[][] = [];
  for (const name of random.shuffled(partition(circuit).blocks.flat())) {
    if (blocks.length === 0 || blocks[blocks.length - 1].length === 2) blocks.push([]);
    blocks[blocks.length - 1].push(name);
  }
  return blocks;
}

test.each([
  ["its own partition", () => ({})],
  ["blocks of three inputs and cut lines", () => ({ blockInputs: 3 })],
  ["any given partition", (circuit: Circuit, random: Random) => ({ blocks: scatter(circuit, random) })],
])("with %s, verdicts on single and multiple faults agree with simulation", (_, optionsFor) => {
  fc.assert(
    fc.property(smallCircuits, fc.nat(), (circuit, seed) => {
      const random = new Random(seed);
      const generator = new KBoundedGenerator(circuit, optionsFor(circuit, random));
      for (const size of [1, 1, 1, 1, 1, 1, 2, 2, 3, 5]) {
        const faults = Array.from({ length: size }, () => random.below(circuit.faults.length));
        expectRightVerdict(circuit, generator, [...new Map(faults.map((f) => [lineOf(f), f])).values()]);
      }
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each([
  generate("adder", { bits: 20 }),
  generate("kbounded", { blockInputs: 7, blocks: 9 }),
  generate("array", { rows: 3, columns: 9 }),
])("$name needs no cut line, and each test works", (circuit) => {
  const generator = new KBoundedGenerator(circuit);
  expect(generator.k2).toBe(0);
  for (let fault = 0; fault < circuit.faults.length; fault += 7) {
    const verdict = generator.generate(fault, { backtracks: 0 });
    const vector = verdict.status === "detected" ? verdict.cube.replaceAll("-", "1") : "";
    expect(respond(circuit, vector, fault)).not.toBe(respond(circuit, vector));
  }
});

test("a search that gives up says unknown", () => {
  const circuit = example("kinoshita-fig1");
  const generator = new KBoundedGenerator(circuit, { blockInputs: 2 });
  const fault = circuit.findFault("B->D/1");
  expect(generator.generate(fault, {}).status).toBe("redundant");
  expect(generator.generate(fault, { backtracks: 0 })).toMatchObject({
    status: "unknown",
    reason: "backtracks",
  });
  expect(generator.generate(fault, { isOutOfTime: () => true })).toMatchObject({ reason: "time" });
});
