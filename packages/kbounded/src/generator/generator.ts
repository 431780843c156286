import {
  type Circuit,
  type Engine,
  type Fault,
  InputError,
  type SearchBudget,
  type SearchEffort,
  type TestGenerator,
  type Verdict,
} from "@symatpg/circuit";
import { checkPartitionOptions, type PartitionOptions, placeNets } from "../classes/blocks.ts";
import { findUncutPartition, MOST_BLOCK_INPUTS, narrowPartition } from "../classes/find-partition.ts";
import { type Partition, partitionOf } from "../classes/partition.ts";
import { type BlockGraph, connectBlocks } from "./blocks.ts";
import { enumerateCutLines } from "./cut-search.ts";
import { FourValuedTables } from "./four-valued.ts";
import { NarrowCircuit } from "./narrow-circuit.ts";
import { TwoValuedTables } from "./two-valued.ts";

/** The tables of all blocks may have this many rows together, of some 8 bytes each. */
const MOST_ROWS = 2 ** 26;
/** With cut lines, tables of 4^k rows are made again and again, so the blocks are small. */
const INPUTS_WHEN_CUTTING = 4;

/** Lee's tables for k-bounded circuits, and Fujiwara's enumeration of cut lines for all others. */
export class KBoundedGenerator implements TestGenerator {
  /** The most inputs of a block, and the number of cut lines. */
  readonly k1: number;
  readonly k2: number;
  readonly #circuit: NarrowCircuit;
  readonly #graph: BlockGraph;
  #twoValued: TwoValuedTables | undefined;
  #fourValued: FourValuedTables | undefined;

  constructor(circuit: Circuit, options: PartitionOptions = {}) {
    checkPartitionOptions(options);
    this.#circuit = new NarrowCircuit(circuit);
    const { netlist } = this.#circuit;
    const partition =
      options.blocks === undefined
        ? ownPartition(this.#circuit, options.blockInputs)
        : givenPartition(circuit, this.#circuit, options.blocks);
    this.#graph = connectBlocks(netlist, partition);
    this.k1 = partition.k;
    this.k2 = partition.cut.length;
  }

  generate(fault: Fault, budget: SearchBudget): Verdict & SearchEffort {
    return this.generateMultiple([fault], budget);
  }

  /** A test for faults that are all present at once, each on a line of its own. */
  generateMultiple(faults: readonly Fault[], budget: SearchBudget): Verdict & SearchEffort {
    const stuck = faults.map((fault) => this.#circuit.locate(fault));
    if (stuck.length === 1 && this.k2 === 0) {
      this.#twoValued ??= new TwoValuedTables(this.#graph);
      const cube = this.#twoValued.test(stuck[0]);
      const verdict: Verdict = cube === undefined ? { status: "redundant" } : { status: "detected", cube };
      return { ...verdict, decisions: 0, backtracks: 0 };
    }
    this.#fourValued ??= new FourValuedTables(this.#graph);
    return enumerateCutLines(this.#graph, this.#fourValued, stuck, budget);
  }
}

export const kboundedEngine: Engine = {
  name: "kbounded",
  prepare: (circuit) => new KBoundedGenerator(circuit),
};

function ownPartition({ netlist }: NarrowCircuit, blockInputs: number | undefined): Partition {
  const uncut = findUncutPartition(netlist);
  const fits = uncut.k <= MOST_BLOCK_INPUTS && 2 ** uncut.k * (netlist.netCount / uncut.k) <= MOST_ROWS;
  return narrowPartition(netlist, uncut, blockInputs ?? (fits ? uncut.k : INPUTS_WHEN_CUTTING));
}

function givenPartition(circuit: Circuit, narrow: NarrowCircuit, blocks: readonly (readonly string[])[]) {
  const { netlist, netOf, buffers } = narrow;
  const blockOf = placeNets(circuit, netlist, blocks, (net) => netOf[net]);
  for (const buffer of buffers) blockOf[buffer] = blockOf[netlist.pinNet[netlist.pinStart[buffer]]];
  const partition = partitionOf(netlist, blockOf);
  if (partition.k <= MOST_BLOCK_INPUTS) return partition;
  throw new InputError(
    `a block has ${partition.k} inputs, and the tables take at most ${MOST_BLOCK_INPUTS}. Split it.`,
  );
}
