import { type Circuit, CircuitBuilder, type Fault, Gate, Random } from "@symatpg/circuit";
import { parseCircuit, writeBench } from "@symatpg/formats";
import { generate } from "@symatpg/generators";
import { describe, expect, test } from "vitest";
import { example, oddCircuit } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors, respond } from "../../../test/support/respond.ts";
import { kboundedTest } from "../../kbounded/src/kbounded-test.ts";
import { minimumMultiple } from "../src/minimum-multiple.ts";
import { multiple } from "../src/multiple.ts";

/** Each test set that some multiple fault has, as a bit for each vector, with the fewest faults that give it. */
function enumerate(circuit: Circuit, maxFaults = Infinity): Map<number, number> {
  const vectors = allVectors(circuit);
  const good = vectors.map((vector) => respond(circuit, vector));
  const sets = new Map<number, number>();
  function extend(faults: Fault[], next: Fault): void {
    const set = vectors.reduce(
      (bits, v, k) => bits | (Number(respond(circuit, v, faults) !== good[k]) << k),
      0,
    );
    if (set !== 0) sets.set(set, Math.min(faults.length, sets.get(set) ?? Infinity));
    if (faults.length === maxFaults) return;
    for (let fault = next; fault < circuit.faults.length; fault++)
      extend([...faults, fault], (fault | 1) + 1);
  }
  extend([], 0);
  return sets;
}

const bitsOf = (patterns: readonly string[]) => patterns.reduce((bits, p) => bits | (1 << parseInt(p, 2)), 0);

function smallestEscape(sets: Map<number, number>, patterns: readonly string[]): number {
  return Math.min(...[...sets].filter(([set]) => (set & bitsOf(patterns)) === 0).map(([, size]) => size));
}

/** The fewest vectors that meet all the sets. */
function smallestCover<Vector>(sets: readonly (readonly Vector[])[]): number {
  const canCover = (left: typeof sets, size: number): boolean =>
    left.length === 0 ||
    (size > 0 &&
      left[0].some((vector) =>
        canCover(
          left.filter((set) => !set.includes(vector)),
          size - 1,
        ),
      ));
  const smallestFirst = sets.toSorted((a, b) => a.length - b.length);
  let size = 0;
  while (!canCover(smallestFirst, size)) size++;
  return size;
}

function singleTestSets(circuit: Circuit): string[][] {
  return circuit.faults.map((_, fault) => exposingVectors(circuit, fault)).filter(({ length }) => length > 0);
}

/** The first `count` odd circuits with so many lines. */
function circuitsOf(count: number, inputs: number, fewest: number, most: number): Circuit[] {
  const circuits: Circuit[] = [];
  for (let seed = 0; circuits.length < count; seed++) {
    const circuit = oddCircuit(seed, inputs, 1 + (seed % 7));
    if (circuit.lines.length >= fewest && circuit.lines.length <= most) circuits.push(circuit);
  }
  return circuits;
}

function expectIndependent(circuit: Circuit, faults: readonly string[]): void {
  const tests = faults.map((fault) => exposingVectors(circuit, circuit.findFault(fault)));
  expect(tests.every(({ length }) => length > 0)).toBe(true);
  expect(new Set(tests.flat()).size).toBe(tests.flat().length);
}

