import { parseSwitches, writeSpice } from "@symatpg/formats";
import { analyzeSwitches, type CmosResult, cmos } from "@symatpg/transistor";
import { describe, expect, test } from "vitest";
import { example, oddCircuit } from "../support/circuits.ts";
import { tickAtEachLook } from "../support/clock.ts";
import { exposingVectors, respond } from "../support/respond.ts";
import { circuitOf, randomEquations, WrittenEquations } from "./random-equations.ts";
import { exampleText, seeds } from "./random-networks.ts";
import { everyVector, falseClaims } from "./switch-simulator.ts";

const STYLES = ["static", "domino", "dynamic"] as const;

const inDecimal = (pairs: readonly (readonly string[])[]) =>
  pairs.map((pair) => `(${pair.map((vector) => Number.parseInt(vector, 2))})`).join(" ");
const unpaired = ({ literals }: CmosResult) =>
  literals
    .filter(({ status }) => status === "none")
    .map(({ variable, equation }) => `${variable} in ${equation}`);

/** Simulates the transistors of the written deck, and checks that every fault is accounted for once. */
function expectTrueClaims({
  network,
  steps,
  patterns,
  undetected,
  untestable,
  transistors,
}: CmosResult): void {
  const deck = parseSwitches(writeSpice(network));
  expect(deck.graph.switches.map(({ name }) => name)).toEqual(network.graph.switches.map(({ name }) => name));
  expect(
    falseClaims(
      network,
      steps.map((step, k) => ({ ...step, vector: patterns[k] })),
    ),
  ).toEqual([]);
  const named = [
    ...steps.flatMap(({ voltage, current }) => [...voltage, ...current]),
    ...undetected,
    ...untestable,
  ];
  expect([named.length, new Set(named).size]).toEqual([2 * transistors, 2 * transistors]);
}

describe("Kim's universal test set", () => {
  test("figure 2 gives table 1", async () => {
    const { literals } = await cmos(example("kim-fig2.eqn"), { all: true });
    expect(
      literals.map(
        ({ variable, transistors, pairs }) => `${variable} ${transistors.join(" ")}: ${inDecimal(pairs)}`,
      ),
    ).toEqual([
      "A MN1 MP1: (1,9) (5,13) (6,14) (7,15)",
      "B MN2 MP2: (3,7)",
      "C MN3 MP3: (1,3)",
      "B MN4 MP4: (10,14)",
      "C MN5 MP5: (12,14)",
      "D MN6 MP6: (2,3) (8,9) (10,11) (12,13)",
    ]);
  });

  test.each(["complex", "primitive"] as const)(
    "its six units chain into 14 vectors that test all the %s gates",
    async (gates) => {
      const result = await cmos(example("kim-fig2.eqn"), { gates });
      expect([result.units.length, result.steps.length, result.undetected, result.stuckAt.missed]).toEqual([
        6,
        14,
        [],
        [],
      ]);
      expectTrueClaims(result);
    },
  );

  test("in figure 3 the term A*C has no pair, and in the dual form every literal has one", async () => {
    const plain = await cmos(example("kim-fig3.eqn"));
    expect(plain.literals.flatMap(({ status }, k) => (status === "none" ? k : []))).toEqual([4, 5]);
    expect(plain.duals).toMatchObject([{ equation: "F", unpaired: 2, unpairedInDual: 0, applied: false }]);

    const written = new WrittenEquations(exampleText("kim-fig3.eqn"));
    const offered = new WrittenEquations(`INORDER = A B C D; F = ${plain.duals[0].form};`);
    for (const vector of everyVector(4)) expect(offered.respond(vector)).toBe(written.respond(vector));
    const dual = await cmos(example("kim-fig3.eqn"), { dual: true, all: true });
    expect(dual.literals.map(({ pairs }) => pairs)).toEqual(
      offered.inputOccurrences.map((k) => offered.pairsOf(k)),
    );
    expect([unpaired(dual), dual.undetected]).toEqual([[], []]);
    expectTrueClaims(dual);
  });

  test("the units catch the stuck-at faults of every occurrence that has one, and can miss the others", async () => {
    let missedWithTests = 0;
    for (const text of [exampleText("kim-fig3.eqn"), ...seeds(25).map((seed) => randomEquations(seed))]) {
      const written = new WrittenEquations(text);
      const { literals, internal, patterns } = await cmos(circuitOf(text));
      const [ofInputs, ofStages] = [[...literals], [...internal]];
      for (const [k, variable] of written.occurrences.entries()) {
        const record = (written.inputs.includes(variable) ? ofInputs : ofStages).shift();
        for (const value of [false, true]) {
          const detects = (vector: string) =>
            written.respond(vector, k, () => value) !== written.respond(vector);
          if (record?.status === "paired") expect(patterns.some(detects)).toBe(true);
          else if (!patterns.some(detects) && everyVector(written.inputs.length).some(detects))
            missedWithTests++;
        }
      }
    }
    expect(missedWithTests).toBeGreaterThan(0);
  });
});

