import { ENGINE_NAMES } from "@symatpg/atpg";
import { type Circuit, CircuitBuilder, Gate } from "@symatpg/circuit";
import { parseCircuit, writeBench } from "@symatpg/formats";
import { redundant, removeRedundancy } from "@symatpg/proof";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, smallCircuits } from "./support/circuits.ts";
import { allVectors, respond } from "./support/respond.ts";

function responses(circuit: Circuit): string[] {
  return allVectors(circuit).map((vector) => respond(circuit, vector));
}

function withoutTest(circuit: Circuit): string[] {
  const good = responses(circuit);
  const vectors = allVectors(circuit);
  return circuit.faults.filter((_, fault) =>
    vectors.every((vector, k) => respond(circuit, vector, fault) === good[k]),
  );
}

test("the redundant faults are those that no vector exposes", async () => {
  const check = async (circuit: Circuit) => {
    const { faults, unknown } = await redundant(circuit);
    expect([faults.map(({ fault }) => fault), unknown]).toEqual([withoutTest(circuit), []]);
  };
  await fc.assert(fc.asyncProperty(smallCircuits, check), { seed: 1, numRuns: 30 });
});

test.each(ENGINE_NAMES)("%s proves the three faults of Kinoshita's figure 1", async (engine) => {
  const { faults } = await redundant(example("kinoshita-fig1"), { engine });
  expect(faults.map(({ fault }) => fault).sort()).toEqual(["B->D/1", "F->H/0", "H/1"]);
  expect(new Set(faults.map(({ provedBy }) => provedBy))).toEqual(new Set([engine]));
});

test("removal keeps the function, and leaves only unused inputs and constant outputs", async () => {
  const check = async (circuit: Circuit) => {
    const { irredundant, remaining } = await removeRedundancy(circuit);
    const written = parseCircuit(writeBench(irredundant), { format: "bench" });
    expect(written.inputs).toEqual(circuit.inputs);
    expect(responses(written)).toEqual(responses(circuit));
    expect(remaining).toEqual(withoutTest(irredundant));
    const { pinStart, fanoutStart } = irredundant.netlist;
    for (const fault of remaining ?? []) {
      const net = irredundant.lineTable.net[irredundant.findFault(fault) >> 1];
      expect(pinStart[net + 1] - pinStart[net] + fanoutStart[net + 1] - fanoutStart[net]).toBe(0);
    }
  };
  await fc.assert(fc.asyncProperty(smallCircuits, check), { seed: 1, numRuns: 60 });
});

test("of two lines that are each redundant, only one goes", async () => {
  const twice = parseCircuit("INPUT(a)\nINPUT(b)\nOUTPUT(z)\np = AND(a, b)\nq = AND(a, b)\nz = OR(p, q)\n", {
    format: "bench",
  });
  const { irredundant, remaining, gatesAfter } = await removeRedundancy(twice);
  expect([responses(irredundant), remaining, gatesAfter]).toEqual([["0", "0", "0", "1"], [], 2]);
});

test("a gate that makes a clock keeps its function", async () => {
  const builder = new CircuitBuilder("gated");
  for (const name of ["a", "b"]) builder.input(name);
  builder.gate("both", Gate.And, ["a", "b"]);
  builder.output(builder.gate("z", Gate.Or, ["a", "both"]));
  builder.flipFlop("q", "b", undefined, { clock: "both" });
  builder.output("q");
  const { irredundant } = await removeRedundancy(builder.build());
  expect(irredundant.outputs).toEqual(["z", "q", "b"]);
  expect(writeBench(irredundant)).toMatch(/both = AND\(a, b\)\nz = BUFF\(a\)/);
});

test("a job that is stopped calls nothing redundant that it has not proved, and still gives an equivalent", async () => {
  const circuit = example("noh-fig1");
  const { faults, unknown, stopped, remaining, irredundant } = await removeRedundancy(circuit, {
    timeout: 0,
  });
  expect([faults, unknown, stopped, remaining]).toEqual([[], circuit.faults, "timeout", null]);
  expect(responses(irredundant)).toEqual(responses(circuit));
});
