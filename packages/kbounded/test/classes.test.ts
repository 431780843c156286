import {
  type Circuit,
  CircuitBuilder,
  faninsOf,
  fanoutsOf,
  Gate,
  InputError,
  Random,
} from "@symatpg/circuit";
import { generate } from "@symatpg/generators";
import fc from "fast-check";
import { expect, test } from "vitest";
import { example, oddCircuit, smallCircuits } from "../../../test/support/circuits.ts";
import { allVectors, respond } from "../../../test/support/respond.ts";
import { partition } from "../src/classes/blocks.ts";
import { info } from "../src/info.ts";

const plainCircuits = fc
  .tuple(fc.nat(), fc.integer({ min: 2, max: 30 }), fc.integer({ min: 1, max: 80 }))
  .map(([seed, inputs, gates]) => oddCircuit(seed, inputs, gates, { cells: false }));

/** With so many outputs, reconvergence is found by another method. */
const wideCircuits = fc
  .nat()
  .map((seed) => generate("random", { inputs: 600, gates: 1000, outputs: 950, seed }));

/** Checks a partition against the definition. */
function expectBounded(circuit: Circuit, blockInputs?: number): void {
  const { names, inputCount } = circuit.netlist;
  const { blocks, cutLines, k } = partition(circuit, { blockInputs });
  expect(blocks.flat().sort()).toEqual(names.toSorted());
  const blockOf = new Map(blocks.flatMap((block, index) => block.map((name) => [name, index])));
  const links = new Set<string>();
  const widths = blocks.map((block, index) => {
    const nets = block.map((name) => names.indexOf(name));
    const read = new Set(nets.flatMap((net) => [...faninsOf(circuit.netlist, net)].map((f) => names[f])));
    const foreign = [...read].filter((name) => blockOf.get(name) !== index);
    for (const name of foreign) if (!cutLines.includes(name)) links.add(`${blockOf.get(name)} ${index}`);
    return foreign.length + nets.filter((net) => net < inputCount).length;
  });
  expect(k).toBe(Math.max(...widths));
  expect(widths.filter((width, index) => width > (blockInputs ?? 16) && blocks[index].length > 1)).toEqual(
    [],
  );
  let tree = blocks.map((_, index) => index);
  for (const link of links) {
    const [from, to] = link.split(" ").map((block) => tree[Number(block)]);
    expect(from).not.toBe(to);
    tree = tree.map((label) => (label === from ? to : label));
  }
}

/** The same circuit with its inputs and gates declared in random order. */
function shuffled({ netlist, outputs, inputs }: Circuit): Circuit {
  const random = new Random(1);
  const builder = new CircuitBuilder("shuffled");
  for (const name of random.shuffled(inputs)) builder.input(name);
  for (const net of random.shuffled(netlist.gates.keys())) {
    const fanins = Array.from(faninsOf(netlist, net), (fanin) => netlist.names[fanin]);
    if (net >= inputs.length) builder.gate(netlist.names[net], netlist.gates[net] as Gate, fanins);
  }
  for (const name of outputs) builder.output(name);
  return builder.build();
}

function blocksByPrefix({ netlist }: Circuit): string[][] {
  const gates = netlist.names.slice(netlist.inputCount);
  const prefixOf = (name: string) => name.split("_")[0];
  return [...new Set(gates.map(prefixOf))].map((prefix) => gates.filter((name) => prefixOf(name) === prefix));
}

test("a partition is a forest of blocks with k inputs once its lines are cut", () => {
  fc.assert(
    fc.property(plainCircuits, fc.constantFrom(undefined, 2, 3, 5, 8), (circuit, k) =>
      expectBounded(circuit, k),
    ),
    { seed: 1, numRuns: 150 },
  );
});

test("a partition names no net inside a cell, and is taken back as it is", () => {
  fc.assert(
    fc.property(smallCircuits, (circuit) => {
      const found = partition(circuit, { blockInputs: 3 });
      expect([...circuit.lines, ...circuit.leftOut]).toEqual(expect.arrayContaining(found.blocks.flat()));
      expect(partition(circuit, { blocks: found.blocks }).k).toBe(found.k);
    }),
    { seed: 1 },
  );
});

test.each<readonly [Circuit, number]>([
  [generate("adder", { bits: 64 }), 3],
  [generate("parity", { bits: 64 }), 2],
  [generate("array", { columns: 40, bits: 3 }), 4],
  [generate("array", { rows: 4, columns: 40, bits: 2 }), 9],
  ...[4, 5, 7, 10].map((k) => [generate("kbounded", { blockInputs: k, blocks: 40 }), k] as const),
])("the bound of regular circuit %# is found, and a near one if its gates are shuffled", (circuit, k) => {
  expect(info(circuit)).toMatchObject({ k: expect.toSatisfy((found) => found <= k), k2: 0 });
  expect(info(shuffled(circuit)).k).toBeLessThanOrEqual(2 * k);
  expectBounded(shuffled(circuit));
});

