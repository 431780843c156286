// The D-algorithm's listings and traces, against the BDD's test sets and the papers' values.
import { type Circuit, CircuitBuilder, Gate, lineOf, NONE } from "@symatpg/circuit";
import { search } from "@symatpg/compare";
import { SymbolicCircuit } from "@symatpg/symbolic";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { example, smallCircuits } from "./support/circuits.ts";
import { exposingVectors, respond } from "./support/respond.ts";

const ENGINES = ["dalg", "lasar"];

function vectorsIn(cube: string): string[] {
  return cube.includes("-") ? ["0", "1"].flatMap((bit) => vectorsIn(cube.replace("-", bit))) : [cube];
}

function statesOf(
  { lines }: Circuit,
  states: readonly string[] | undefined,
): Record<string, string | undefined> {
  return Object.fromEntries(lines.map((line, k) => [line, states?.[k]]));
}

describe.each(ENGINES)("%s", (engine) => {
  test("lists each test once, and the outputs' states are those of the two circuits", async () => {
    const check = async (circuit: Circuit, choice: number) => {
      for (let fault = choice % 5; fault < circuit.faults.length; fault += 5) {
        const found = await search(circuit, circuit.faults[fault], { engine, all: true });
        expect(found.cubes.flatMap(vectorsIn).sort()).toEqual(exposingVectors(circuit, fault));
        expect(found.complete).toBe(true);
        for (const [place, cube] of found.cubes.entries()) {
          const states = found.states?.[place];
          const shown = Array.from(circuit.lineTable.ofColumn, (line) =>
            line === NONE ? "X" : states?.[line],
          );
          expect(states?.[lineOf(fault)]).toBe(fault & 1 ? "D'" : "D");
          for (const vector of vectorsIn(cube)) {
            const [good, faulty] = [respond(circuit, vector), respond(circuit, vector, fault)];
            const actual = shown.map((state, k) => {
              if (state === "X") return "X";
              return good[k] === faulty[k] ? good[k] : good[k] === "1" ? "D" : "D'";
            });
            if (actual.join() !== shown.join()) expect(shown).toEqual(actual);
          }
        }
      }
    };
    await fc.assert(fc.asyncProperty(smallCircuits, fc.nat(), check), { seed: 1, numRuns: 40 });
  });

  test("its cubes together are the BDD's set, on a circuit with 14 inputs", async () => {
    const circuit = example("sn54181");
    const model = new SymbolicCircuit(circuit);
    for (const fault of circuit.faults.filter((_, k) => k % 47 === 0)) {
      const { cubes, count } = await search(circuit, fault, { engine, all: true });
      const union = cubes.reduce((sum, cube) => sum.or(model.manager.cube(cube)), model.manager.zero);
      expect([union.equals(model.testSet(fault)), count]).toEqual([true, union.count()]);
    }
  });

  test("of Noh, Kang and Ahn's twelve nets, just four have a fault with no test", async () => {
    const circuit = example("noh-fig1");
    const faults = circuit.faults.filter((fault) => !fault.includes("->"));
    const found = await Promise.all(faults.map((fault) => search(circuit, fault, { engine })));
    expect(faults.filter((_, k) => found[k].status === "redundant")).toEqual(["E/1", "F/1", "G/1", "I/1"]);
    const { cubes } = await search(circuit, "J/1", { engine, all: true });
    expect(cubes.toSorted()).toEqual(["001", "010", "100"]);
  });
});

test("in Kim and Moon's figure 7, the test 00000 gives X=0, Y=1, Z=1 and D at F", async () => {
  const circuit = example("kim-moon-fig7");
  const { cubes, states } = await search(circuit, "A/1", { all: true });
  const zeros = cubes.findIndex((cube) => vectorsIn(cube).includes("00000"));
  expect(statesOf(circuit, states?.[zeros])).toMatchObject({
    A: "D'",
    X: "D'",
    Y: "1",
    Z: "D",
    F: "D",
  });
});

test("the trace of Schneider's fault drives both paths", async () => {
  const circuit = example("schneider");
  const { trace, cubes, states, decisions, backtracks } = await search(circuit, "f/0", { trace: true });
  expect(trace[0]).toMatchObject({ kind: "activate", net: "f", values: ["D"], dFrontier: ["i", "j"] });
  expect(statesOf(circuit, states?.[0])).toMatchObject({ f: "D", i: "D'", j: "D'", z: "D" });
  expect(trace.filter(({ kind }) => kind === "backtrack")).toHaveLength(backtracks ?? -1);
  expect(await search(circuit, "f/0")).toMatchObject({ cubes, states, decisions, trace: [] });
});

test("where the search jumps back and restarts, no test is lost", async () => {
  // Two chains add up the same inputs in different orders, so they differ only through one further product.
  const builder = new CircuitBuilder("miter");
  const inputs = Array.from({ length: 11 }, (_, k) => builder.input(`x${k}`));
  const chain = (name: string, stride: number) =>
    inputs
      .map((_, k) => inputs[(k * stride) % inputs.length])
      .reduce((sum, input, k) => builder.gate(`${name}${k}`, Gate.Xor, [sum, input]));
  const product = builder.gate("product", Gate.And, inputs.slice(1, 10));
  builder.output(builder.gate("z", Gate.Xor, [chain("a", 1), chain("b", 4), product]));
  const { count, complete, trace } = await search(builder.build(), "z/0", { all: true, trace: true });
  expect([count, complete]).toEqual([4n, true]);
  expect(trace.map(({ kind }) => kind)).toContain("restart");
});

test("with LASAR's rule, J/1 gets the paper's test", async () => {
  const { cubes } = await search(example("noh-fig1"), "J/1", { engine: "lasar" });
  expect(cubes[0]).toBe("001");
});

test("LASAR's rule sets the other inputs of a NAND that must give 1", async () => {
  const circuit = example("kim-moon-fig7");
  const cubeBy = async (engine: string) => (await search(circuit, "Y/0", { engine })).cubes[0].slice(2, 4);
  expect([await cubeBy("dalg"), await cubeBy("lasar")]).toEqual(["-0", "10"]);
});

test("a listing that is cut short says so", async () => {
  const circuit = example("sn54280");
  const fault = circuit.faults[0];
  const capped = await search(circuit, fault, { all: true, limit: 3 });
  expect([capped.cubes.length, capped.complete, capped.stopped]).toEqual([3, false, null]);
  expect(await search(circuit, fault, { all: true, backtracks: 2 })).toMatchObject({
    complete: false,
    stopped: "effort",
  });
  expect(await search(circuit, fault, { all: true, timeout: 0 })).toMatchObject({
    complete: false,
    stopped: "timeout",
  });
});
