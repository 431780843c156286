import type { Net, Netlist } from "@symatpg/circuit";
import { NONE } from "@symatpg/circuit";
import { DisjointSets, type Groups, groupByKey } from "./disjoint-sets.ts";

/** A circuit in blocks. Without the cut nets, the blocks form a forest, and two of them are joined in one direction. */
export interface Partition {
  /** Each net's block. A block is named by a number below the count of nets, and not all numbers are used. */
  readonly blockOf: Int32Array;
  /** The most inputs of a block: the nets that it reads from other blocks, and the circuit's inputs in it. */
  readonly k: number;
  readonly cut: readonly Net[];
}

/** The number of inputs of each block. */
export function countBlockInputs(netlist: Netlist, blockOf: Int32Array, { items }: Groups): Int32Array {
  const { netCount, inputCount, pinStart, pinNet } = netlist;
  const counts = new Int32Array(netCount);
  const lastReader = new Int32Array(netCount).fill(NONE);
  for (let k = 0; k < netCount; k++) {
    const net = items[k];
    const block = blockOf[net];
    if (net < inputCount) counts[block]++;
    for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) {
      const fanin = pinNet[pin];
      if (blockOf[fanin] !== block && lastReader[fanin] !== block) counts[block]++;
      lastReader[fanin] = block;
    }
  }
  return counts;
}

/** The most inputs that one of the blocks has. */
export function widestBlock(netlist: Netlist, blockOf: Int32Array): number {
  const counts = countBlockInputs(netlist, blockOf, groupByKey(blockOf, netlist.netCount));
  return counts.reduce((most, count) => Math.max(most, count), 0);
}

/** Completes any assignment of nets to blocks with the nets that must be cut. */
export function partitionOf(netlist: Netlist, blockOf: Int32Array): Partition {
  return { blockOf, k: widestBlock(netlist, blockOf), cut: chooseCut(netlist, blockOf) };
}

/** Fan-outs and bundles beyond this are all ranked alike. */
const RANKS = 32;

/**
 * Kruskal's method on the blocks: a net stays whole if it closes no cycle with those before it. Nets of few
 * readers go first, since a cut net frees all its readers at once, and among them those in thick bundles.
 */
function chooseCut(netlist: Netlist, blockOf: Int32Array): Net[] {
  const { netCount, pinGate, fanoutStart, fanoutPins } = netlist;
  const { bundleOf, rank } = findBundles(netlist, blockOf);
  const trees = new DisjointSets(netCount);
  const isKept = new Uint8Array(fanoutPins.length);
  const metBy = new Int32Array(netCount).fill(NONE);
  const cut: Net[] = [];
  for (const net of groupByKey(rank, RANKS * RANKS).items) {
    let closesCycle = false;
    metBy[trees.find(blockOf[net])] = net;
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1] && !closesCycle; k++) {
      if (bundleOf[k] === NONE || isKept[bundleOf[k]]) continue;
      const tree = trees.find(blockOf[pinGate[fanoutPins[k]]]);
      closesCycle = metBy[tree] === net;
      metBy[tree] = net;
    }
    if (closesCycle) cut.push(net);
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1] && !closesCycle; k++) {
      if (bundleOf[k] === NONE) continue;
      isKept[bundleOf[k]] = 1;
      trees.join(blockOf[net], blockOf[pinGate[fanoutPins[k]]]);
    }
  }
  return cut.sort((a, b) => a - b);
}

/**
 * A bundle is the lines from one block to another. For each entry of `fanoutPins` by which a net first enters
 * another block, `bundleOf` gives the bundle, named by its first such entry.
 */
function findBundles(netlist: Netlist, blockOf: Int32Array): { bundleOf: Int32Array; rank: Int32Array } {
  const { netCount, pinGate, fanoutStart, fanoutPins } = netlist;
  const bundleOf = new Int32Array(fanoutPins.length).fill(NONE);
  const thickness = new Int32Array(fanoutPins.length);
  const lastNetInto = new Int32Array(netCount).fill(NONE);
  const lastBundleInto = new Int32Array(netCount);
  for (const net of groupByKey(blockOf, netCount).items) {
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
      const reader = blockOf[pinGate[fanoutPins[k]]];
      const earlier = lastNetInto[reader];
      if (reader === blockOf[net] || earlier === net) continue;
      if (earlier === NONE || blockOf[earlier] !== blockOf[net]) lastBundleInto[reader] = k;
      lastNetInto[reader] = net;
      bundleOf[k] = lastBundleInto[reader];
      thickness[bundleOf[k]]++;
    }
  }
  const rank = lastNetInto.map((_, net) => {
    let readers = 0;
    let thickest = 0;
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
      if (bundleOf[k] === NONE) continue;
      readers++;
      thickest = Math.max(thickest, thickness[bundleOf[k]]);
    }
    return RANKS * Math.min(readers, RANKS - 1) + Math.max(0, RANKS - 1 - thickest);
  });
  return { bundleOf, rank };
}
