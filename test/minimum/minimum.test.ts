import { simulate } from "@symatpg/atpg";
import { type Circuit, Random } from "@symatpg/circuit";
import { parseCircuit } from "@symatpg/formats";
import { generate } from "@symatpg/generators";
import { nodeOf } from "@symatpg/logic";
import { minimum } from "@symatpg/minimum";
import { loadSolver } from "@symatpg/sat";
import { expect, test } from "vitest";
import { Intersection } from "../../packages/minimum/src/intersection.ts";
import { search } from "../../packages/minimum/src/search.ts";
import { example, oddCircuit } from "../support/circuits.ts";
import { allVectors } from "../support/respond.ts";
import { canCover, objectionTo, testMasks } from "./checks.ts";

const everyFault = ({ lineTable }: Circuit) =>
  Array.from({ length: 2 * lineTable.count }, (_, fault) => fault);
const maskOf = (patterns: readonly string[]) =>
  patterns.reduce((mask, pattern) => mask | (1n << BigInt(`0b0${pattern}`)), 0n);

/** Checks every claim of a result by exhaustive simulation. */
async function checkedMinimum(circuit: Circuit, faults?: string[]) {
  const result = await minimum(circuit, { faults, threads: 1 });
  const masksOf = (names: string[]) =>
    testMasks(
      circuit,
      names.map((name) => circuit.findFault(name)),
    );
  const masks = (faults ? masksOf(faults) : testMasks(circuit, everyFault(circuit))).filter(
    (mask) => mask !== 0n,
  );
  const { patterns, lowerBound, witness, core } = result;
  expect(result).toMatchObject({ optimal: true, complete: true, stopped: null, lowerBound: patterns.length });
  expect(masks.filter((mask) => (mask & maskOf(patterns)) === 0n)).toEqual([]);
  if (lowerBound > 0) expect(canCover(masks, lowerBound - 1)).toBe(false);
  const apart = masksOf(witness);
  expect(
    apart.every(
      (mask, k) => masks.includes(mask) && apart.slice(0, k).every((other) => (mask & other) === 0n),
    ),
  ).toBe(true);
  if (core.length === 0) expect(witness).toHaveLength(lowerBound);
  else expect(canCover(masksOf(core), lowerBound - 1)).toBe(false);
  return result;
}

test.each([
  ["lee-harlow-tree", 6],
  ["lee-harlow-and-or", 9],
  ["lee-harlow-or-and", 8],
  ["koh-kim-fig1", 4],
  ["koh-kim-fig2", 6],
  ["koh-kim-fig3", 4],
])("%s needs %i patterns", async (name, size) => {
  expect((await checkedMinimum(example(name))).patterns).toHaveLength(size);
});

test("the minimum and its proof agree with brute force, for all faults and for some", async () => {
  let raised = 0;
  for (let seed = 0; seed < 90; seed++) {
    const circuit = oddCircuit(seed, 1 + (seed % 6), 1 + ((7 * seed) % 29));
    const some = new Random(seed).shuffled(everyFault(circuit)).slice(0, seed % 20);
    for (const faults of [undefined, some.map((fault) => circuit.faultName(fault))]) {
      raised += Number((await checkedMinimum(circuit, faults)).core.length > 0);
    }
  }
  expect(raised).toBeGreaterThan(0);
});

test("an exact search proves what independent faults cannot", async () => {
  // Any two of these faults share a test, and no vector detects all three.
  const circuit = parseCircuit("INPUT(a)\nINPUT(b)\nOUTPUT(z)\nz = XOR(a, b)\n", { format: "bench" });
  const faults = ["a/0", "b/0", "z/0"];
  expect(await checkedMinimum(circuit, faults)).toMatchObject({ lowerBound: 2, core: faults });
});

test("the search reaches the minimum from the set of all vectors", async () => {
  const newSolver = await loadSolver();
  for (let seed = 200; seed < 215; seed++) {
    const circuit = oddCircuit(seed, 5, 24);
    const masks = testMasks(circuit, everyFault(circuit));
    const targets = everyFault(circuit).filter((fault) => masks[fault] !== 0n);
    const assignment = {
      targets,
      seed,
      isOutOfTime: () => false,
      bytes: 2 ** 28,
      hasTimeout: false,
      standing: Int32Array.of(32, 0),
    };
    const { patterns, lowerBound } = search(
      circuit,
      { ...assignment, patterns: allVectors(circuit) },
      newSolver,
    );
    expect(patterns).toHaveLength(lowerBound);
    expect(targets.filter((fault) => (masks[fault] & maskOf(patterns)) === 0n)).toEqual([]);
    expect(
      canCover(
        masks.filter((mask) => mask !== 0n),
        lowerBound - 1,
      ),
    ).toBe(false);
  }
});

test("an intersection of test sets is empty exactly if simulation says so, and its cubes lie in it", () => {
  for (let seed = 0; seed < 16; seed++) {
    const circuit = oddCircuit(seed, 5, 36);
    const vectors = allVectors(circuit);
    const masks = testMasks(circuit, everyFault(circuit));
    // With no memory to spare, the terms are made anew time and again.
    const tests = new Intersection(circuit, seed % 2 === 0 ? 0 : 2 ** 28);
    const random = new Random(seed);
    for (const first of everyFault(circuit).filter((fault) => masks[fault] !== 0n && fault % 3 === 0)) {
      tests.begin(first, tests.distancesFrom(Uint8Array.from(random.pick(vectors), Number)));
      let common = masks[first];
      for (const fault of random.shuffled(masks.keys()).slice(0, 12)) {
        const outcome = tests.narrow(fault, Infinity);
        expect(outcome).toBe((common & masks[fault]) === 0n ? "impossible" : "possible");
        if (outcome !== "possible") continue;
        common &= masks[fault];
        const inCube = vectors.filter((vector) =>
          tests.cube.every((term) => Number(vector[nodeOf(term) - 1]) !== (term & 1)),
        );
        expect(maskOf(inCube) & ~common).toBe(0n);
      }
    }
  }
});

test.each([
  ["sn5485", 23],
  ["sn54181", 12],
  ["sn54280", 8],
])("%s needs %i patterns, and CaDiCaL confirms the witness", async (name, size) => {
  const circuit = example(name);
  const { patterns, witness, optimal } = await minimum(circuit);
  expect([patterns.length, witness.length, optimal]).toEqual([size, size, true]);
  expect(await objectionTo(circuit, witness)).toBeUndefined();
  const spare = everyFault(circuit)
    .map((fault) => circuit.faultName(fault))
    .filter((fault) => !witness.includes(fault));
  expect(await objectionTo(circuit, [...witness, spare[0]])).toContain(spare[0]);
});

test("with no time at all the set is still complete, and is not called optimal", async () => {
  const circuit = example("sn54280");
  const result = await minimum(circuit, { timeout: 0 });
  expect(result).toMatchObject({ complete: true, optimal: false, stopped: "timeout", lowerBound: 1 });
  const { faults } = await simulate(circuit, result.patterns);
  expect(faults.filter(({ detected }) => !detected)).toEqual([]);
});

test("a job that is interrupted at once claims nothing", async () => {
  const result = await minimum(example("sn54181"), { signal: AbortSignal.abort() });
  expect(result).toMatchObject({ complete: null, optimal: false, stopped: "interrupt" });
});

test("a tree of 10,000 inputs gets a proved minimum", async () => {
  const { patterns, witness, optimal } = await minimum(generate("tree", { inputs: 10_000 }));
  expect([witness.length, optimal]).toEqual([patterns.length, true]);
});
