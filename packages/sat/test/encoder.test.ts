import { lineOf, stuckValueOf } from "@symatpg/circuit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors, respond } from "../../../test/support/respond.ts";
import { loadSolver } from "../src/cadical.ts";
import { CircuitEncoder } from "../src/circuit-encoder.ts";
import { having, TRUE } from "../src/formula.ts";
import { encodeXor } from "../src/gates.ts";
import type { Solver } from "../src/solver.ts";

const createSolver = await loadSolver();

function pigeonholes(holes: number): Solver {
  const solver = createSolver();
  const pigeons = Array.from({ length: holes + 1 }, () =>
    Array.from({ length: holes }, () => solver.newVariable()),
  );
  pigeons.forEach((places, k) => {
    solver.addClause(places);
    for (const other of pigeons.slice(0, k)) {
      for (let hole = 0; hole < holes; hole++) solver.addClause([-places[hole], -other[hole]]);
    }
  });
  return solver;
}

test("assumptions hold for one call, and the refutation names those that it used", () => {
  const solver = createSolver();
  const [a, b, c] = [solver.newVariable(), solver.newVariable(), solver.newVariable()];
  solver.addClause([a, b]);
  expect(solver.solve({ assumptions: [c, -a, -b] })).toBe("unsatisfiable");
  expect([c, -a, -b].map((literal) => solver.failed(literal))).toEqual([false, true, true]);
  expect(() => solver.value(a)).toThrow("satisfiable");
  expect(solver.solve({ assumptions: [-a] })).toBe("satisfiable");
  expect([a, -a, b, -b].map((literal) => solver.value(literal))).toEqual([false, true, true, false]);
  solver.dispose();
  expect(() => solver.solve()).toThrow("disposed");
});

test("a solver that runs out of conflicts or time says so, and can go on", () => {
  const solver = pigeonholes(6);
  expect(solver.solve({ conflicts: 10 })).toBe("unknown");
  expect(solver.conflicts).toBeGreaterThan(0);
  expect(solver.solve({ isOutOfTime: () => true })).toBe("unknown");
  expect(solver.solve()).toBe("unsatisfiable");
  solver.dispose();
});

test("an encoded circuit responds as the simulated one", () => {
  fc.assert(
    fc.property(smallCircuits, (circuit) => {
      const solver = createSolver();
      const encoder = new CircuitEncoder(solver, circuit.netlist);
      const outputs = Array.from(circuit.netlist.outputs, (net) => encoder.literalOf(net));
      for (const vector of allVectors(circuit)) {
        solver.solve({ assumptions: [...vector].map((bit, net) => having(encoder.literalOf(net), +bit)) });
        expect(outputs.map((literal) => Number(solver.value(literal))).join("")).toBe(
          respond(circuit, vector),
        );
        expect(encoder.cubeIn(solver)).toBe(vector);
      }
      solver.dispose();
    }),
    { seed: 1, numRuns: 30 },
  );
});

test("a faulty copy can differ from its base just if the fault has a test", () => {
  fc.assert(
    fc.property(smallCircuits, fc.nat(), (circuit, choice) => {
      const { netlist, lineTable } = circuit;
      const fault = choice % circuit.faults.length;
      fc.pre(lineTable.column[lineOf(fault)] < 0);
      const stuck = having(TRUE, stuckValueOf(fault));
      const solver = createSolver();
      const base = new CircuitEncoder(solver, netlist);
      const faulty = new CircuitEncoder(solver, netlist, {
        base,
        onNet: (net, driven) => (lineTable.ofNet[net] === lineOf(fault) ? stuck : driven),
        onPin: (pin, carried) => (lineTable.pin[lineOf(fault)] === pin ? stuck : carried),
      });
      solver.addClause(
        Array.from(netlist.outputs, (net) => encodeXor(solver, base.literalOf(net), faulty.literalOf(net))),
      );
      expect(solver.solve() === "satisfiable").toBe(exposingVectors(circuit, fault).length > 0);
      solver.dispose();
    }),
    { seed: 1 },
  );
});
