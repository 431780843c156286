import { Random, type SwitchNetwork, switchFaultNames } from "@symatpg/circuit";
import { parseSwitches } from "@symatpg/formats";
import { generateSwitches } from "@symatpg/generators";
import {
  analyzeSwitches,
  logicImage,
  SwitchAnalysis,
  type SwitchResult,
  SymbolicSwitches,
} from "@symatpg/transistor";
import { describe, expect, test } from "vitest";
import { exposingVectors, respond } from "../support/respond.ts";
import {
  contactNetwork,
  exampleNetwork,
  loopedNetwork,
  seeds,
  transistorNetwork,
} from "./random-networks.ts";
import {
  everyVector,
  falseClaims,
  SwitchSimulator,
  shortestTests,
  shows,
  vectorsIn,
} from "./switch-simulator.ts";

const countsOf = ({ faults }: SwitchResult) =>
  Object.fromEntries(faults.map(({ fault, tests }) => [fault, Number(tests)]));

function showingVectors(network: SwitchNetwork, fault: string, by: "voltage" | "current"): string[] {
  const [good, faulty] = [new SwitchSimulator(network), new SwitchSimulator(network, fault)];
  return everyVector(network.inputs.length).filter((vector) =>
    shows(by, good.apply(vector), faulty.apply(vector)),
  );
}

function expectTrueSequence(
  network: SwitchNetwork,
  { steps, faults }: Pick<SwitchResult, "steps" | "faults">,
): void {
  expect(falseClaims(network, steps)).toEqual([]);
  const testable = faults.filter(({ status }) => status === "testable").map(({ fault }) => fault);
  expect(steps.flatMap(({ voltage, current }) => [...voltage, ...current]).sort()).toEqual(testable.sort());
}

describe("Roth, Oklobdzija and Beetem", () => {
  const bridge = exampleNetwork("roth-bridge.sw");

  test("the bridge conducts under a(ec + d) + b(ed + c)", () => {
    const model = new SymbolicSwitches(bridge);
    const [a, b, c, d, e] = [..."abcde"].map((name) => model.manager.variable(name));
    expect(model.functionOf("F").equals(a.and(e.and(c).or(d)).or(b.and(e.and(d).or(c))))).toBe(true);
    expect(model.functionOf("F", 0).count()).toBe(16n);
  });

  test("its faults have 6 tests each and those of e have 2, and four vectors detect them all", async () => {
    const result = await analyzeSwitches(bridge);
    for (const [fault, count] of Object.entries(countsOf(result)))
      expect(count).toBe(fault[0] === "e" ? 2 : 6);
    expect(result.faults).toHaveLength(10);
    expect(result.patterns).toHaveLength(4);
    expectTrueSequence(bridge, result);
  });

  test("the paper's eight vectors detect all ten faults", async () => {
    const model = new SymbolicSwitches(bridge);
    const vectors = "00111 01010 01011 01111 10111 11001 11011 11101"
      .split(" ")
      .map((abcde) => bridge.inputs.map((name) => abcde["abcde".indexOf(name)]).join(""));
    for (const { fault } of logicImage(bridge).faults) {
      expect(vectors.some((vector) => model.testSet(fault).evaluate(vector))).toBe(true);
    }
  });

  test("the network of the proof has the counts 32 34 32 12 12 32 34 32", async () => {
    const counts = Object.values(countsOf(await analyzeSwitches(exampleNetwork("roth-eight.sw"))));
    expect(counts).toEqual([32, 34, 32, 12, 12, 32, 34, 32].flatMap((count) => [count, count]));
  });
});

