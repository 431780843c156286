// "No test exists" and the counts of tests, against a search of all the charges that two networks can reach.
import type { SwitchNetwork } from "@symatpg/circuit";
import { parseSwitches } from "@symatpg/formats";
import { analyzeSwitches, cmos } from "@symatpg/transistor";
import { expect, test } from "vitest";
import { circuitOf, randomEquations } from "./random-equations.ts";
import { caseNetwork, seeds, tangledNetwork, transistorNetwork } from "./random-networks.ts";
import {
  everyVector,
  falseClaims,
  type Outcome,
  SwitchSimulator,
  shortestTests,
  shows,
  vectorsIn,
} from "./switch-simulator.ts";

/** `SEEDS=500` makes a long run, over the first so many networks of each family. */
const LONG_RUN = Number(process.env.SEEDS ?? 0);
const TIME = { timeout: 60_000 + 1000 * LONG_RUN };

/** Gives the kinds of test that the faults have. */
async function expectExactTests(network: SwitchNetwork, name: string): Promise<string[]> {
  const { faults, steps } = await analyzeSwitches(network, { limit: Infinity });
  expect(falseClaims(network, steps), name).toEqual([]);
  return faults.map(({ fault, status, by, example, tests, cubes }) => {
    const [expected, where] = [shortestTests(network, fault), `${fault} of ${name}`];
    expect(status, where).toBe(expected === null ? "redundant" : "testable");
    if (expected === null || tests === null) return status;
    const symptom = expected.voltage.length > 0 ? "voltage" : "current";
    expect([by, example.length, vectorsIn(cubes, network.inputs.length), Number(tests)], where).toEqual([
      symptom,
      expected.length,
      expected[symptom],
      expected[symptom].length,
    ]);
    return `${by} ${example.length}`;
  });
}

test("each verdict, kind, length and count is that of brute force", TIME, async () => {
  const kinds: string[] = [];
  for (const seed of LONG_RUN ? seeds(LONG_RUN) : [...seeds(30), 48, 219, 392, 573])
    kinds.push(...(await expectExactTests(tangledNetwork(seed), `tangle ${seed}`)));
  for (const seed of LONG_RUN ? seeds(LONG_RUN) : [57, 162, 207, 286, 425])
    kinds.push(...(await expectExactTests(transistorNetwork(seed), `network ${seed}`)));
  expect(kinds).toEqual(
    expect.arrayContaining(["redundant", "voltage 1", "current 1", "voltage 2", "current 2", "voltage 3"]),
  );
});

test.each(["shared-charge.sw", "shared-charge-control.sw"])(
  "in %s, an output shares its charge with a node that is read",
  async (file) => {
    const { faults } = await analyzeSwitches(caseNetwork(file), { faults: ["z<w,gnd>/open"] });
    expect(faults[0]).toMatchObject({ status: "testable", by: "voltage", example: ["11", "01"] });
    await expectExactTests(caseNetwork(file), file);
  },
);

test.each(["later-current.sw", "later-current-control.sw"])(
  "in %s, a current in a later stage is a test",
  async (file) => {
    const { faults } = await analyzeSwitches(caseNetwork(file), { faults: ["a<y,vdd>/short"] });
    expect([faults[0].by, vectorsIn(faults[0].cubes, 2)]).toEqual([
      "current",
      expect.arrayContaining(["00"]),
    ]);
    await expectExactTests(caseNetwork(file), file);
  },
);

test("pairs that may not be all of a fault's are marked", async () => {
  const holders = seeds(30).map((k) => `outputs h${k}\nb<a,h${k}>`);
  const network = parseSwitches(
    ["inputs a b\nsupply vdd\nground gnd\noutputs y\n!a<vdd,y> a<y,gnd>", ...holders].join("\n"),
  );
  const { faults } = await analyzeSwitches(network, { faults: ["a<y,gnd>/open"] });
  expect(faults[0]).toMatchObject({ tests: 2n, mayHaveMore: true });
});

test.each(["domino", "dynamic"] as const)(
  "with %s stages, no run of whole cycles shows a short that cmos calls untestable",
  TIME,
  async (style) => {
    let checked = 0;
    for (const seed of seeds(LONG_RUN || 40)) {
      const circuit = circuitOf(randomEquations(300 + seed));
      if (circuit.inputs.length > 3) continue;
      const { network, untestable, patterns } = await cmos(circuit, { style });
      if (network.graph.switches.length > 60 || untestable.length === 0) continue;
      const phases = patterns.slice(0, 2).map((pattern) => pattern.slice(3));
      for (const fault of untestable) {
        const machines = [new SwitchSimulator(network), new SwitchSimulator(network, fault)];
        const states = new Map<string, Outcome[]>([["", []]]);
        for (const before of states.values()) {
          for (const vector of everyVector(3)) {
            let pair = before;
            for (const clocks of phases) {
              pair = machines.map((machine, k) => machine.apply(vector + clocks, pair[k]?.charges));
              expect(
                shows("voltage", pair[0], pair[1]) || shows("current", pair[0], pair[1]),
                `${fault} of ${seed}`,
              ).toBe(false);
            }
            states.set(pair.map(({ charges }) => [...charges.values()]).join(), pair);
          }
        }
        checked++;
      }
    }
    expect(checked).toBeGreaterThan(0);
  },
);
