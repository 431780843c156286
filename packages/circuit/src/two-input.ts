import { familyOf, Gate, inversionOf } from "./gate.ts";
import { type Fault, type Lines, lineOf, stuckValueOf } from "./lines.ts";
import { linkNetlist, type Netlist, NONE } from "./netlist.ts";
import { findDepths, findDominators } from "./structure.ts";

/**
 * A circuit redrawn for the kernels, with AND and XOR nodes of two inputs and inversions on the edges. Wide gates
 * become balanced trees, and most buffers and inverters vanish, but every line keeps a site for its faults.
 *
 * The inputs come first, then the constant 1, then the other nodes in topological order. A literal is twice a
 * node, plus 1 if it is inverted. A buffer is an AND with the constant on its right, and each output is a buffer
 * that feeds nothing. This is plain data.
 */
export interface TwoInputGraph {
  readonly nodeCount: number;
  /** Also the index of the constant. */
  readonly inputCount: number;
  readonly isXor: Uint8Array;
  /** The literals that node `n` reads are at `2n` and `2n + 1`. */
  readonly operands: Int32Array;
  /** Node `n` is read by the nodes in `fanouts` from `fanoutStart[n]` on. Those that reach no output are left out. */
  readonly fanoutStart: Int32Array;
  readonly fanouts: Int32Array;
  /** As `findDominators` gives them. */
  readonly dominator: Int32Array;
  /** The node in each output column. */
  readonly outputs: Int32Array;
  readonly literalOfNet: Int32Array;
  /** The site of each line's stuck-at-0 fault. */
  readonly siteOfLine: Int32Array;
}

/**
 * A fault in the graph: `8 * node + 2 * place + value`. The place is 0 for the node's output, and 1 or 2 for its
 * left or right pin. The value is that of the node which drives the place, before any inversion on the edge.
 */
export type Site = number;

export function siteOf(graph: TwoInputGraph, fault: Fault): Site {
  return graph.siteOfLine[lineOf(fault)] ^ stuckValueOf(fault);
}

const LEFT_PIN = 2;
const RIGHT_PIN = 4;

const graphs = new WeakMap<Lines, TwoInputGraph>();

/** The graph of a circuit, which is drawn once. */
export function twoInputGraph(netlist: Netlist, lines: Lines): TwoInputGraph {
  const graph = graphs.get(lines) ?? new Drawing(netlist).finish(lines);
  graphs.set(lines, graph);
  return graph;
}

class Drawing {
  readonly #netlist: Netlist;
  readonly #one: number;
  readonly #isXor: Uint8Array;
  readonly #operands: Int32Array;
  readonly #literalOfNet: Int32Array;
  /** `NONE` for a net that is only one branch of its node, and for the pin of a gate that vanished. */
  readonly #siteOfNet: Int32Array;
  readonly #siteOfPin: Int32Array;
  #nodeCount: number;

  constructor(netlist: Netlist) {
    const most = netlist.netCount + netlist.pinNet.length + netlist.outputs.length + 1;
    this.#netlist = netlist;
    this.#one = 2 * netlist.inputCount;
    this.#isXor = new Uint8Array(most);
    this.#operands = new Int32Array(2 * most);
    this.#literalOfNet = new Int32Array(netlist.netCount);
    this.#siteOfNet = new Int32Array(netlist.netCount).fill(NONE);
    this.#siteOfPin = new Int32Array(netlist.pinNet.length).fill(NONE);
    this.#nodeCount = netlist.inputCount + 1;
  }

  finish(lines: Lines): TwoInputGraph {
    const { inputCount } = this.#netlist;
    const outputs = this.#drawNets();
    const siteOfLine = this.#placeLines(lines, outputs);
    const nodeCount = this.#nodeCount;
    const operands = this.#operands.slice(0, 2 * nodeCount);
    const isXor = this.#isXor.slice(0, nodeCount);
    const links = link(operands, inputCount, outputs);
    const literalOfNet = this.#literalOfNet;
    return { nodeCount, inputCount, isXor, operands, outputs, literalOfNet, siteOfLine, ...links };
  }

  /** Draws each net, with its outputs right behind it, and returns the node of each column. */
  #drawNets(): Int32Array {
    const { netCount, outputs, flipFlopCount, fanoutStart } = this.#netlist;
    const sinks = new Int32Array(netCount);
    const nextColumn = new Int32Array(outputs.length);
    const firstColumn = new Int32Array(netCount).fill(NONE);
    for (let column = outputs.length - 1; column >= 0; column--) {
      nextColumn[column] = firstColumn[outputs[column]];
      firstColumn[outputs[column]] = column;
      sinks[outputs[column]]++;
    }
    const nodes = new Int32Array(outputs.length);
    for (const net of coneByCone(this.#netlist)) {
      sinks[net] += fanoutStart[net + 1] - fanoutStart[net];
      this.#drawNet(net, sinks);
      for (let column = firstColumn[net]; column !== NONE; column = nextColumn[column]) {
        const isListedAgain = column !== firstColumn[net] && column < outputs.length - flipFlopCount;
        nodes[column] = isListedAgain
          ? nodes[firstColumn[net]]
          : this.#add(this.#literalOfNet[net], this.#one);
      }
    }
    return nodes;
  }

