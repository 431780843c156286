// Lee, "An effective fault detection method for k-bounded circuits", section III: tables over 0, 1, D and D', for any
// multiple fault in O(4^k m).
import { type Net, NONE } from "@symatpg/circuit";
import { type Block, type BlockGraph, type Link, valueIn } from "./blocks.ts";
import type { Stuck } from "./narrow-circuit.ts";
import { TruthTable } from "./truth-tables.ts";

/** A value or a row in the good circuit and in the faulty one: the first in the low 16 bits, the second above. */
export type Pair = number;

export const pairOf = (good: number, faulty: number): Pair => good | (faulty << 16);
export const goodOf = (pair: Pair): number => pair & 0xffff;
export const faultyOf = (pair: Pair): number => pair >>> 16;

/** One line's values: 0 and 1, which are all that it has where no fault reaches it, then D and D'. */
const LINE_VALUES: readonly Pair[] = [pairOf(0, 0), pairOf(1, 1), pairOf(1, 0), pairOf(0, 1)];
const ROWS_BETWEEN_CHECKS = 2 ** 16;

/** What a block gives in each row. */
interface Columns {
  readonly responses: readonly Uint16Array[];
  /** By the link's index. */
  readonly links: ReadonlyMap<number, Uint16Array>;
  readonly cutNets: ReadonlyMap<Net, Uint16Array>;
}

/** A row of a block that its subtree allows. `shows` if an output there has D or D'. */
interface Witness {
  readonly row: Pair;
  readonly shows: boolean;
}

/** Rows for all blocks that agree on every link, and an output that then has D or D'. */
export interface Solution {
  readonly rows: Int32Array;
  readonly output: Net;
}

/**
 * Each tree of blocks hangs from a root. A block's table has, for each value of the link towards the root, one row
 * that gives it. A cut line that is not held is free at each block that reads it.
 */
export class FourValuedTables {
  /** 1 for each net that a fault reaches. */
  readonly #isReached: Uint8Array;
  readonly #graph: BlockGraph;
  readonly #truth: TruthTable;
  /** Each block after its parent, and the link between them. */
  readonly #order: Block[] = [];
  readonly #toParent: (Link | undefined)[];
  readonly #good: readonly Columns[];
  #faulty: Columns[] = [];
  readonly #held = new Map<Net, Pair>();
  /** Undefined where it has to be made anew. */
  readonly #tables: (Map<Pair, Witness> | undefined)[];

  constructor(graph: BlockGraph) {
    const { blocks, netlist } = graph;
    this.#graph = graph;
    this.#truth = new TruthTable(netlist);
    this.#isReached = new Uint8Array(netlist.netCount);
    this.#good = blocks.map((block) => this.#columnsOf(block, []));
    this.#tables = blocks.map(() => undefined);
    this.#toParent = blocks.map(() => undefined);
    // With the root at the outputs, most tables list only values that some vector gives.
    for (const root of blocks.toSorted((a, b) => b.nets[b.nets.length - 1] - a.nets[a.nets.length - 1])) {
      if (this.#toParent[root.index] === undefined) this.#hang(root);
    }
  }

  /** Starts on a multiple fault, with no line held. */
  inject(faults: readonly Stuck[]): void {
    const { netlist, blocks, blockOf } = this.#graph;
    const isReached = this.#isReached.fill(0);
    for (const { gate } of faults) isReached[gate] = 1;
    netlist.pinNet.forEach((net, pin) => {
      isReached[netlist.pinGate[pin]] |= isReached[net];
    });
    this.#faulty = [...this.#good];
    for (const { gate } of faults)
      this.#faulty[blockOf[gate]] = this.#columnsOf(blocks[blockOf[gate]], faults);
    this.#held.clear();
    this.#tables.fill(undefined);
  }

  valuesOf(net: Net): readonly Pair[] {
    return this.#isReached[net] ? LINE_VALUES : LINE_VALUES.slice(0, 2);
  }

  /** Has a cut net's gate give this value and all its readers take it, or lets it go. */
  hold(net: Net, value: Pair | undefined): void {
    const { pinGate, fanoutStart, fanoutPins } = this.#graph.netlist;
    if (value === undefined) this.#held.delete(net);
    else this.#held.set(net, value);
    this.#discard(net);
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) this.#discard(pinGate[fanoutPins[k]]);
  }

  /** The value that a cut net's gate gives in a solution. */
  drivenValue(net: Net, { rows }: Solution): Pair {
    const index = this.#graph.blockOf[net];
    return lookUp(this.#good[index].cutNets.get(net), this.#faulty[index].cutNets.get(net), rows[index]);
  }

  solve(isOutOfTime: (() => boolean) | undefined): Solution | "none" | "time" {
    const order = this.#order;
    for (let k = order.length - 1; k >= 0; k--) {
      const table = this.#tables[order[k].index] ?? this.#tabulate(order[k], isOutOfTime);
      if (table === undefined) return "time";
      if (table.size === 0) return "none";
      this.#tables[order[k].index] = table;
    }
    const rows = new Int32Array(order.length);
    let output = NONE;
    for (const block of order) {
      const link = this.#toParent[block.index];
      const parent = link === undefined ? block : otherEnd(link, block);
      const value = link === undefined ? 0 : this.#reader(parent, link)(rows[parent.index]);
      rows[block.index] = this.#tables[block.index]?.get(value)?.row ?? 0;
      if (output === NONE) output = this.#showingOutput(block, rows[block.index]);
    }
    return output === NONE ? "none" : { rows, output };
  }

  #hang(root: Block): void {
    const order = this.#order;
    for (let next = order.push(root) - 1; next < order.length; next++) {
      const block = order[next];
      for (const link of this.#childLinks(block)) {
        this.#toParent[otherEnd(link, block).index] = link;
        order.push(otherEnd(link, block));
      }
    }
  }