describe("against the switch-level simulator", () => {
  test("between terminals, a test set is exactly the vectors that show the fault, also in the image", async () => {
    for (const seed of seeds(60)) {
      const network = contactNetwork(seed);
      const result = await analyzeSwitches(network);
      const { circuit, faults } = logicImage(network);
      for (const [k, { fault, tests, cubes, status }] of result.faults.entries()) {
        const expected = showingVectors(network, fault, "voltage");
        expect([vectorsIn(cubes, network.inputs.length), Number(tests)]).toEqual([expected, expected.length]);
        expect(status).toBe(expected.length > 0 ? "testable" : "redundant");
        if (seed % 3 === 0)
          expect(exposingVectors(circuit, circuit.findFault(faults[k].stuckAt))).toEqual(expected);
      }
      expectTrueSequence(network, result);
    }
  });

  test("among transistors, every test works, none is shorter, and a fault without one has none", async () => {
    const lengths = new Set<number | null>();
    for (const seed of seeds(70)) {
      const network = transistorNetwork(seed);
      const width = network.inputs.length;
      const result = await analyzeSwitches(network);
      const good = new SwitchSimulator(network);
      const responses = everyVector(width).map((vector) => good.apply(vector).response);
      const countOf = (column: number, value: string) =>
        BigInt(responses.filter((row) => row[column] === value).length);
      expect(result.functions.map(({ ones, zeros }) => [ones, zeros])).toEqual(
        network.outputs.map((_, column) => [countOf(column, "1"), countOf(column, "0")]),
      );
      for (const { fault, by, example, cubes, recipes } of result.faults) {
        const length = shortestTests(network, fault)?.length ?? null;
        lengths.add(length);
        expect(example.length || null, `${fault} of network ${seed}`).toBe(length);
        if (by === null) continue;
        if (length === 1) expect(vectorsIn(cubes, width)).toEqual(showingVectors(network, fault, by));
        const faulty = new SwitchSimulator(network, fault);
        const random = new Random(seed);
        for (const sequence of [
          example,
          ...recipes.map((sets) => sets.map((set) => random.pick(vectorsIn(set, width)))),
        ]) {
          const last = sequence.length - 1;
          expect(shows(by, good.run(sequence)[last], faulty.run(sequence)[last])).toBe(true);
        }
      }
      expectTrueSequence(network, result);
    }
    expect([...lengths]).toEqual(expect.arrayContaining([1, 2, 3, null]));
  });

  test("in a loop, an output has a value only if every state at rest gives it that value", async () => {
    let checked = 0;
    for (const seed of seeds(Number(process.env.SEEDS ?? 60))) {
      const network = loopedNetwork(seed);
      const { graph } = network;
      // With the loops cut, the three nodes' values are further inputs, which a state at rest reproduces.
      const nodes = [..."pqy"].map((name) => graph.names.indexOf(name));
      const cut = (node: number) => (nodes.includes(node) ? graph.names.length + node : node);
      const switches = graph.switches.map((device) => ({ ...device, control: cut(device.control) }));
      const open = {
        ...network,
        graph: { ...graph, switches, inputs: [...graph.inputs, ...nodes.map(cut)], outputs: nodes },
      };
      const atRest = (vector: string, fault?: string) =>
        everyVector(3).filter((state) => {
          const { response, current } = new SwitchSimulator(open, fault).apply(vector + state);
          return current === "0" && new RegExp(response.replaceAll("x", ".")).test(state);
        });
      const model = new SymbolicSwitches(network);
      for (const value of [0, 1] as const) {
        for (const state of [...model.functionOf("y", value).vectors()].flatMap((vector) => atRest(vector))) {
          expect(state[2]).toBe(String(value));
          checked++;
        }
      }
      for (const { fault, status, by, example } of (await analyzeSwitches(network)).faults) {
        for (const vector of status === "redundant" ? everyVector(2) : []) {
          const [good, faulty] = [atRest(vector), atRest(vector, fault)].map((states) =>
            [...new Set(states.map((state) => state[2]))].join(""),
          );
          expect(["0 1", "1 0"], `${fault} of network ${seed}`).not.toContain(`${good} ${faulty}`);
        }
        if (by === "current" && example.length === 1) expect(atRest(example[0], fault)).toEqual([]);
      }
    }
    expect(checked).toBeGreaterThan(100);
  });

  test("a stuck-open fault's pairs are all the pairs that show it", async () => {
    const network = exampleNetwork("cells.sp", "NAND2");
    const pairs = everyVector(4).map((both) => [both.slice(0, 2), both.slice(2)]);
    for (const { fault, by, recipes } of (await analyzeSwitches(network)).faults) {
      expect(by).toBe(fault.endsWith("/open") ? "voltage" : "current");
      if (by === "current") continue;
      const [good, faulty] = [new SwitchSimulator(network), new SwitchSimulator(network, fault)];
      const isListed = (pair: string[]) =>
        recipes.some((sets) => sets.every((set, k) => vectorsIn(set, 2).includes(pair[k])));
      expect(pairs.filter(isListed)).toEqual(
        pairs.filter((pair) => shows("voltage", good.run(pair)[1], faulty.run(pair)[1])),
      );
    }
  });

  test("the image of static gates has their function, and the same tests", async () => {
    const network = parseSwitches(
      `supply vdd\nground gnd\noutputs y z
      !a<vdd,n> !b<vdd,n> a<n,1> b<1,gnd>
      !n<vdd,2> !c<2,y> !a<2,y> n<y,gnd> c<y,3> a<3,gnd>
      !y<vdd,4> !b<4,z> y<z,gnd> b<z,gnd>`,
    );
    const { circuit, faults } = logicImage(network);
    expect(circuit.outputs).toEqual(["y", "z", "IDDQ"]);
    for (const vector of everyVector(3))
      expect(respond(circuit, vector)).toBe(`${new SwitchSimulator(network).apply(vector).response}0`);
    for (const [k, { cubes }] of (await analyzeSwitches(network)).faults.entries()) {
      expect(exposingVectors(circuit, circuit.findFault(faults[k].stuckAt))).toEqual(vectorsIn(cubes, 3));
    }
  });
});

