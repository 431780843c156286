import fc from "fast-check";
import { expect, test } from "vitest";
import { smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, exposingVectors, respond } from "../../../test/support/respond.ts";
import { CircuitBuilder } from "../src/builder.ts";
import type { CellType } from "../src/cell.ts";
import type { Circuit } from "../src/circuit.ts";
import { collapseByDominance, equivalenceRepresentatives } from "../src/collapse.ts";
import { choice, evaluateExpression, joined, negation } from "../src/expression.ts";
import type { FlipFlopType } from "../src/flip-flop.ts";
import { Gate } from "../src/gate.ts";
import { NONE } from "../src/netlist.ts";
import { countLevels, countPaths } from "../src/structure.ts";
import { countGates, forEachUserGate, isHidden, userGateOf } from "../src/user-gates.ts";

const MUX: CellType = {
  name: "MUX",
  pins: ["S", "A", "B"],
  outputs: [{ pin: "Y", logic: choice("S", "A", "B") }],
};

function built(inputs: string, declare: (builder: CircuitBuilder) => void, cutsLoops = false): Circuit {
  const builder = new CircuitBuilder("c");
  for (const input of inputs) builder.input(input);
  builder.output("z");
  declare(builder);
  return builder.build(undefined, cutsLoops);
}

const table = (circuit: Circuit) => allVectors(circuit).map((vector) => respond(circuit, vector));

test("a cell is one gate, with faults on its pins alone", () => {
  const circuit = built("sa", (builder) => builder.cell(["z"], MUX, ["s", "a", "s"]));
  const { netlist } = circuit;
  expect(circuit.lines).toEqual(["s", "s->z", "s->z#2", "a", "z"]);
  expect(exposingVectors(circuit, circuit.findFault("s->z/1"))).toEqual(["01"]);
  expect(circuit.findLine("a->z")).toBe(circuit.findLine("a"));
  expect([countGates(netlist), countLevels(netlist), countPaths(netlist)]).toEqual([1, 1, 3n]);
  expect(isHidden(netlist, 3)).toBe(true);
  expect(userGateOf(netlist, 3)).toMatchObject({ name: "z", type: "MUX", pins: [0, 1, 2] });
});

test("a cell that is a primitive gate hides nothing", () => {
  const logic = joined("or", [negation("A"), negation("B")]);
  const nand = { name: "nand2", pins: ["A", "B"], outputs: [{ pin: "Y", logic }] };
  const { netlist } = built("ab", (builder) => builder.cell(["z"], nand, ["a", "b"]));
  expect([...netlist.gates]).toEqual([Gate.Input, Gate.Input, Gate.Nand]);
});

test("the gates drawn for a cell compute its functions", () => {
  const check = ({ netlist }: Circuit) =>
    forEachUserGate(netlist, (output) => {
      const { cell, outputs } = userGateOf(netlist, output);
      if (cell === undefined) return;
      const { logic } = cell.outputs[outputs.indexOf(output)];
      const builder = new CircuitBuilder("one");
      const nets = cell.outputs.map(({ pin }) => pin);
      builder.cell(
        nets,
        cell,
        cell.pins.map((pin) => builder.input(pin)),
      );
      builder.output(nets[outputs.indexOf(output)]);
      const alone = builder.build();
      const value = (vector: string) =>
        evaluateExpression(logic, (pin) => vector[cell.pins.indexOf(pin)] === "1");
      expect(table(alone)).toEqual(allVectors(alone).map((vector) => `${Number(value(vector))}`));
    });
  fc.assert(fc.property(smallCircuits, check), { seed: 1, numRuns: 30 });
});

test("collapsing holds with cells, and no line bears a hidden name", () => {
  const check = (circuit: Circuit) => {
    const { netlist, lineTable, lines } = circuit;
    const responses = circuit.faults.map((_, fault) =>
      allVectors(circuit)
        .map((vector) => respond(circuit, vector, fault))
        .join(),
    );
    const representative = equivalenceRepresentatives(netlist, lineTable);
    expect(Array.from(representative, (fault) => responses[fault])).toEqual(responses);
    expect(
      collapseByDominance(netlist, lineTable).filter((fault) => representative[fault] !== fault),
    ).toEqual([]);
    expect(lines.filter((name) => !/^[ig]\d+(->([ig]\d+(#\d)?|\(out\)))?$/.test(name))).toEqual([]);
    expect(new Set(lines).size).toBe(lines.length);
  };
  fc.assert(fc.property(smallCircuits, check), { seed: 1, numRuns: 40 });
});

test.each([
  ["JK", "01001110"],
  ["SR", "01001111"],
] as const)("the column of a cut %s flip-flop is its next state", (kind, next) => {
  const type: FlipFlopType = { name: kind, kind, pins: ["A", "B"], data: ["A", "B"] };
  const circuit = built("ab", (builder) => builder.flipFlopCell("z", type, ["a", "b"]));
  expect(
    table(circuit)
      .map((response) => response[1])
      .join(""),
  ).toBe(next);
  expect(circuit).toMatchObject({ lines: ["a", "b", "z"], outputs: ["z", "z.next"] });
  expect(circuit.netlist.flipFlops).toMatchObject([{ kind, set: NONE }]);
});

test("a clock tree keeps its column and has no faults", () => {
  const circuit = built("cd", (builder) => {
    builder.flipFlop("z", "d", undefined, { clock: builder.gate("tree", Gate.Buf, ["c"]), reset: 1 });
  });
  expect(circuit).toMatchObject({ inputs: ["c", "d", "z"], lines: ["d", "z"], leftOut: ["c", "tree"] });
  expect(circuit.warnings).toEqual([expect.stringContaining("left out")]);
  expect(() => circuit.findFault("c/0")).toThrow("left out");
});

test("a loop is refused, or cut on request with the user's lines kept", () => {
  const latch = (builder: CircuitBuilder) => {
    builder.gate("z", Gate.Nor, ["r", "y"]);
    builder.gate("y", Gate.Nor, ["s", "z"]);
  };
  expect(() => built("sr", latch)).toThrow("symatpg sequence");
  const circuit = built("sr", latch, true);
  expect(circuit).toMatchObject({ inputs: ["s", "r", "z"], lines: ["s", "r", "z", "z->y", "z->(out)", "y"] });
  expect(circuit.netlist.flipFlops).toMatchObject([{ kind: "loop" }]);
  expect(
    table(circuit)
      .map((response) => response[1])
      .join(""),
  ).toBe("01001100");
});