  #childLinks({ index, incoming, outgoing }: Block): Link[] {
    return incoming.concat(outgoing).filter((link) => link !== this.#toParent[index]);
  }

  #columnsOf(block: Block, faults: readonly Stuck[]): Columns {
    const truth = this.#truth.fill(block, faults);
    const cutNets = Array.from(block.nets).filter((net) => this.#graph.isCut[net]);
    return {
      responses: truth.valueColumns(block.observed),
      links: new Map(block.outgoing.map(({ index, nets }) => [index, truth.values(nets)])),
      cutNets: new Map(cutNets.map((net) => [net, truth.values([net])])),
    };
  }

  /** Discards the table of a net's block, and those that rest on it. */
  #discard(net: Net): void {
    let block = this.#graph.blocks[this.#graph.blockOf[net]];
    while (this.#tables[block.index] !== undefined) {
      this.#tables[block.index] = undefined;
      const link = this.#toParent[block.index];
      if (link !== undefined) block = otherEnd(link, block);
    }
  }

  #tabulate(block: Block, isOutOfTime: (() => boolean) | undefined): Map<Pair, Witness> | undefined {
    const toParent = this.#toParent[block.index];
    const keyOf = toParent === undefined ? () => 0 : this.#reader(block, toParent);
    const children = this.#childLinks(block).map((link) => ({
      read: this.#reader(block, link),
      table: this.#tables[otherEnd(link, block).index],
    }));
    const duties = [...this.#good[block.index].cutNets]
      .filter(([net]) => this.#held.has(net))
      .map(([net, good]) => [good, this.#faulty[block.index].cutNets.get(net), this.#held.get(net)] as const);

    const table = new Map<Pair, Witness>();
    let count = 0;
    const isWhole = forEachRow(this.#choicesOf(block), 0, 0, (row) => {
      if (count++ % ROWS_BETWEEN_CHECKS === 0 && isOutOfTime?.()) return false;
      for (const [good, faulty, value] of duties) if (lookUp(good, faulty, row) !== value) return true;
      const key = keyOf(row);
      const known = table.get(key);
      if (known?.shows) return true;
      let shows = this.#showingOutput(block, row) !== NONE;
      for (const child of children) {
        const witness = child.table?.get(child.read(row));
        if (witness === undefined) return true;
        shows ||= witness.shows;
      }
      if (known === undefined || shows) table.set(key, { row, shows });
      return true;
    });
    return isWhole ? table : undefined;
  }

  /** For each input, or each link from a child, the values that it can have, shifted to its place in a row. */
  #choicesOf({ index, inputs, incoming }: Block): (readonly Pair[])[] {
    const { blockOf } = this.#graph;
    const fromChildren = incoming.filter((link) => link !== this.#toParent[index]);
    const choices: (readonly Pair[])[] = fromChildren.map(({ from, offset }) =>
      Array.from(this.#tables[from.index]?.keys() ?? [], (value) => value << offset),
    );
    inputs.forEach((net, place) => {
      if (fromChildren.some(({ nets }) => nets.includes(net))) return;
      const held = this.#held.get(net);
      const free = held === undefined ? this.valuesOf(net) : [held];
      choices.push((blockOf[net] === index ? LINE_VALUES.slice(0, 2) : free).map((value) => value << place));
    });
    return choices;
  }

  /** What gives a link's value from a row of the block at one of its ends. */
  #reader(block: Block, link: Link): (row: Pair) => Pair {
    if (link.to === block) return (row) => pairOf(valueIn(goodOf(row), link), valueIn(faultyOf(row), link));
    const [good, faulty] = [this.#good, this.#faulty].map((all) => all[block.index].links.get(link.index));
    return (row) => lookUp(good, faulty, row);
  }

  /** An output of the circuit that has D or D' in this row of its block, or `NONE`. */
  #showingOutput({ index, observed }: Block, row: Pair): Net {
    const good = this.#good[index].responses;
    const faulty = this.#faulty[index].responses;
    for (let k = 0; k < good.length; k++) {
      const differing = good[k][goodOf(row)] ^ faulty[k][faultyOf(row)];
      if (differing !== 0) return observed[16 * k + 31 - Math.clz32(differing)];
    }
    return NONE;
  }
}

function otherEnd({ from, to }: Link, block: Block): Block {
  return from === block ? to : from;
}

function lookUp(good: Uint16Array | undefined, faulty: Uint16Array | undefined, row: Pair): Pair {
  return pairOf(good?.[goodOf(row)] ?? 0, faulty?.[faultyOf(row)] ?? 0);
}

/** Visits each way to take one of every list from `next` on, until `visit` gives false. */
function forEachRow(
  choices: readonly (readonly Pair[])[],
  next: number,
  row: Pair,
  visit: (row: Pair) => boolean,
): boolean {
  if (next === choices.length) return visit(row);
  for (const value of choices[next]) if (!forEachRow(choices, next + 1, row | value, visit)) return false;
  return true;
}