describe("divided generation", () => {
  test("in the 74169, the six occurrences of UD in F2, F3 and F4 have no pair", async () => {
    const result = await cmos(example("kim-74169.eqn"), { divided: true, limit: 0 });
    expect(unpaired(result)).toEqual(["F2", "F2", "F3", "F3", "F4", "F4"].map((stage) => `UD in ${stage}`));
    expect(result.internal.filter(({ status }) => status !== "paired")).toEqual([]);
    const short = result.literals.filter(({ divided }) => divided?.missed !== 0n);
    expect(
      short.map(({ variable, equation, divided }) => [variable, equation, divided?.meetings[0].equation]),
    ).toEqual([1, 2, 3, 4].map((bit) => ["LD", `L${bit}`, `D${bit}`]));
  });

  test("it finds all of a single stage's pairs", async () => {
    const [flat, divided] = await Promise.all(
      [{ all: true }, { divided: true }].map((how) => cmos(example("kim-fig2.eqn"), how)),
    );
    expect(divided.literals.map(({ pairs }) => pairs)).toEqual(flat.literals.map(({ pairs }) => pairs));
  });

  test("a change that needs two paths at once is missed, and the stage where they meet is named", async () => {
    const { literals } = await cmos(circuitOf("s = a*b; p = s*c; q = s*d; f = p*q;"), { divided: true });
    expect(literals[0]).toMatchObject({ variable: "a", count: 1n, pairs: [] });
    expect(literals[0].divided).toEqual({
      found: 0n,
      missed: 1n,
      invalid: 0n,
      example: ["0111", "1111"],
      meetings: [{ equation: "f", changing: ["p", "q"] }],
    });
  });

  test("a pair under which another path masks the occurrence is counted, and not listed", async () => {
    const { literals } = await cmos(circuitOf("s = a*b; same = s*a + !s*!a; f = s*same;"), { divided: true });
    expect(literals[0]).toMatchObject({ variable: "a", status: "none", pairs: [], divided: { invalid: 1n } });
  });

  test("its pairs are among the flat method's, and every miss is explained", async () => {
    for (const seed of seeds(40)) {
      const text = randomEquations(seed);
      const written = new WrittenEquations(text);
      const { literals } = await cmos(circuitOf(text), { divided: true });
      for (const [k, occurrence] of written.inputOccurrences.entries()) {
        const { pairs, divided } = literals[k];
        const flat = written.pairsOf(occurrence);
        expect(flat).toEqual(expect.arrayContaining([...pairs]));
        expect([divided?.found, divided?.missed]).toEqual(
          [pairs.length, flat.length - pairs.length].map(BigInt),
        );
        expect(divided?.meetings.length !== 0, text).toBe(pairs.length < flat.length);
      }
    }
  });
});

describe("on random equations", () => {
  test("the pairs are those of the definition, and the compact set has one wherever there is one", async () => {
    for (const seed of seeds(40)) {
      const text = randomEquations(100 + seed);
      const written = new WrittenEquations(text);
      const expected = written.inputOccurrences.map((k) => ({
        variable: written.occurrences[k],
        pairs: written.pairsOf(k),
      }));
      expect((await cmos(circuitOf(text), { all: true })).literals).toMatchObject(expected);
      for (const [k, { pairs, status }] of (await cmos(circuitOf(text))).literals.entries()) {
        expect([status, pairs.length]).toEqual(expected[k].pairs.length > 0 ? ["paired", 1] : ["none", 0]);
        expect(expected[k].pairs).toEqual(expect.arrayContaining([...pairs]));
      }
    }
  });

  test.each(STYLES)("switch-level simulation confirms every claim about %s stages", async (style) => {
    for (const seed of seeds(12)) {
      const text = randomEquations(200 + seed, seed % 4 === 0);
      const result = await cmos(circuitOf(text), { style, gates: seed % 3 === 0 ? "primitive" : "complex" });
      const written = new WrittenEquations(text);
      for (const { vector, response, clock } of result.steps)
        if (clock !== "precharge") expect(response).toBe(written.respond(vector));
      expectTrueClaims(result);
      // An occurrence that is drawn once and has a unit has all its faults detected.
      const served = [...result.literals, ...result.internal].flatMap(({ status, transistors }) =>
        status === "paired" && transistors.length === (style === "static" ? 2 : 1) ? transistors : [],
      );
      expect(result.undetected.filter((fault) => served.includes(fault.split("/")[0]))).toEqual([]);
    }
  });

  test("a gate netlist with cells, XOR and flip-flops keeps its function, and its missed stuck-at faults are right", async () => {
    for (const seed of seeds(12)) {
      const circuit = oddCircuit(seed, 4, 6);
      const result = await cmos(circuit, { style: STYLES[seed % 3] });
      for (const { vector, response, clock } of result.steps)
        if (clock !== "precharge") expect(response).toBe(respond(circuit, vector));
      const missed = circuit.faults.flatMap((fault, index) => {
        const tests = exposingVectors(circuit, index);
        return result.steps.some(({ vector }) => tests.includes(vector))
          ? []
          : { fault, status: tests.length > 0 ? "testable" : "redundant" };
      });
      expect(result.stuckAt.missed).toEqual(missed);
      expect(
        falseClaims(
          result.network,
          result.steps.map((step, k) => ({ ...step, vector: result.patterns[k] })),
        ),
      ).toEqual([]);
    }
  });
});