describe("what is never guessed", () => {
  test("an output that floats or fights is reported with its vectors", async () => {
    const network = parseSwitches("supply vdd\nground gnd\noutputs y\n!p<vdd,y> n<y,gnd>");
    expect((await analyzeSwitches(network)).functions).toEqual([
      {
        output: "y",
        formula: "!p & !n",
        ones: 1n,
        zeros: 1n,
        floating: 1n,
        fighting: 1n,
        unknown: 0n,
        floatsWhen: "p & !n",
        fightsWhen: "!p & n",
      },
    ]);
  });

  test("a latch is named, and gets neither tests nor an image", async () => {
    const latch = exampleNetwork("cells.sp", "LATCH");
    const { state, faults, stopped } = await analyzeSwitches(latch);
    expect([state?.kind, state?.nodes.toSorted(), stopped]).toEqual(["feedback", ["NQ", "Q"], null]);
    expect(new Set(faults.map(({ status }) => status))).toEqual(new Set(["unknown"]));
    expect(() => logicImage(latch)).toThrow(/a loop runs through/);
  });

  test("a dynamic node is named, and its faults still get tests", async () => {
    const network = parseSwitches(
      "supply vdd\nground gnd\noutputs y\n!k<vdd,d> a<d,m> k<m,gnd> !d<vdd,y> d<y,gnd>",
    );
    const result = await analyzeSwitches(network);
    expect(result.state).toEqual({ kind: "charge", nodes: ["d"] });
    expect(result.faults.filter(({ status }) => status !== "testable")).toEqual([]);
    expectTrueSequence(network, result);
  });

  test("the six-transistor XOR controls itself, but has no state", async () => {
    const network = parseSwitches(
      "inputs a b\nsupply vdd\nground gnd\noutputs y\n!a<vdd,n> a<n,gnd> !b<a,y> b<n,y> !a<b,y> n<b,y>",
    );
    const { state, functions, faults } = await analyzeSwitches(network);
    expect([state, functions[0].ones, functions[0].zeros]).toEqual([null, 2n, 2n]);
    expect([...new SymbolicSwitches(network).functionOf("y").vectors()].sort()).toEqual(["01", "10"]);
    // With a = 1 and b = 0, only the p transistor between a and y drives the output.
    expect(faults.find(({ fault }) => fault === "!b<a,y>/open")).toMatchObject({
      by: "voltage",
      cubes: ["10"],
    });
  });

  test("a fault that floats too many nodes for a full search gets a test, but no count", async () => {
    const bits = [..."0123456789"];
    const muxes = bits.map((k) => `outputs y${k}\ns<${"ab"[Number(k) % 2]},y${k}> n<c,y${k}>`);
    const network = parseSwitches(
      ["inputs a b c s\nsupply vdd\nground gnd\n!s<vdd,n> s<n,gnd>", ...muxes].join("\n"),
    );
    const result = await analyzeSwitches(network);
    expect(result.faults[0]).toMatchObject({
      fault: "!s<vdd,n>/open",
      status: "testable",
      tests: null,
      truncated: true,
    });
    expectTrueSequence(network, result);
  });

  test("a job that is stopped still gives a true sequence for the faults that it finished", () => {
    const alu = generateSwitches("alu", { bits: 1 });
    const faults = [...switchFaultNames(alu.graph).keys()];
    let done = 0;
    const allowance = { bytes: 2 ** 28, seed: 1, isOutOfTime: () => done >= 60 };
    const work = new SwitchAnalysis({ graph: alu.graph, faults, limit: 0 }, allowance).run();
    let next = work.next();
    for (; !next.done; next = work.next()) done = next.value.done;
    expect(next.value.shortfall).toBe("timeout");
    expect(next.value.faults.some(({ status }) => status === "unknown")).toBe(true);
    expect(next.value.steps.length).toBeGreaterThan(0);
    expectTrueSequence(alu, next.value);
  });

  test("when time runs out, nothing is called redundant", async () => {
    const { stopped, faults } = await analyzeSwitches(generateSwitches("alu", { bits: 2 }), { timeout: 0 });
    expect([stopped, ...new Set(faults.map(({ status }) => status))]).toEqual(["timeout", "unknown"]);
  });
});

