import { type Circuit, Random, siteOf, twoInputGraph } from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors } from "../../../test/support/respond.ts";
import { CubeSearch, type Literals } from "../src/cubes/cube-search.ts";

const UNLIMITED = { conflicts: 2 ** 30, coneSize: 2 ** 30 };

const agrees = (vector: string, cube: Literals) =>
  cube.every((literal) => Number(vector[literal >> 1]) !== (literal & 1));

function searchIn({ netlist, lineTable }: Circuit) {
  const graph = twoInputGraph(netlist, lineTable);
  return { search: new CubeSearch(graph), siteOf: (fault: number) => siteOf(graph, fault) };
}

test("a cube is extended exactly when one of its vectors is a test, and then all of them are", () => {
  const property = fc.property(smallCircuits, (circuit) => {
    const { search, siteOf } = searchIn(circuit);
    const random = new Random(1);
    const vectors = allVectors(circuit);
    for (const fault of circuit.faults.keys()) {
      const tests = exposingVectors(circuit, fault);
      const inputs = random.shuffled(circuit.inputs.keys()).slice(0, random.below(3));
      const cube = inputs.map((input) => 2 * input + random.below(2));
      search.clear();
      search.extend(cube);
      const found = search.findTest(siteOf(fault), UNLIMITED);
      const within = tests.filter((vector) => agrees(vector, cube));
      if (typeof found === "string") {
        expect([found, within]).toEqual(["impossible", []]);
        continue;
      }
      const witness = random.pick(within);
      search.setWitness(witness);
      const relaxed = search.relax("findTest", siteOf(fault));
      const covered = vectors.filter(
        (vector) => agrees(vector, cube) && (agrees(vector, found) || agrees(vector, relaxed)),
      );
      expect([agrees(witness, relaxed), covered.filter((vector) => !tests.includes(vector))]).toEqual([
        true,
        [],
      ]);
    }
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test("Schneider's fault needs two paths at once", () => {
  const circuit = example("schneider");
  const { search, siteOf } = searchIn(circuit);
  expect([...search.findTest(siteOf(circuit.findFault("f/0")), UNLIMITED)].sort()).toEqual([1, 3, 5, 7]);
});

test("limits make the search give up, never give a wrong proof", () => {
  const circuit = generate("random", { inputs: 12, gates: 400 });
  const { search, siteOf } = searchIn(circuit);
  const outcomes = new Set<string>();
  for (const fault of circuit.faults.keys()) {
    const [limited, full] = [{ conflicts: 1, coneSize: 4 }, UNLIMITED]
      .map((limits) => search.findTest(siteOf(fault), limits))
      .map((found) => (typeof found === "string" ? found : "found"));
    outcomes.add(`${limited} ${full}`);
  }
  expect([...outcomes].sort()).toEqual([
    "found found",
    "impossible impossible",
    "unknown found",
    "unknown impossible",
  ]);
});