describe("dynamic and domino stages", () => {
  test("the six units of table 6 are pairs of figure 2's function", () => {
    const written = new WrittenEquations(exampleText("kim-fig2.eqn"));
    const table = ["0001,1001", "0011,0111", "0001,0011", "1010,1110", "1100,1110", "0010,0011"];
    for (const [k, unit] of table.entries()) expect(written.pairsOf(k).map(String)).toContain(unit);
  });

  test("a stage's faults show as tables 4 and 5 say", async () => {
    const result = await cmos(circuitOf("F = !(a*b + c);"), { style: "dynamic" });
    const how = new Map(
      result.steps.flatMap((step) =>
        (["voltage", "current"] as const).flatMap((by) =>
          step[by].map((fault) => [fault, `${by} ${step.clock}`]),
        ),
      ),
    );
    const block = ["MN1", "MN2", "MN3"].flatMap((name) => [`${name}/open`, `${name}/short`]);
    expect(Object.fromEntries(how)).toEqual({
      ...Object.fromEntries(
        [...block, "MPRE1/open", "MEVAL1/open"].map((fault) => [fault, "voltage evaluate"]),
      ),
      "MPRE1/short": "current evaluate",
      "MEVAL1/short": "current precharge",
    });
    expectTrueClaims(result);
  });

  test("an evaluate transistor behind domino stages alone has no stuck-on test with the clock as it runs", async () => {
    const result = await cmos(example("kim-fig2.eqn"), { style: "domino", gates: "primitive" });
    expect([result.undetected, result.untestable.length]).toEqual([[], 3]);
    expectTrueClaims(result);
    const last = { vector: "", response: "-", voltage: [], current: result.untestable };
    for (const vector of everyVector(4)) {
      const steps = ["0", "1", "0"].map((clock) => ({ ...last, vector: vector + clock }));
      expect(falseClaims(result.network, steps)).toHaveLength(3 * result.untestable.length);
    }
  });
});

describe("the search", () => {
  test("satisfiability finds the units that chance cannot", async () => {
    const names = Array.from({ length: 40 }, (_, k) => `x${k}`);
    const { literals, steps, stopped } = await cmos(circuitOf(`F = ${names.join("*")};`));
    const ones = "1".repeat(40);
    expect(literals.map(({ pairs }) => pairs)).toEqual(
      names.map((_, k) => [[`${ones.slice(0, k)}0${ones.slice(k + 1)}`, ones]]),
    );
    expect([steps.length, stopped]).toEqual([81, null]);
  });

  test("occurrences come in the order of the file, even if a stage is used before it is written", async () => {
    const { literals } = await cmos(circuitOf("INORDER = a b c; F = c*G; G = a + b;"));
    expect(literals.map(({ variable }) => variable)).toEqual(["c", "a", "b"]);
  });

  test("when time runs out, no occurrence is said to have no pair", async () => {
    const { literals, stopped } = await cmos(example("kim-fig3.eqn"), { timeout: 0 });
    expect([stopped, ...new Set(literals.map(({ status }) => status))]).toEqual(["timeout", "unknown"]);
  });

  test.each(STYLES)("wherever time runs out, all that is claimed of %s stages is true", async (style) => {
    const circuit = example("kim-fig3.eqn");
    const all = (await cmos(circuit, { all: true })).literals.map(({ pairs }) => pairs.map(String));
    tickAtEachLook();
    let stoppedWithPairs = 0;
    for (let timeout = 1; timeout < 60; timeout++) {
      const result = await cmos(circuit, { style, timeout });
      expectTrueClaims(result);
      for (const [k, { status, pairs }] of result.literals.entries()) {
        expect(all[k]).toEqual(expect.arrayContaining(pairs.map(String)));
        if (status === "none") expect(all[k]).toEqual([]);
      }
      if (result.stopped === "timeout" && result.units.length > 0) stoppedWithPairs++;
    }
    expect(stoppedWithPairs).toBeGreaterThan(0);
  });

  test("switch finds a test for every fault that the sequence claims", async () => {
    const { network, undetected } = await cmos(example("kim-fig3.eqn"));
    const { faults } = await analyzeSwitches(parseSwitches(writeSpice(network)));
    // The opens without a robust pair still have pairs that change several inputs.
    expect(faults.filter(({ status }) => status !== "testable")).toEqual([]);
    expect(undetected).toEqual(expect.arrayContaining(["MP5/open", "MP6/open"]));
  });
});
