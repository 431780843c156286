import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "@symatpg/circuit";
import { parseCircuit } from "@symatpg/formats";
import { generate } from "@symatpg/generators";
import { gradeSequence, sequence } from "@symatpg/sequence";
import { expect, test } from "vitest";
import { scratchDirectory, symatpg } from "../command-line.ts";
import { example, oddCircuit } from "../support/circuits.ts";
import { tickAtEachLook } from "../support/clock.ts";
import { bench, FROM, machines } from "./machines.ts";
import { detectedAt, isAllowedFrom, shortestLength } from "./reference.ts";

test.each(FROM)(
  "from %s, the verdicts and lengths of D and JK machines are those of brute force",
  async (from) => {
    for (const { circuit, good, faulty, starts, vectors } of machines(20, ["DFF", "DFF1", "JKFF"], from)) {
      const result = await sequence(circuit, { from, threads: 1 });
      for (const { fault, status, sequence: found } of result.faults) {
        const part = faulty(fault);
        const lengths = starts.flatMap((g) => starts.map((f) => shortestLength(good, part, [g, f], vectors)));
        expect(status, fault).toBe(lengths.includes(undefined) ? "untestable" : "detected");
        if (found === null) continue;
        if (from === "reset") expect(found.length).toBe(lengths[0]);
        expect(detectedAt(good, part, starts, found)).toBeGreaterThanOrEqual(0);
        if (!result.missed.includes(fault))
          expect(detectedAt(good, part, starts, result.patterns)).toBeGreaterThanOrEqual(0);
      }
    }
  },
);

test.each(FROM)("from %s, the grades of a random sequence are those of brute force", async (from) => {
  const random = new Random(1);
  for (const { circuit, good, faulty, starts, vectors } of machines(12, ["DFF", "JKFF"], from)) {
    const applied = Array.from({ length: 8 }, () => random.pick(vectors));
    for (const { fault, detected, at } of (await gradeSequence(circuit, applied, { from, threads: 1 }))
      .faults) {
      const first = detectedAt(good, faulty(fault), starts, applied);
      expect(detected).toBe(first >= 0);
      if (from === "reset") expect(at ?? -1).toBe(first);
    }
  }
});

const RULED = [
  ["SR", ["SRFF", "DFF"]],
  ["set and clear", ["DFFSC", "JKFF"]],
  ["loops", []],
] as const;

test.each(RULED)(
  "with %s, each test keeps the rules and works whatever the faulty machine does",
  async (_, types) => {
    let checked = 0;
    for (const from of FROM) {
      for (const { circuit, good, faulty, starts, hasState } of machines(12, types, from)) {
        const result = await sequence(circuit, { from, threads: 1 });
        for (const { fault, sequence: found } of result.faults) {
          if (found === null || !hasState) continue;
          checked++;
          for (const applied of result.missed.includes(fault) ? [found] : [found, result.patterns]) {
            for (const start of starts) expect(isAllowedFrom(good, start, applied)).toBe(true);
            expect(detectedAt(good, faulty(fault), starts, applied)).toBeGreaterThanOrEqual(0);
            const changes = applied
              .slice(1)
              .map((vector, k) => [...vector].filter((bit, input) => bit !== applied[k][input]).length);
            if (types.length === 0) expect(Math.max(0, ...changes)).toBeLessThan(2);
          }
        }
      }
    }
    expect(checked).toBeGreaterThan(100);
  },
);

test("circuits with cells and clocks get tests that the simulator confirms", async () => {
  for (let seed = 1; seed < 24; seed += 2) {
    const circuit = oddCircuit(seed, 5, 10);
    const { faults, patterns, missed } = await sequence(circuit, { threads: 1 });
    const grades = await gradeSequence(circuit, patterns);
    expect(grades.faults.map(({ detected }) => detected)).toEqual(
      faults.map(({ fault, status }) => status === "detected" && !missed.includes(fault)),
    );
  }
});