describe("against enumeration", () => {
  test.each([
    { maxFaults: Infinity, circuits: circuitsOf(12, 3, 6, 7) },
    { maxFaults: 2, circuits: circuitsOf(12, 3, 14, 24) },
  ])("escapes of up to $maxFaults faults, as patterns are added", async ({ maxFaults, circuits }) => {
    for (const circuit of circuits) {
      const sets = enumerate(circuit, maxFaults);
      const patterns: string[] = [];
      for (let size = 0; size < Infinity; ) {
        const check = await multiple(circuit, patterns, { maxFaults });
        size = smallestEscape(sets, patterns);
        expect([check.complete, check.escape?.length ?? Infinity]).toEqual([size === Infinity, size]);
        if (check.escape === null || check.test === null) break;
        const tests = exposingVectors(
          circuit,
          check.escape.map((fault) => circuit.findFault(fault)),
        );
        expect(tests).toContain(check.test);
        expect(bitsOf(tests) & bitsOf(patterns)).toBe(0);
        patterns.push(check.test);
      }
      const completed = await multiple(circuit, patterns.slice(0, 1), { maxFaults, complete: true });
      expect([completed.complete, smallestEscape(sets, completed.patterns)]).toEqual([true, Infinity]);
    }
  });

  test("minimum sets", async () => {
    for (const circuit of circuitsOf(12, 3, 5, 7)) {
      const sets = enumerate(circuit);
      const { patterns, lowerBound, optimal, witness } = await minimumMultiple(circuit);
      const size = smallestCover(
        [...sets.keys()].map((set) => allVectors(circuit).filter((v) => set & bitsOf([v]))),
      );
      expect([patterns.length, lowerBound, optimal]).toEqual([size, size, true]);
      expect(smallestEscape(sets, patterns)).toBe(Infinity);
      expectIndependent(circuit, witness);
    }
  });

  test("the table of all vectors and the SAT solver give one minimum", async () => {
    for (const circuit of circuitsOf(6, 4, 8, 12)) {
      // Unused inputs change no answer, but make the table too large.
      const padding = Array.from({ length: 8 }, (_, k) => `INPUT(unused${k})\n`).join("");
      const [plain, padded] = ["", padding].map((more) =>
        parseCircuit(more + writeBench(circuit), { format: "bench" }),
      );
      const { lowerBound, optimal } = await minimumMultiple(plain);
      expect(optimal).toBe(true);
      expect(await minimumMultiple(padded)).toMatchObject({ lowerBound, optimal });
    }
  });

  test("each set that detects all single faults of Koh and Kim's figure 3", async () => {
    const circuit = example("koh-kim-fig3");
    const sets = enumerate(circuit, 2);
    const random = new Random(1);
    const sizes = new Set<number>();
    for (let round = 0; round < 30; round++) {
      const patterns = random.shuffled(allVectors(circuit));
      for (const vector of [...patterns]) {
        const fewer = patterns.filter((other) => other !== vector);
        if (smallestEscape(sets, fewer) > 1) patterns.splice(patterns.indexOf(vector), 1);
      }
      const size = (await multiple(circuit, patterns, { maxFaults: 2 })).escape?.length ?? Infinity;
      expect(size).toBe(smallestEscape(sets, patterns));
      sizes.add(size);
    }
    expect(sizes).toEqual(new Set([2, Infinity]));
  });
});

