// Lee and Harlow, "Minimum test sets for fan-out free networks and two-level networks", section 2: MTFF.
import {
  type Circuit,
  controllingValueOf,
  type Fault,
  faultOn,
  inversionOf,
  type Net,
  NONE,
} from "@symatpg/circuit";
import { isStem, nameOfGate } from "@symatpg/kbounded";
import { coneOf } from "@symatpg/multiple";

const ZERO = 48;
const NEVER = 2 ** 31 - 1;

/** A literal, or a gate with its inversions pushed down to the literals. */
interface Node {
  /** For a literal, its input, and 1 if it is complemented. */
  readonly input: Net;
  readonly inversion: number;
  /** The value that one child alone gives to a gate: 0 for AND and 1 for OR. */
  readonly controlling: number;
  readonly children: Node[];
  /** The number of tests under which the node is 0, and 1. */
  readonly tests: [number, number];
}

/**
 * The paper lists, for each primary gate, the product that opens its path with *all* literals of the side inputs,
 * and then covers that list. In a tree the cover can be read off. Tests in which a gate has its controlling value
 * need one child at a time, so they add up. In the others every child takes part, so the longest list decides.
 *
 * No multiple fault escapes: if an AND passes, no child is stuck at 0, so each is 1 when all its literals are,
 * and so each child's tests are seen at the gate just as they would be at the child.
 */
export class FanoutFreeTests {
  readonly #circuit: Circuit;
  readonly #roots: readonly Node[];
  #schedules: Schedule[][] | undefined;

  /** The tests of a circuit, or a clause that says why it is not in the class. */
  static of(circuit: Circuit): FanoutFreeTests | string {
    const { netlist } = circuit;
    const { inputCount, gates, pinStart, pinNet } = netlist;
    const readers = new Uint8Array(netlist.netCount);
    for (const net of new Set(netlist.outputs)) readers[net] = 1;
    for (const net of coneOf(netlist, [...circuit.outputs.keys()]).reverse()) {
      const pins = pinStart[net + 1] - pinStart[net];
      if (readers[net] > 1 || isStem(circuit, net)) return `${nameOfGate(netlist, net)} has fan-out`;
      if (net < inputCount && circuit.lineTable.ofNet[net] === NONE)
        return `${nameOfGate(netlist, net)} has no faults`;
      if (net >= inputCount && pins !== 1 && (pins === 0 || controllingValueOf(gates[net]) < 0)) {
        return `${nameOfGate(netlist, net)} has ${pins === 0 ? "a constant" : "an XOR"}`;
      }
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
        readers[pinNet[pin]] = Math.min(2, readers[pinNet[pin]] + 1);
      }
    }
    return new FanoutFreeTests(circuit);
  }

  private constructor(circuit: Circuit) {
    const { gates, pinStart, pinNet, outputs } = circuit.netlist;
    const pending: { net: Net; inversion: number; node: Node }[] = [];
    function nodeOf(net: Net, inversion: number): Node {
      for (; pinStart[net + 1] - pinStart[net] === 1; net = pinNet[pinStart[net]])
        inversion ^= inversionOf(gates[net]);
      inversion ^= inversionOf(gates[net]);
      const controlling = controllingValueOf(gates[net]) ^ inversion;
      const node: Node = { input: net, inversion, controlling, children: [], tests: [1, 1] };
      pending.push({ net, inversion, node });
      return node;
    }
    this.#circuit = circuit;
    this.#roots = Array.from(new Set(outputs), (net) => nodeOf(net, 0));
    for (const { net, inversion, node } of pending) {
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++)
        node.children.push(nodeOf(pinNet[pin], inversion));
    }
    for (const { node } of pending.reverse()) {
      const { children, controlling, tests } = node;
      if (children.length === 0) continue;
      tests[controlling] = children.reduce((sum, child) => sum + child.tests[controlling], 0);
      tests[1 - controlling] = longest(children, (child) => child.tests[1 - controlling]).tests[
        1 - controlling
      ];
    }
  }

  /** The size of a minimum set. Trees of different outputs are tested side by side. */
  get size(): number {
    return sizeOf(longest(this.#roots, sizeOf));
  }

  /** The pattern of that number: first the paper's T(not Z), then its T(Z). */
  pattern(index: number): string {
    const vector = new Uint8Array(this.#circuit.inputs.length).fill(ZERO);
    this.#schedules ??= this.#roots.map((root) => [new Schedule(root, 0), new Schedule(root, 1)]);
    this.#roots.forEach(({ tests }, tree) => {
      const value = Number(index >= tests[0]);
      this.#schedules?.[tree][value].assign(index - value * tests[0], vector);
    });
    return new TextDecoder().decode(vector);
  }

  /** As many faults as there are patterns, of which no two share a test. */
  witness(): Fault[] {
    const root = longest(this.#roots, sizeOf);
    return [0, 1].flatMap((value) => {
      const faults: Fault[] = [];
      const pending = [root];
      for (const { children, controlling, input, inversion } of pending) {
        if (children.length === 0)
          faults.push(faultOn(this.#circuit.lineTable.ofNet[input], 1 ^ value ^ inversion));
        else if (controlling !== value) pending.push(longest(children, ({ tests }) => tests[value]));
        else for (const child of children) pending.push(child);
      }
      return faults;
    });
  }
}

/**
 * When each literal of a tree has `value`, among the tests in which the root has it. That is one run of tests: a gate
 * hands a stretch of its tests to each child, or all of them to every child. A child that has run out of tests keeps
 * its last one, so its run may go on to the end of its parent's. Outside its run a literal is on a side input.
 */
class Schedule {
  /** For each literal: its input, the first test of its run, the test after that run, and the input's value in it. */
  readonly #runs: Int32Array;

  constructor(root: Node, value: number) {
    const runs: number[] = [];
    const pending = [{ node: root, first: 0, end: NEVER }];
    for (const { node, first, end } of pending) {
      if (node.children.length === 0) runs.push(node.input, first, end, value ^ node.inversion);
      let next = first;
      node.children.forEach((child, k) => {
        const isLast = node.controlling !== value || k === node.children.length - 1;
        pending.push({ node: child, first: next, end: isLast ? end : next + child.tests[value] });
        if (!isLast) next += child.tests[value];
      });
    }
    this.#runs = new Int32Array(runs);
  }

  assign(test: number, vector: Uint8Array): void {
    const runs = this.#runs;
    for (let k = 0; k < runs.length; k += 4) {
      vector[runs[k]] = ZERO + (runs[k + 3] ^ Number(test < runs[k + 1] || test >= runs[k + 2]));
    }
  }
}

function sizeOf({ tests }: Node): number {
  return tests[0] + tests[1];
}

function longest(nodes: readonly Node[], lengthOf: (node: Node) => number): Node {
  return nodes.reduce((best, node) => (lengthOf(node) > lengthOf(best) ? node : best));
}