test("Cho and Hong's tests of the SR flip-flop, each with a last vector to read the output", async () => {
  const { faults } = await sequence(example("sr-flip-flop"), {
    from: "unknown",
    faults: ["R/0", "R/1", "S/0", "S/1"],
  });
  expect(faults.map((found) => found.sequence?.slice(0, -1).join(" "))).toEqual([
    "10 01",
    "10 00",
    "01 10",
    "01 00",
  ]);
  for (const found of faults) expect(found).toMatchObject({ homing: 1, clocks: 2 });
});

test("a fault that spoils the homing sequence has a test from reset, but none from an unknown state", async () => {
  const holding = bench("INPUT(e)\nOUTPUT(q)\nd = OR(q, e)\nq = DFF(d)");
  const results = await Promise.all(FROM.map((from) => sequence(holding, { from, faults: ["e/0"] })));
  expect(results.map(({ faults }) => faults[0].status)).toEqual(["detected", "untestable"]);
});

test("a flip-flop without a reset value does not take the others' away", async () => {
  const text = "aag 4 1 2 2 1\n2\n4 9\n6 2 6\n4\n6\n8 3 5\ni0 e\nl0 q\nl1 r\n";
  const { faults } = await sequence(parseCircuit(text, { format: "aiger" }), { faults: ["q/1"] });
  expect(faults[0]).toMatchObject({ status: "detected", clocks: 0 });
});

test("a search that is stopped says unknown", async () => {
  const { faults, stopped } = await sequence(example("counter.v"), { timeout: 0 });
  expect([stopped, ...new Set(faults.map(({ status }) => status))]).toEqual(["timeout", "unknown"]);
});

test("a stop in the midst of a vector keeps its detections, and calls no fault undetected", async () => {
  const circuit = generate("random", { gates: 4000 });
  const grade = (timeout?: number) =>
    gradeSequence(circuit, ["01".repeat(circuit.inputs.length / 2)], { timeout, threads: 1 });
  const { faults: whole } = await grade();
  tickAtEachLook();
  let cut = await grade(1);
  for (let timeout = 2; !cut.faults.some(({ detected }) => detected); timeout++) cut = await grade(timeout);
  expect([cut.stopped, new Set(cut.faults.map(({ detected }) => detected))]).toEqual([
    "timeout",
    new Set([true, null]),
  ]);
  expect(cut.faults.filter(({ detected }, k) => detected && !whole[k].detected)).toEqual([]);
});

test("clashes, races, double changes and clocks that the model does not have are refused", async () => {
  await expect(gradeSequence(example("sr-flip-flop"), ["10", "11"])).rejects.toThrow(
    "vector 2 (11) may apply S = R = 1",
  );
  const ring = bench("INPUT(a)\nINPUT(b)\nOUTPUT(y)\ny = NAND(a, z)\nz = BUF(y)");
  for (const from of FROM) {
    await expect(gradeSequence(ring, ["00", "10"], { from })).rejects.toThrow(/vector 2 .* fail to settle/);
    await expect(gradeSequence(ring, ["01", "10"], { from })).rejects.toThrow("more than one input");
  }
  const gated =
    "module m(input c, e, d, output reg q); wire g = c & e; always @(posedge g) q <= d; endmodule";
  await expect(sequence(parseCircuit(gated, { format: "verilog" }))).rejects.toThrow(
    "gated or derived clock",
  );
});

test("the command grades the sequence that it wrote, and the other commands point to it", () => {
  const file = join(scratchDirectory(), "tests.csv");
  const made = JSON.parse(symatpg(`sequence circuits/gated-latch.bench --json -o ${file}`).stdout);
  expect(readFileSync(file, "utf8")).toMatch(/^D,E,Q\n[01],[01],[01]\n/);
  const graded = JSON.parse(symatpg(`sequence circuits/gated-latch.bench --json --patterns ${file}`).stdout);
  expect(graded.faults.map(({ detected }: { detected: boolean }) => detected)).toEqual(
    made.faults.map(({ status }: { status: string }) => status === "detected"),
  );
  expect(symatpg("analyze circuits/gated-latch.bench")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("symatpg sequence"),
  });
});
