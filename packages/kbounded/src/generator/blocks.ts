import { type Net, type Netlist, NONE } from "@symatpg/circuit";
import { groupByKey, membersOf } from "../classes/disjoint-sets.ts";
import type { Partition } from "../classes/partition.ts";

/** The lines from one block to another. Their value is a number, with the first line as its lowest bit. */
export interface Link {
  readonly index: number;
  readonly from: Block;
  readonly to: Block;
  readonly nets: Net[];
  /** Where its lines start among the inputs of `to`. */
  readonly offset: number;
}

/** A part of the circuit. A row of its table is a value of its inputs, with the first as the lowest bit. */
export interface Block {
  readonly index: number;
  /** Its own inputs of the circuit and its gates, in topological order. */
  readonly nets: Int32Array;
  /** The circuit's inputs in it, then the cut nets that it reads, then the lines of each incoming link. */
  readonly inputs: Net[];
  readonly incoming: Link[];
  readonly outgoing: Link[];
  /** Its nets that are outputs of the circuit. */
  readonly observed: Net[];
}

/** A partition as a graph, which is a forest. */
export interface BlockGraph {
  readonly netlist: Netlist;
  readonly blocks: readonly Block[];
  readonly links: readonly Link[];
  /** Each net's index in `blocks`. */
  readonly blockOf: Int32Array;
  readonly isCut: Uint8Array;
}

export function connectBlocks(netlist: Netlist, partition: Partition): BlockGraph {
  const { netCount, inputCount, observed, pinStart, pinNet } = netlist;
  const isCut = new Uint8Array(netCount);
  for (const net of partition.cut) isCut[net] = 1;
  const groups = groupByKey(partition.blockOf, netCount);
  const blockOf = new Int32Array(netCount);
  const blocks = Array.from(new Set(partition.blockOf), (name, index): Block => {
    const nets = membersOf(groups, name);
    for (const net of nets) blockOf[net] = index;
    const those = (isWanted: (net: Net) => unknown) => Array.from(nets.filter(isWanted));
    const [inputs, outputs] = [those((net) => net < inputCount), those((net) => observed[net])];
    return { index, nets, inputs, incoming: [], outgoing: [], observed: outputs };
  });

  const links: Link[] = [];
  const lastReader = new Int32Array(netCount).fill(NONE);
  for (const to of blocks) {
    const bundles = new Map<Block, Net[]>();
    for (const gate of to.nets) {
      for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
        const net = pinNet[pin];
        const from = blocks[blockOf[net]];
        if (from === to || lastReader[net] === to.index) continue;
        lastReader[net] = to.index;
        if (isCut[net]) to.inputs.push(net);
        else bundles.set(from, [...(bundles.get(from) ?? []), net]);
      }
    }
    for (const [from, nets] of bundles) {
      const link = { index: links.length, from, to, nets, offset: to.inputs.length };
      to.inputs.push(...nets);
      for (const list of [links, from.outgoing, to.incoming]) list.push(link);
    }
  }
  return { netlist, blocks, links, blockOf, isCut };
}

/** The blocks, each after all that it reads over links. */
export function inSignalOrder({ blocks }: BlockGraph): Block[] {
  const waiting = blocks.map(({ incoming }) => incoming.length);
  const order = blocks.filter(({ index }) => waiting[index] === 0);
  for (const { outgoing } of order) {
    for (const { to } of outgoing) if (--waiting[to.index] === 0) order.push(to);
  }
  return order;
}

/** The value of an incoming link in a row of its block. */
export function valueIn(row: number, { offset, nets }: Link): number {
  return (row >> offset) & ((1 << nets.length) - 1);
}
