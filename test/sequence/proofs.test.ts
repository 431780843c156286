// "Untestable", "shortest" and the grades, against a search over explicit sets of state pairs.
import { readFileSync } from "node:fs";
import { Random } from "@symatpg/circuit";
import { parseCircuit } from "@symatpg/formats";
import { gradeSequence, Machine, SequenceSearcher, sequence } from "@symatpg/sequence";
import { describe, expect, test } from "vitest";
import { bench, FROM, machines } from "./machines.ts";
import { detectedAt, isAllowedFrom, pairsOf, shortestForAll, verilogOf } from "./reference.ts";

/** `SEEDS=500` makes a long run, over the first so many machines of each family. */
const LONG_RUN = Number(process.env.SEEDS ?? 0);
const TIME = { timeout: 60_000 + 2000 * LONG_RUN };

/** In the machines of these seeds, three values are too few to find some shortest test. */
const FAMILIES = [
  {
    name: "SR flip-flops",
    types: ["SRFF", "SRFF1", "DFF", "JKFF1"],
    hasLoops: false,
    seeds: [7, 13, 136, 247, 283],
    shows: ["clash"],
  },
  {
    name: "set and clear",
    types: ["DFFSC", "JKFF+", "SRFF+", "DFF1"],
    hasLoops: false,
    seeds: [7, 46, 82, 97, 198, 257],
    shows: ["clash", "race", "oscillation"],
  },
  {
    name: "loops",
    types: [],
    hasLoops: true,
    seeds: [63, 84, 112, 168, 216, 229],
    shows: ["race", "oscillation"],
  },
  {
    name: "loops and flip-flops",
    types: ["SRFF", "DFF", "DFFSC"],
    hasLoops: true,
    seeds: [1, 49, 58, 219],
    shows: ["clash", "race", "oscillation"],
  },
];

const caseOf = (name: string) =>
  bench(readFileSync(new URL(`../cases/claims/${name}.bench`, import.meta.url), "utf8"));

describe.each(FAMILIES)("with $name", ({ types, hasLoops, seeds, shows }) => {
  test.each(FROM)("from %s, each verdict, length and miss is that of brute force", TIME, async (from) => {
    const branches = new Set<string>();
    for (const { seed, circuit, good, faulty, starts, vectors } of machines(
      LONG_RUN || seeds,
      types,
      from,
      hasLoops,
    )) {
      const { faults, patterns, missed } = await sequence(circuit, { from, threads: 1 });
      const isAllowed = (applied: readonly string[]) =>
        starts.every((start) => isAllowedFrom(good, start, applied));
      expect(isAllowed(patterns), `machine ${seed}`).toBe(true);
      for (const { fault, status, sequence: found, shortest } of faults) {
        const [part, where] = [faulty(fault), `${fault} of machine ${seed}`];
        const length = shortestForAll(good, part, pairsOf(starts), vectors);
        for (const branch of part.branches) branches.add(branch);
        expect(status, where).toBe(length === undefined ? "untestable" : "detected");
        if (found === null) continue;
        expect(shortest || from === "unknown", where).toBe(true);
        if (shortest) expect(found.length, where).toBe(length);
        expect(isAllowed(found) && detectedAt(good, part, starts, found) >= 0, where).toBe(true);
        expect(missed.includes(fault), where).toBe(detectedAt(good, part, starts, patterns) < 0);
      }
    }
    if (from === "reset") expect([...branches]).toEqual(expect.arrayContaining(shows));
  });

  test.each(FROM)("from %s, the grades and refusals are those of brute force", TIME, async (from) => {
    for (const { seed, circuit, good, faulty, starts, vectors } of machines(
      LONG_RUN || seeds,
      types,
      from,
      hasLoops,
    )) {
      const random = new Random(seed);
      const applied: string[] = [];
      let forbidden: string[] | undefined;
      for (let tries = 0; tries < 16; tries++) {
        const longer = [...applied, random.pick(vectors)];
        if (starts.every((start) => isAllowedFrom(good, start, longer))) applied.push(longer[applied.length]);
        else forbidden = longer;
      }
      const grade = (patterns: string[]) => gradeSequence(circuit, patterns, { from, threads: 1 });
      if (forbidden !== undefined)
        await expect(grade(forbidden)).rejects.toThrow(`vector ${forbidden.length} (`);
      for (const { fault, detected, at } of (await grade(applied)).faults) {
        const [first, where] = [
          detectedAt(good, faulty(fault), starts, applied),
          `${fault} of machine ${seed}`,
        ];
        expect(detected, where).toBe(first >= 0);
        if (from === "reset") expect(at ?? -1, where).toBe(first);
        else expect(at ?? -1, where).toBeGreaterThanOrEqual(first);
      }
    }
  });
});

test.each(FROM)("from %s, a clock input changes no verdict", TIME, async (from) => {
  for (const { seed, design, good, faulty, starts, vectors } of machines(
    LONG_RUN || 6,
    ["DFFSC", "DFF", "DFF1"],
    from,
  )) {
    const circuit = parseCircuit(verilogOf(design), { format: "verilog" });
    const stems = [...design.inputs, ...design.parts.map(({ name }) => name)];
    const faults = circuit.faults.filter((fault) => stems.includes(fault.slice(0, -2)));
    const result = await sequence(circuit, { from, faults, threads: 1 });
    for (const { fault, status, sequence: found, shortest } of result.faults) {
      const length = shortestForAll(good, faulty(fault), pairsOf(starts), vectors);
      const where = `${fault} of machine ${seed}`;
      expect(status, where).toBe(length === undefined ? "untestable" : "detected");
      if (shortest) expect(found?.length, where).toBe(length);
    }
  }
});

test.each(FROM)("from %s, a test may show a fault sooner or later, as a clash falls", async (from) => {
  const circuit = caseOf("sr-untestable");
  const { faults } = await sequence(circuit, { from, faults: ["a/1"] });
  expect(faults[0]).toMatchObject({ status: "detected", shortest: true });
  expect(faults[0].sequence).toEqual(["0", "0", "0"]);
  const grades = await gradeSequence(circuit, ["0", "0", "0"], { from, faults: ["a/1"] });
  expect(grades.faults[0]).toMatchObject({ detected: true, at: 2 });
});

test("a test may show a fault at one output or another, as a clash falls", async () => {
  const { faults } = await sequence(caseOf("sr-shortest"), { faults: ["r/1"] });
  expect(faults[0]).toMatchObject({ sequence: ["01", "00", "00"], shortest: true });
});

test("whatever its budget, a search gives the right verdict or gives up", () => {
  const statuses = new Set<string>();
  for (const { circuit, good, faulty, starts, vectors } of machines(3, ["SRFF", "SRFF1"], "reset")) {
    const machine = new Machine(circuit);
    const searcher = new SequenceSearcher(machine, "reset", { bytes: 2 ** 26, isOutOfTime: () => false });
    for (const [fault, name] of circuit.faults.entries()) {
      const length = shortestForAll(good, faulty(name), pairsOf(starts), vectors);
      for (const steps of [30, 300, 3000]) {
        const verdict = searcher.findTest(fault, { good: good.reset, faulty: good.reset }, steps);
        statuses.add(verdict.status);
        if (verdict.status !== "unknown")
          expect(verdict.status === "detected" ? verdict.sequence.length : undefined).toBe(length);
        else if (verdict.test) expect(detectedAt(good, faulty(name), starts, verdict.test)).not.toBe(-1);
      }
    }
  }
  expect([...statuses].sort()).toEqual(["detected", "unknown", "untestable"]);
});
