// The drawings are read back as a person reads them, from their geometry alone.
import {
  type Circuit,
  CircuitBuilder,
  type Expression,
  evaluateExpression,
  joined,
  negation,
} from "@symatpg/circuit";
import { parseCircuit } from "@symatpg/formats";
import { generate } from "@symatpg/generators";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { oddCircuit } from "../../../test/support/circuits.ts";
import { coneOf, MOST_PINS } from "../src/drawing/cone.ts";
import { drawDiagram } from "../src/drawing/diagram.ts";
import { layoutOn } from "../src/drawing/layout.ts";
import { partsOf } from "../src/drawing/parts.ts";
import { DEFAULT_BUDGET, findTestSet } from "../src/examine.ts";
import { loadLayoutWorker } from "../src/load.ts";

type Point = readonly [x: number, y: number];

function elementsOf(svg: string, selector: string) {
  return [...parseHTML(`<html>${svg}</html>`).document.querySelectorAll(selector)];
}

const centreOf = (circle: Element): Point => [
  Number(circle.getAttribute("cx")),
  Number(circle.getAttribute("cy")),
];

/** The function that the symbol of the one gate of `circuit` shows, for the values of the inputs a, b and c. */
function shownBy(circuit: Circuit, isOne: (input: string) => boolean): boolean {
  const parts = partsOf(circuit, coneOf(circuit, circuit.findLine("a"), [], MOST_PINS));
  const [{ shape, inputs }] = parts.filter((part) => part.inputs.length > 0 && part.outputs.length > 0);
  const [body] = elementsOf(shape.body.text, "g");
  const top = Number(/ ([\d.]+)\)/.exec(body.getAttribute("transform") ?? "")?.[1]);
  const bubbles = [...body.querySelectorAll("circle")].map(centreOf);
  const outlines = [...body.querySelectorAll("path")].map((path) => path.getAttribute("d") ?? "");
  const ones = inputs.filter(({ net }, k) => {
    const hasBubble = bubbles.some(([x, y]) => x < 16 && top + y === shape.inputs[k]);
    return isOne(circuit.netlist.names[net]) !== hasBubble;
  }).length;
  const value =
    outlines.length === 2 ? ones % 2 === 1 : outlines[0].includes("A") ? ones === inputs.length : ones > 0;
  return value !== bubbles.some(([x]) => x > 16);
}

function expectShown(circuit: Circuit, logic: Expression): void {
  for (const ones of ["", "a", "b", "c", "ab", "ac", "bc", "abc"]) {
    const isOne = (input: string) => ones.includes(input);
    expect(shownBy(circuit, isOne), JSON.stringify(logic)).toBe(evaluateExpression(logic, isOne));
  }
}

test("a gate of any kind shows its function, whichever of its pins and output are inverted", () => {
  for (const operator of ["and", "or", "xor"] as const) {
    for (const pins of [["a"], ["a", "b"], ["c", "a", "b"]]) {
      for (let inverted = 0; inverted < 2 << pins.length; inverted++) {
        const literals = pins.map((pin, k) => ((inverted >> k) & 1 ? negation(pin) : pin));
        const plain = joined(operator, literals.toReversed());
        const logic = inverted >> pins.length ? negation(plain) : plain;
        const builder = new CircuitBuilder("gate");
        const type = { name: operator.toUpperCase(), pins, outputs: [{ pin: "Y", logic }] };
        builder.cell(
          ["y"],
          type,
          pins.map((pin) => builder.input(pin)),
        );
        builder.output("y");
        expectShown(builder.build(), logic);
      }
    }
  }
});

test("the inverted pins of AIGER's gates and latches have bubbles", () => {
  const read = (text: string) => parseCircuit(text, { file: "x.aag" });
  expectShown(read("aag 3 2 0 1 1\n2\n4\n6\n6 2 5\ni0 a\ni1 b\no0 y\n"), joined("and", ["a", negation("b")]));
  expectShown(read("aag 2 1 1 1 0\n2\n4 3\n4\ni0 a\n"), negation("a"));
});

/** The length along which the second segment lies on the first. */
function overlapOf([[x, y], [toX, toY]]: readonly Point[], other: readonly Point[]): number {
  const length = Math.hypot(toX - x, toY - y);
  const [dx, dy] = [(toX - x) / length, (toY - y) / length];
  if (!other.every(([px, py]) => Math.abs((px - x) * dy - (py - y) * dx) < 0.5)) return 0;
  const along = other.map(([px, py]) => (px - x) * dx + (py - y) * dy);
  return Math.min(length, Math.max(...along)) - Math.max(0, Math.min(...along));
}

const multiplier = generate("multiplier", { bits: 6 });

test.each<readonly [string, Circuit, string]>([
  ["a BDD that is cut off", multiplier, `${multiplier.outputs[6]}/0`],
  ...[2, 4, 6, 8].map((seed) => {
    const circuit = oddCircuit(seed, 9, 30);
    return [`the BDD of ${circuit.name}`, circuit, `${circuit.outputs[0]}/1`] as const;
  }),
])("in %s each edge joins its two nodes, and hides no other", async (_, circuit, fault) => {
  const tests = findTestSet(circuit, circuit.findFault(fault), DEFAULT_BUDGET);
  if (typeof tests === "string") throw new Error(tests);
  const { text } = await drawDiagram(tests.diagram, layoutOn(new (loadLayoutWorker())()));
  const edges = elementsOf(text, "path[fill=none]").map((path) => ({
    isDashed: path.getAttribute("stroke-dasharray") !== "none",
    points: Array.from(
      (path.getAttribute("d") ?? "").matchAll(/([\d.]+) ([\d.]+)/g),
      ([, x, y]): Point => [+x, +y],
    ),
  }));

  const nodes = tests.diagram.rows.flatMap((row) => row.nodes);
  const centres = elementsOf(text, 'circle[r="8"]').map(centreOf);
  const ends = new Map<number, string>();
  for (const [k, { low, high }] of nodes.entries()) {
    const [x, y] = centres[k];
    const leaving = edges.filter(({ points: [start] }) => Math.hypot(start[0] - x, start[1] - y) < 1);
    for (const [child, isDashed] of [
      [low, true],
      [high, false],
    ] as const) {
      const end = leaving.find((edge) => edge.isDashed === isDashed)?.points.at(-1);
      expect(end === undefined).toBe(child === 0 && text.includes("missing edges lead to 0"));
      expect(String(end)).toBe(ends.get(child) ?? String(end));
      ends.set(child, String(end));
    }
  }
  expect(new Set(ends.values()).size).toBe(ends.size);

  // The first and the last segment lie under the nodes.
  const segments = edges.flatMap(({ points }, edge) =>
    points.slice(2, -1).map((point, k) => ({ edge, ends: [points[k + 1], point] })),
  );
  const hidden = segments.filter((a) =>
    segments.some((b) => a.edge < b.edge && overlapOf(a.ends, b.ends) > 8),
  );
  expect(hidden).toEqual([]);
});
