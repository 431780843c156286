import { lineOf, Random } from "@symatpg/circuit";
import { Simulator } from "@symatpg/simulation";
import fc from "fast-check";
import { expect, test } from "vitest";
import { smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors } from "../../../test/support/respond.ts";
import { loadSolver } from "../src/cadical.ts";
import { CircuitEncoder } from "../src/circuit-encoder.ts";
import { dimacsOf } from "../src/dimacs.ts";
import { DimacsFormula, FALSE, TRUE } from "../src/formula.ts";
import { SatGenerator } from "../src/sat-engine.ts";

const createSolver = await loadSolver();
const isIn = (cube: string) => (vector: string) => new RegExp(cube.replaceAll("-", ".")).test(vector);

test("a query is met by every vector of its cube, or by no vector at all", () => {
  fc.assert(
    fc.property(smallCircuits, fc.nat(), (circuit, seed) => {
      const random = new Random(seed);
      const generator = new SatGenerator(circuit, createSolver);
      const vectors = allVectors(circuit);
      // Constant inputs make the encoder a simulator.
      const goodValue = (vector: string, net: number) =>
        new CircuitEncoder(new DimacsFormula(), circuit.netlist, {
          input: (input) => (vector[input] === "1" ? TRUE : FALSE),
        }).literalOf(net) === TRUE;
      for (let round = 0; round < 6; round++) {
        const drawn = Array.from({ length: random.below(4) }, () => random.below(circuit.faults.length));
        const faults = [...new Map(drawn.map((fault) => [lineOf(fault), fault])).values()];
        const cube = circuit.inputs.map(() => random.pick([..."01----"])).join("");
        const goals = Array.from({ length: random.below(2) }, () => ({
          net: random.below(circuit.netlist.netCount),
          value: random.below(2),
        }));
        const wanted = (faults.length > 0 ? exposingVectors(circuit, faults) : vectors)
          .filter(isIn(cube))
          .filter((vector) => goals.every(({ net, value }) => Number(goodValue(vector, net)) === value));
        const found = generator.search({ faults, cube, goals });
        expect(found.status).toBe(wanted.length > 0 ? "detected" : "impossible");
        if (found.status === "detected")
          expect(wanted).toEqual(expect.arrayContaining(vectors.filter(isIn(found.cube))));
      }
    }),
    { seed: 1 },
  );
});

test("three-valued simulation confirms each cube, and the DIMACS text has the same answer", () => {
  fc.assert(
    fc.property(smallCircuits, (circuit) => {
      const generator = new SatGenerator(circuit, createSolver);
      const simulator = new Simulator(circuit.netlist, circuit.lineTable, { threeValued: true });
      for (const fault of circuit.faults.keys()) {
        const found = generator.generate(fault);
        if (found.status === "detected") expect(simulator.grade([found.cube], [fault]).first[0]).toBe(0);
        const solver = createSolver({ lucky: 0, preprocesslight: 0 });
        for (const line of dimacsOf(circuit, [fault]).match(/^[-\d].*/gm) ?? []) {
          solver.addClause(line.split(" ").slice(0, -1).map(Number));
        }
        expect(solver.solve() === "satisfiable").toBe(found.status === "detected");
        solver.dispose();
      }
    }),
    { seed: 1, numRuns: 15 },
  );
});