describe("the papers", () => {
  const decimal = (width: number, ...vectors: number[]) =>
    vectors.map((v) => v.toString(2).padStart(width, "0"));
  const papers = [
    ["lee-harlow-tree", "lee-harlow", decimal(6, 15, 23, 30, 33, 58, 60), 6],
    ["lee-harlow-and-or", "lee-harlow", decimal(5, 0, 2, 3, 7, 9, 10, 18, 19, 29), 9],
    ["lee-harlow-or-and", "lee-harlow", decimal(4, 2, 7, 8, 9, 11, 13, 14, 15), 8],
    ["koh-kim-fig1", "koh-kim", ["1110", "0101", "1010", "1101"], 4],
    ["koh-kim-fig2", "koh-kim", ["1101", "1011", "1100", "1111", "0010", "1000"], 6],
    ["koh-kim-fig3", "koh-kim", ["1101", "0111", "1010", "1111", "1110"], 4],
  ] as const;

  test.each(papers)(
    "%s: the printed set is complete and a minimum",
    async (name, method, printed, forSingles) => {
      const circuit = example(name);
      expect(await multiple(circuit, printed)).toMatchObject({
        complete: true,
        escape: null,
        provedUpTo: null,
      });
      expect(smallestCover(singleTestSets(circuit))).toBe(forSingles);
      for (const result of [await minimumMultiple(circuit), await minimumMultiple(circuit, { method })]) {
        expect(result).toMatchObject({ lowerBound: printed.length, optimal: true, smaller: null });
        expect(result.claim).toBe(result.method === "exact" ? null : "holds");
        expectIndependent(circuit, result.witness);
      }
    },
  );

  test("MTFF gives the paper's own six patterns", async () => {
    const { patterns } = await minimumMultiple(example("lee-harlow-tree"), { method: "lee-harlow" });
    expect(patterns.toSorted()).toEqual(papers[0][2]);
  });

  test("in figure 3, four patterns miss B/1 with D/1, and Koh and Kim's step 5 adds a fifth", async () => {
    const circuit = example("koh-kim-fig3");
    const four = papers[5][2].slice(0, 4);
    expect(await multiple(circuit, four, { maxFaults: 1 })).toMatchObject({ complete: true });
    expect(await multiple(circuit, four)).toMatchObject({
      complete: false,
      escape: ["B/1", "D/1"],
      provedUpTo: 1,
    });
    expect((await multiple(circuit, four, { complete: true })).added).toHaveLength(1);
    expect((await minimumMultiple(circuit, { method: "koh-kim" })).added).toHaveLength(1);
    const { cube } = await kboundedTest(circuit, ["B/1", "D/1"]);
    expect(
      exposingVectors(
        circuit,
        ["B/1", "D/1"].map((fault) => circuit.findFault(fault)),
      ),
    ).toContain(cube);
  });

  test("MTFF's claim holds on random trees", async () => {
    for (let seed = 0; seed < 20; seed++) {
      const tree = generate("tree", { inputs: seed < 12 ? 7 : 60, seed });
      const { patterns, claim, witness } = await minimumMultiple(tree, { method: "lee-harlow" });
      expect([claim, witness.length]).toEqual(["holds", patterns.length]);
      if (seed < 12) expectIndependent(tree, witness);
    }
  });

  test("the two-level claim holds on random nonredundant networks, and the others are refused", async () => {
    const outcomes = new Set<string | null>();
    for (let seed = 0; seed < 40; seed++) {
      const circuit = randomTwoLevel(new Random(seed));
      const result = await minimumMultiple(circuit, { method: "lee-harlow" }).catch((error) => String(error));
      outcomes.add(
        typeof result === "string" ? result.replace(/.* is redundant.*/, "refused") : result.claim,
      );
      if (typeof result !== "string") expect(result.lowerBound).toBe(smallestCover(singleTestSets(circuit)));
    }
    expect(outcomes).toEqual(new Set(["holds", "refused"]));
  });

  function randomTwoLevel(random: Random): Circuit {
    const builder = new CircuitBuilder("two-level");
    const literals = [..."abcde"].map((name) => [
      builder.input(name),
      builder.gate(`n${name}`, Gate.Not, [name]),
    ]);
    const [lower, upper] = random.pick([
      [Gate.And, Gate.Or],
      [Gate.Or, Gate.Nand],
      [Gate.Nand, Gate.Nand],
      [Gate.Nor, Gate.Nor],
    ]);
    const termOf = () =>
      random
        .shuffled(literals)
        .slice(random.below(4))
        .map((both) => random.pick(both));
    builder.output(
      builder.gate(
        "z",
        upper,
        [0, 1, 2].map((k) => builder.gate(`g${k}`, lower, termOf())),
      ),
    );
    return builder.build();
  }

  test.each([
    ["koh-kim-fig3", "lee-harlow", /"[st]" has fan-out.*"[st]" is on a third level/],
    ["sn5485", "lee-harlow", /3 outputs/],
  ] as const)("%s is outside the class of %s", async (name, method, reason) => {
    await expect(minimumMultiple(example(name), { method })).rejects.toThrow(reason);
  });

  test("an XOR gate is outside both papers' classes", async () => {
    for (const method of ["lee-harlow", "koh-kim"] as const) {
      await expect(minimumMultiple(generate("parity"), { method })).rejects.toThrow(
        /"odd" has an XOR|"t0" is an XOR/,
      );
    }
  });
});

test("a smallest escape may lie on a stem, where the checkpoints would need two faults", async () => {
  const circuit = parseCircuit("INPUT(a)\nOUTPUT(z)\nz = OR(a, a)", { format: "bench" });
  expect((await multiple(circuit, ["0"])).escape).toHaveLength(1);
});

test("a search that is stopped claims nothing", async () => {
  const circuit = example("sn54181");
  const signal = AbortSignal.abort();
  expect(await multiple(circuit, [], { complete: true, signal })).toMatchObject({
    complete: null,
    stopped: "interrupt",
  });
  expect(await multiple(circuit, [], { complete: true, memory: 1 })).toMatchObject({
    complete: null,
    stopped: "memory",
  });
  expect(await minimumMultiple(circuit, { timeout: 0 })).toMatchObject({
    optimal: false,
    stopped: "timeout",
  });
});

test("bad arguments are refused", async () => {
  const circuit = example("koh-kim-fig1");
  await expect(multiple(circuit, ["101"])).rejects.toThrow("pattern 1");
  await expect(multiple(circuit, [], { maxFaults: 1.5 })).rejects.toThrow("maxFaults");
  await expect(kboundedTest(circuit, ["A/0", "A/1"])).rejects.toThrow("both 0 and 1");
});
