// Partitions that show a circuit to be k-bounded, as defined by Fujiwara, "On the computational complexity of fault
// detection problems for combinational logic circuits".
import type { Net, Netlist } from "@symatpg/circuit";
import { findBlockForest } from "./block-forest.ts";
import { breakWideBlocks } from "./clusters.ts";
import { findCycles } from "./meshes.ts";
import { type Partition, partitionOf, widestBlock } from "./partition.ts";

/** The widest block that is looked for: its table has 65,536 rows. */
export const MOST_BLOCK_INPUTS = 16;

/** So many nets of high fan-out are cut on trial, and fewer where each trial would pass over this many pins. */
const MOST_HUBS = 6;
const PINS_IN_ALL_TRIALS = 200_000;

/** A partition with no cut net, and with k as small as the search finds. Some block may be very wide. */
export function findUncutPartition(netlist: Netlist, cycles?: Int32Array): Partition {
  const isCut = new Uint8Array(netlist.netCount);
  const blockOf = findBlockForest(netlist, cycles ?? findCycles(netlist, isCut), isCut, MOST_BLOCK_INPUTS);
  return { blockOf, k: widestBlock(netlist, blockOf), cut: [] };
}

/** From an uncut partition, one with few cut nets in which only a single gate can have more than `k` inputs. */
export function narrowPartition(netlist: Netlist, uncut: Partition, k: number): Partition {
  if (uncut.k <= k) return uncut;
  let best = partitionOf(netlist, breakWideBlocks(netlist, uncut.blockOf, k));
  // Often only a few control lines, such as an enable or a select, tie a regular circuit together.
  const trials = Math.min(MOST_HUBS, best.cut.length - 1, PINS_IN_ALL_TRIALS / netlist.pinNet.length);
  const isCut = new Uint8Array(netlist.netCount);
  for (let hubs = 1; hubs <= trials && hubs < best.cut.length; hubs++) {
    isCut[busiestNet(netlist, isCut)] = 1;
    const forest = findBlockForest(netlist, findCycles(netlist, isCut), isCut, k);
    const trial = partitionOf(netlist, breakWideBlocks(netlist, forest, k));
    if (trial.cut.length < best.cut.length) best = trial;
  }
  return best;
}

function busiestNet({ netCount, fanoutStart }: Netlist, isCut: Uint8Array): Net {
  const fanoutOf = (net: Net) => (isCut[net] ? 0 : fanoutStart[net + 1] - fanoutStart[net]);
  let busiest = 0;
  for (let net = 1; net < netCount; net++) if (fanoutOf(net) > fanoutOf(busiest)) busiest = net;
  return busiest;
}