test("Fujiwara's arrays are (a + b, 0), (ak + b, 0) and (ak + b, ak - a)-bounded", () => {
  const classOf = (rows: number, feedback: boolean) => {
    const circuit = generate("array", { rows, columns: 12, bits: 2, feedback });
    const { k1, k2 } = info(circuit, { blocks: blocksByPrefix(circuit) });
    return [k1, k2];
  };
  expect([classOf(1, false), classOf(4, false), classOf(4, true)]).toEqual([
    [3, 0],
    [9, 0],
    [9, 6],
  ]);
});

test("an enable line is the one to cut", () => {
  const builder = new CircuitBuilder("enabled");
  let carry = builder.input("start");
  const enable = builder.input("enable");
  for (let cell = 0; cell < 50; cell++) {
    const addend = builder.gate(`a${cell}`, Gate.And, [enable, builder.input(`x${cell}`)]);
    builder.output(builder.gate(`s${cell}`, Gate.Xor, [addend, carry]));
    carry = builder.gate(`c${cell}`, Gate.And, [addend, carry]);
  }
  builder.output(carry);
  expect(partition(builder.build(), { blockInputs: 2 })).toMatchObject({ k: 2, cutLines: ["enable"] });
});

test("stems and reconvergent stems are those that a plain search finds", () => {
  fc.assert(
    fc.property(
      fc.oneof({ arbitrary: plainCircuits, weight: 30 }, { arbitrary: wideCircuits, weight: 1 }),
      (circuit) => {
        const { netlist } = circuit;
        const cones: Set<number>[] = [];
        let reconvergent = 0;
        for (let net = netlist.netCount - 1; net >= 0; net--) {
          const reached = [...fanoutsOf(netlist, net)].flatMap((pin) => [...cones[netlist.pinGate[pin]]]);
          cones[net] = new Set([net, ...reached]);
          if (cones[net].size <= reached.length) reconvergent++;
        }
        const stems = new Set(
          circuit.lines.filter((line) => line.includes("->")).map((line) => line.split("->")[0]),
        );
        expect(info(circuit)).toMatchObject({ stems: stems.size, reconvergentStems: reconvergent });
      },
    ),
    { seed: 1, numRuns: 200 },
  );
});

test("no more inputs are called unate than simulation allows", () => {
  fc.assert(
    fc.property(smallCircuits, (circuit) => {
      const moves = circuit.inputs.map((_, input) =>
        allVectors(circuit).flatMap((vector) => {
          const [low, high] = [0, 1].map((bit) =>
            respond(circuit, vector.slice(0, input) + bit + vector.slice(input + 1)),
          );
          return [...low].map((bit, column) => bit + high[column]);
        }),
      );
      const { positive, negative, unused } = info(circuit).unateness;
      expect(positive + unused).toBeLessThanOrEqual(moves.filter((all) => !all.includes("10")).length);
      expect(negative + unused).toBeLessThanOrEqual(moves.filter((all) => !all.includes("01")).length);
    }),
    { seed: 1, numRuns: 40 },
  );
});

test("a decoder's inputs are unate in each of its 64 outputs", () => {
  const builder = new CircuitBuilder("decoder");
  const bits = [0, 1, 2, 3, 4, 5].map((bit) => [
    builder.gate(`n${bit}`, Gate.Not, [`x${bit}`]),
    builder.input(`x${bit}`),
  ]);
  for (let word = 0; word < 64; word++) {
    builder.output(
      builder.gate(
        `y${word}`,
        Gate.And,
        bits.map((literals, bit) => literals[(word >> bit) & 1]),
      ),
    );
  }
  expect(info(builder.build())).toMatchObject({
    unateness: { mixed: 6, binate: 0 },
    class: "reconvergence-free",
  });
});

test("the papers' circuits fall in their classes", () => {
  expect(info(example("lee-harlow-tree"))).toMatchObject({
    class: "fan-out-free",
    fanoutFreeRegions: 1,
    largestRegion: 5,
    unateness: { positive: 6 },
  });
  expect(info(example("lee-harlow-and-or")).class).toBe("two-level");
  expect(info(example("lee-harlow-or-and")).class).toBe("two-level");
  expect(info(example("koh-kim-fig3"))).toMatchObject({ class: "k-bounded", k: 2, fanoutFreeRegions: 3 });
  expect(info(generate("multiplier", { bits: 12 })).class).toBe("(k1, k2)-bounded");
});

test("a partition that does not hold each gate once is refused", () => {
  const circuit = example("koh-kim-fig1");
  const refusal = (blocks: string[][]) => () => partition(circuit, { blocks });
  expect(refusal([["s"], ["ns", "p", "q"]])).toThrow('leaves out gate "f"');
  expect(refusal([["s"], ["s"]])).toThrow('"s" twice');
  expect(refusal([["nss"]])).toThrow(InputError);
  expect(() => partition(circuit, { blockInputs: 1 })).toThrow(InputError);
});
