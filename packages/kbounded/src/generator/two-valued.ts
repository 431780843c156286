// Lee, "An effective fault detection method for k-bounded circuits", section II: a single fault in O(2^k m).
import { NONE } from "@symatpg/circuit";
import { type Block, type BlockGraph, inSignalOrder, type Link, valueIn } from "./blocks.ts";
import type { Stuck } from "./narrow-circuit.ts";
import { TruthTable } from "./truth-tables.ts";

const [ZERO, UNKNOWN] = [48, 45];

interface BlockTable {
  /** The rows that some vector gives. */
  readonly rows: Uint16Array;
  /** For each row, the circuit's outputs in the block. */
  readonly responses: readonly Uint16Array[];
  /** Two rows are in one set if no output of the circuit can tell them apart. */
  readonly setOf: Uint16Array;
}

interface LinkTable {
  /** For each row of the driving block, the link's value. */
  readonly values: Uint16Array;
  /** For each value, a row of the driving block that gives it, or `NONE`. Followed back, it is Lee's PI vector. */
  readonly witness: Int32Array;
  /** Lee's input partition: two values are in one set if no output of the circuit can tell them apart. */
  readonly setOf: Uint16Array;
}

/** A link whose good and faulty values lie in different sets. */
interface Effect {
  readonly link: Link;
  readonly good: number;
  readonly faulty: number;
}

/** The tables of a circuit with no cut lines. They serve every single fault, and a search never backtracks. */
export class TwoValuedTables {
  readonly #graph: BlockGraph;
  readonly #truth: TruthTable;
  readonly #blocks: BlockTable[];
  readonly #links: LinkTable[];

  constructor(graph: BlockGraph) {
    this.#graph = graph;
    this.#truth = new TruthTable(graph.netlist);
    this.#blocks = new Array(graph.blocks.length);
    this.#links = new Array(graph.links.length);
    const order = inSignalOrder(graph);
    for (const block of order) this.#setVectors(block);
    for (const block of order.reverse()) this.#partitionVectors(block);
  }

  /** A cube that detects the fault, or nothing if it is redundant. */
  test(fault: Stuck): string | undefined {
    const { blocks, blockOf, netlist } = this.#graph;
    const site = blocks[blockOf[fault.gate]];
    const excited = this.#excite(site, fault);
    if (excited === undefined) return undefined;
    const cube = new Uint8Array(netlist.inputCount).fill(UNKNOWN);
    this.#justify(site, excited.row, undefined, cube);
    for (let { effect } = excited; effect !== undefined; ) {
      const { row, effect: onward } = this.#propagate(effect);
      this.#justify(effect.link.to, row, effect.link, cube);
      effect = onward;
    }
    return new TextDecoder().decode(cube);
  }

