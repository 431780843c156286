import type { Circuit } from "@symatpg/circuit";
import { fanoutsOf, InputError, isHidden, type Net, type Netlist, NONE, suggest } from "@symatpg/circuit";

import { checkOptions, Is } from "@symatpg/jobs";
import { findUncutPartition, MOST_BLOCK_INPUTS, narrowPartition } from "./find-partition.ts";
import { groupByKey, membersOf } from "./groups.ts";
import { type Partition, partitionOf } from "./partition.ts";
import { wiringOf } from "./wiring.ts";

export interface PartitionOptions {
  /** Your own partition: each block as the names of its gates. An input that is left out joins its first reader. */
  readonly blocks?: readonly (readonly string[])[] | undefined;
  /** The most inputs of a block, from 2 to 16. Default: up to 16 if no line need then be cut, and else 8. */
  readonly blockInputs?: number | undefined;
}

/** A circuit in blocks, which shows that it is in Fujiwara's class (`k`, `cutLines.length`). */
export interface CircuitPartition {
  readonly circuit: string;
  /** The most inputs of a block. A smaller value may be possible. */
  readonly k: number;
  /** Once these nets are cut, the blocks form a forest. If there are none, the circuit is k-bounded. */
  readonly cutLines: string[];
  /** The inputs and gates of each block. */
  readonly blocks: string[][];
}

const INPUTS_WHEN_CUTTING = 8;

/**
 * Splits a circuit into blocks of few inputs, or takes your blocks, and finds the lines to cut between them.
 * @throws InputError if the blocks do not hold each gate once.
 */
export function partition(circuit: Circuit, options: PartitionOptions = {}): CircuitPartition {
  checkOptions(options, { blocks: Is.list, blockInputs: Is.numeric });
  const { names, netCount } = circuit.netlist;
  const { blockOf, k, cut } = choosePartition(circuit, wiringOf(circuit.netlist), options).chosen;
  const groups = groupByKey(blockOf, netCount);
  const blocks = [...new Set(blockOf.filter((_, net) => !isHidden(circuit.netlist, net)))].map((block) =>
    [...membersOf(groups, block)].filter((net) => !isHidden(circuit.netlist, net)).map((net) => names[net]),
  );
  return { circuit: circuit.name, k, cutLines: cut.map((net) => names[net]), blocks };
}

/** @internal The partition that the options ask for, and the least k that is known to need no cut. */
export function choosePartition(
  circuit: Circuit,
  wiring: Netlist,
  options: PartitionOptions,
  cycles?: Int32Array,
): { chosen: Partition; uncutK: number } {
  checkPartitionOptions(options);
  const { blocks, blockInputs } = options;
  const uncut = findUncutPartition(wiring, cycles);
  if (blocks !== undefined) {
    const chosen = partitionOf(wiring, placeNets(circuit, wiring, blocks));
    return { chosen, uncutK: chosen.cut.length === 0 ? Math.min(chosen.k, uncut.k) : uncut.k };
  }
  const k = blockInputs ?? (uncut.k <= MOST_BLOCK_INPUTS ? uncut.k : INPUTS_WHEN_CUTTING);
  const chosen = narrowPartition(wiring, uncut, k);
  return { chosen, uncutK: chosen.cut.length === 0 ? chosen.k : uncut.k };
}

/** @internal */
export function checkPartitionOptions({ blocks, blockInputs }: PartitionOptions): void {
  if (blockInputs === undefined) return;
  if (blocks !== undefined) throw new InputError("give a partition or the inputs of a block, not both.");
  if (Number.isInteger(blockInputs) && blockInputs >= 2 && blockInputs <= MOST_BLOCK_INPUTS) return;
  throw new InputError(
    `blockInputs must be a whole number from 2 to ${MOST_BLOCK_INPUTS}, not ${blockInputs}.`,
  );
}

/**
 * @internal Each net's block, from the user's names. `netlist` is the circuit's own, its wiring, or a redrawing in
 * which `placeOf` finds its nets. A net that the user cannot or need not name joins its first reader.
 */
export function placeNets(
  circuit: Circuit,
  netlist: Netlist,
  blocks: readonly (readonly string[])[],
  placeOf: (net: Net) => Net = (net) => net,
): Int32Array {
  const blockOf = new Int32Array(netlist.netCount).fill(NONE);
  for (const nets of checkBlocks(circuit, blocks)) {
    for (const net of nets) blockOf[placeOf(net)] = placeOf(nets[0]);
  }
  for (let net = netlist.netCount - 1; net >= 0; net--) {
    if (blockOf[net] !== NONE) continue;
    const pin = fanoutsOf(netlist, net).at(0);
    blockOf[net] = pin === undefined ? net : blockOf[netlist.pinGate[pin]];
  }
  return blockOf;
}

/** @internal A partition that is wrong, with the index of the block where that shows. */
export class BlockError extends InputError {
  readonly block: number | undefined;

  constructor(cause: string, block?: number) {
    super(cause);
    this.block = block;
  }
}

/** @internal The nets of each block, which must hold each gate once. */
export function checkBlocks(circuit: Circuit, blocks: readonly (readonly string[])[]): Net[][] {
  const { netlist } = circuit;
  const netOf = new Map<string, Net>();
  netlist.names.forEach((name, net) => {
    if (!isHidden(netlist, net)) netOf.set(name, net);
  });
  const isPlaced = new Uint8Array(netlist.netCount);
  const nets = blocks.map((block, index) =>
    block.map((name) => {
      const net = netOf.get(name);
      if (net === undefined) {
        const remedy = suggest(name, [...netOf.keys()]);
        throw new BlockError(`${circuit.name} has no gate or input "${name}".${remedy}`, index);
      }
      if (isPlaced[net]++) throw new BlockError(`the partition has "${name}" twice.`, index);
      return net;
    }),
  );
  for (const [name, net] of netOf) {
    if (net >= netlist.inputCount && !isPlaced[net]) {
      throw new BlockError(`the partition leaves out gate "${name}". Put it in a block.`);
    }
  }
  return nets;
}