describe("generated networks", () => {
  test("the ALU adds, subtracts and does logic, and its sequence does what it claims", async () => {
    const alu = generateSwitches("alu", { bits: 2 });
    const simulator = new SwitchSimulator(alu);
    for (const vector of everyVector(8).filter((_, k) => k % 3 === 0)) {
      const [a0, a1, b0, b1, cin, sub, op0, op1] = Array.from(vector, Number);
      const [a, b] = [a0 + 2 * a1, (b0 + 2 * b1) ^ (3 * sub)];
      const f = [a + b + cin, a ^ b, a & b, a | b][op0 + 2 * op1] & 3;
      expect(simulator.apply(vector).response).toBe(
        [f & 1, f >> 1, (a + b + cin) >> 2, Number(f === 0)].join(""),
      );
    }
    const slice = generateSwitches("alu", { bits: 1 });
    const result = await analyzeSwitches(slice);
    expect(result.stopped).toBe(null);
    expectTrueSequence(slice, result);
  });

  test("the 3 by 3 grid conducts under 1,135 of its 4,096 vectors, as simulation finds", () => {
    const grid = generateSwitches("grid", { bits: 3 });
    const simulator = new SwitchSimulator(grid);
    const conducting = everyVector(12).filter((vector) => simulator.apply(vector).response === "1");
    expect([...new SymbolicSwitches(grid).functionOf("F").vectors()].sort()).toEqual(conducting);
    expect(conducting).toHaveLength(1135);
  });

  test("the image of the 6 by 6 grid is small, although the grid has over a million paths", () => {
    expect(logicImage(generateSwitches("grid")).circuit.netlist.netCount).toBeLessThan(1500);
  });
});