  /** Lee's SetVector. The incoming links come from disjoint subtrees, so their values combine freely. */
  #setVectors(block: Block): void {
    const truth = this.#truth.fill(block);
    const rowCount = 1 << block.inputs.length;
    let rows = new Uint16Array(rowCount);
    for (let row = 0; row < rowCount; row++) rows[row] = row;
    for (const link of block.incoming) {
      const { witness } = this.#links[link.index];
      if (witness.includes(NONE)) rows = rows.filter((row) => witness[valueIn(row, link)] !== NONE);
    }
    const responses = truth.valueColumns(block.observed);
    this.#blocks[block.index] = { rows, responses, setOf: new Uint16Array(rowCount) };
    for (const { index, nets } of block.outgoing) {
      const values = truth.values(nets);
      const witness = new Int32Array(1 << nets.length).fill(NONE);
      for (let k = rows.length - 1; k >= 0; k--) witness[values[rows[k]]] = rows[k];
      this.#links[index] = { values, witness, setOf: new Uint16Array(witness.length) };
    }
  }

  /** Lee's PartitionVector, from the outputs back. A faulty value may be one that no vector gives, so all count. */
  #partitionVectors(block: Block): void {
    const { rows, responses, setOf } = this.#blocks[block.index];
    const rowSets = new Refinement(setOf);
    for (const response of responses) rowSets.splitBy((row) => response[row]);
    for (const { index } of block.outgoing) {
      const link = this.#links[index];
      rowSets.splitBy((row) => link.setOf[link.values[row]]);
    }
    for (const link of block.incoming) {
      const valueSets = new Refinement(this.#links[link.index].setOf);
      const held = valueIn(rows[0], link);
      // Each value of the block's other inputs occurs once among the rows in which this link has one value.
      for (let k = 0; k < rows.length && !valueSets.isFinest; k++) {
        if (valueIn(rows[k], link) !== held) continue;
        valueSets.splitBy((value) => setOf[withValue(rows[k], link, value)]);
      }
    }
  }

  /** Finds a row under which the fault shows at an output of its block, or starts an effect that can reach one. */
  #excite(site: Block, fault: Stuck): { row: number; effect?: Effect } | undefined {
    const { rows, responses } = this.#blocks[site.index];
    const truth = this.#truth.fill(site, [fault]);
    for (const row of rows) {
      const shows = (net: number, k: number) =>
        truth.bit(net, row) !== ((responses[k >> 4][row] >> (k & 15)) & 1);
      if (site.observed.some(shows)) return { row };
      const effect = this.#effectOf(site, row, (link) => truth.value(link.nets, row));
      if (effect !== undefined) return { row, effect };
    }
    return undefined;
  }

  /** Finds the row that takes an effect through the next block. The partition says that there is one. */
  #propagate({ link, good, faulty }: Effect): { row: number; effect?: Effect | undefined } {
    const { rows, responses, setOf } = this.#blocks[link.to.index];
    let k = 0;
    while (setOf[withValue(rows[k], link, good)] === setOf[withValue(rows[k], link, faulty)]) k++;
    const [row, faultyRow] = [withValue(rows[k], link, good), withValue(rows[k], link, faulty)];
    if (responses.some((response) => response[row] !== response[faultyRow])) return { row };
    return { row, effect: this.#effectOf(link.to, row, ({ index }) => this.#links[index].values[faultyRow]) };
  }

  #effectOf(block: Block, row: number, faultyValueOf: (link: Link) => number): Effect | undefined {
    for (const link of block.outgoing) {
      const { values, setOf } = this.#links[link.index];
      const faulty = faultyValueOf(link);
      if (setOf[values[row]] !== setOf[faulty]) return { link, good: values[row], faulty };
    }
    return undefined;
  }

  /** Writes the inputs that give a block this row, but for those behind the link `settled`. */
  #justify(first: Block, firstRow: number, settled: Link | undefined, cube: Uint8Array): void {
    const blocks = [first];
    const rows = [firstRow];
    for (let next = 0; next < blocks.length; next++) {
      const { nets, incoming } = blocks[next];
      for (let k = 0; k < nets.length && nets[k] < cube.length; k++)
        cube[nets[k]] = ZERO + ((rows[next] >> k) & 1);
      for (const link of incoming) {
        if (link === settled) continue;
        blocks.push(link.from);
        rows.push(this.#links[link.index].witness[valueIn(rows[next], link)]);
      }
    }
  }
}

function withValue(row: number, link: Link, value: number): number {
  return row ^ ((valueIn(row, link) ^ value) << link.offset);
}

/** Splits the sets of at most 65,536 items, which start in one. */
class Refinement {
  readonly #setOf: Uint16Array;
  #count = 1;

  constructor(setOf: Uint16Array) {
    this.#setOf = setOf;
  }

  get isFinest(): boolean {
    return this.#count === this.#setOf.length;
  }

  /** Items stay together only if they have the same key, of 16 bits. */
  splitBy(keyOf: (item: number) => number): void {
    if (this.isFinest) return;
    const setOf = this.#setOf;
    const sets = new Map<number, number>();
    for (let item = 0; item < setOf.length; item++) {
      const key = (setOf[item] << 16) | keyOf(item);
      const set = sets.get(key);
      setOf[item] = set ?? sets.size;
      if (set === undefined) sets.set(key, sets.size);
    }
    this.#count = sets.size;
  }
}