  #drawNet(net: number, sinks: Int32Array): void {
    const { gates, pinStart, pinNet } = this.#netlist;
    const gate = gates[net];
    const pin = pinStart[net];
    const pinCount = pinStart[net + 1] - pin;
    let literal: number;
    if (gate === Gate.Input) literal = 2 * net;
    else if (pinCount === 0) literal = 2 * this.#add(this.#one ^ 1, this.#one);
    else if (pinCount > 1) {
      const isOr = Number(familyOf(gate) === Gate.Or);
      literal = this.#drawTree(pin, pin + pinCount, familyOf(gate) === Gate.Xor, isOr) ^ isOr;
    } else {
      const source = pinNet[pin];
      const takesAll = sinks[source] === 1 && this.#siteOfNet[source] !== NONE;
      literal = this.#literalOfNet[source];
      if (!takesAll && sinks[net] === 1) {
        this.#literalOfNet[net] = literal ^ inversionOf(gate);
        return;
      }
      // Between two fan-outs, only a node of its own can tell a buffer's faults from the stem's.
      if (!takesAll) literal = 2 * this.#add(literal & ~1, this.#one) + (literal & 1);
    }
    this.#literalOfNet[net] = literal ^ inversionOf(gate);
    this.#siteOfNet[net] = 8 * (literal >> 1);
  }

  #drawTree(from: number, to: number, isXor: boolean, inversion: number): number {
    if (to - from === 1) return this.#literalOfNet[this.#netlist.pinNet[from]] ^ inversion;
    const middle = (from + to) >> 1;
    const left = this.#drawTree(from, middle, isXor, inversion);
    const node = this.#add(left, this.#drawTree(middle, to, isXor, inversion));
    this.#isXor[node] = Number(isXor);
    if (middle - from === 1) this.#siteOfPin[from] = 8 * node + LEFT_PIN;
    if (to - middle === 1) this.#siteOfPin[middle] = 8 * node + RIGHT_PIN;
    return 2 * node;
  }

  #add(left: number, right: number): number {
    this.#operands[2 * this.#nodeCount] = left;
    this.#operands[2 * this.#nodeCount + 1] = right;
    return this.#nodeCount++;
  }

  #placeLines(lines: Lines, outputNodes: Int32Array): Int32Array {
    const { netCount, outputs, pinStart, fanoutStart, fanoutPins } = this.#netlist;
    const siteOfNet = this.#siteOfNet;
    const siteOfPin = this.#siteOfPin;
    outputs.forEach((net, column) => {
      if (siteOfNet[net] === NONE) siteOfNet[net] = 8 * outputNodes[column] + LEFT_PIN;
    });
    for (let net = netCount - 1; net >= 0; net--) {
      if (siteOfNet[net] === NONE) siteOfNet[net] = siteOfPin[fanoutPins[fanoutStart[net]]];
      if (pinStart[net + 1] - pinStart[net] === 1) siteOfPin[pinStart[net]] = siteOfNet[net];
    }
    const siteOfLine = new Int32Array(lines.count);
    for (let line = 0; line < lines.count; line++) {
      const net = lines.net[line];
      let site = siteOfNet[net];
      if (lines.pin[line] !== NONE) site = siteOfPin[lines.pin[line]];
      else if (lines.column[line] !== NONE) site = 8 * outputNodes[lines.column[line]] + LEFT_PIN;
      siteOfLine[line] = site + (this.#literalOfNet[net] & 1);
    }
    return siteOfLine;
  }
}

/**
 * A topological order that finishes each output's cone before it starts the next, the shallowest first. A change that
 * is followed in this order meets an output early, and often needs to be followed no further.
 */
function coneByCone(netlist: Netlist): Int32Array {
  const { netCount, inputCount, outputs, pinStart, pinNet } = netlist;
  const depth = findDepths(netlist);
  const order = new Int32Array(netCount);
  const nextPin = pinStart.slice();
  const isPlaced = new Uint8Array(netCount);
  const stack = new Int32Array(netCount);
  let count = 0;
  function place(root: number): void {
    stack[0] = root;
    for (let top = isPlaced[root] ? -1 : 0; top >= 0; ) {
      const net = stack[top];
      if (nextPin[net] < pinStart[net + 1]) {
        const source = pinNet[nextPin[net]++];
        if (!isPlaced[source]) stack[++top] = source;
      } else {
        isPlaced[net] = 1;
        order[count++] = net;
        top--;
      }
    }
  }
  for (let input = 0; input < inputCount; input++) place(input);
  for (const output of outputs.toSorted((a, b) => depth[a] - depth[b])) place(output);
  for (let net = inputCount; count < netCount; net++) place(net);
  return order;
}

/** The fan-outs and dominators of the nodes. The constant gets none, as it never changes. */
function link(operands: Int32Array, inputCount: number, outputs: Int32Array) {
  const nodeCount = operands.length / 2;
  const isLive = new Uint8Array(nodeCount);
  for (const node of outputs) isLive[node] = 1;
  for (let node = nodeCount - 1; node > inputCount; node--) {
    isLive[operands[2 * node] >> 1] |= isLive[node];
    isLive[operands[2 * node + 1] >> 1] |= isLive[node];
  }
  const pinStart = new Int32Array(nodeCount + 1);
  const pinNet = new Int32Array(operands.length);
  let pins = 0;
  for (let pin = 2 * inputCount + 2; pin < operands.length; pin++) {
    if (isLive[pin >> 1] && operands[pin] >> 1 !== inputCount) pinNet[pins++] = operands[pin] >> 1;
    pinStart[(pin >> 1) + 1] = pins;
  }
  const core = { names: [], gates: isLive, inputCount, outputs, flipFlopCount: 0, pinStart };
  const linked = linkNetlist({ ...core, pinNet: pinNet.subarray(0, pins) });
  const { fanoutStart, fanoutPins, pinGate } = linked;
  return { fanoutStart, fanouts: fanoutPins.map((pin) => pinGate[pin]), dominator: findDominators(linked) };
}
