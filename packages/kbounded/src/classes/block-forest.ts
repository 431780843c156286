import type { Net, Netlist } from "@symatpg/circuit";
import { findDepths, NONE } from "@symatpg/circuit";
import { BlockGrower } from "./block-grower.ts";
import { groupByKey, membersOf } from "./disjoint-sets.ts";
import { findMeshes } from "./meshes.ts";
import { countBlockInputs } from "./partition.ts";

/** The search for small blocks gets this many steps, and so stays linear. */
const STEPS = 20_000_000;
const STEPS_A_PIN = 200;

/**
 * Splits a circuit into blocks that form a forest once the nets of `isCut` are cut, and gives each net's block,
 * named by a net. It aims at the smallest k up to `most`. A mesh that it cannot split so stays one wide block.
 */
export function findBlockForest(
  netlist: Netlist,
  cycles: Int32Array,
  isCut: Uint8Array,
  most: number,
): Int32Array {
  const meshOf = findMeshes(netlist, cycles);
  const meshes = groupByKey(meshOf, netlist.netCount);
  const inputsOf = countBlockInputs(netlist, meshOf, meshes);
  const blockOf = new Int32Array(netlist.netCount).fill(NONE);
  const mostSteps = STEPS + STEPS_A_PIN * netlist.pinNet.length;
  let grower: BlockGrower | undefined;
  let spans: Float64Array | undefined;
  function spanOf(net: Net): number {
    spans ??= findSpans(netlist);
    return spans[net];
  }
  // Authors tend to write a block's gates together. Failing that, gates that join large cones come last in it.
  const ranks = [(net: Net) => net, spanOf];

  // No block need be narrower than the widest so far, so k only rises.
  let k = 2;
  for (let mesh = 0; mesh < netlist.netCount; mesh++) {
    if (inputsOf[mesh] <= k) continue;
    grower ??= new BlockGrower(netlist, meshOf, isCut, blockOf);
    const lasts: Net[] = [];
    const trySplit = (rank: (net: Net) => number, which: number) => {
      lasts[which] ??= highest(membersOf(meshes, mesh), rank);
      return grower?.split(lasts[which], k, rank, mostSteps);
    };
    while (inputsOf[mesh] > k && !ranks.some(trySplit) && k < most) k++;
  }
  for (let net = 0; net < blockOf.length; net++) if (blockOf[net] === NONE) blockOf[net] = meshOf[net];
  return blockOf;
}

function highest(nets: Int32Array, rank: (net: Net) => number): Net {
  let best = nets[0];
  for (const net of nets) if (rank(net) > rank(best)) best = net;
  return best;
}

/** For each net, the distance between its first input and its last, with its depth as the fraction. */
function findSpans(netlist: Netlist): Float64Array {
  const { netCount, inputCount, pinStart, pinNet } = netlist;
  const first = new Int32Array(netCount).fill(netCount);
  const last = new Int32Array(netCount).fill(NONE);
  numberInputs(netlist).forEach((place, input) => {
    first[input] = last[input] = place;
  });
  for (let gate = inputCount; gate < netCount; gate++) {
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      first[gate] = Math.min(first[gate], first[pinNet[pin]]);
      last[gate] = Math.max(last[gate], last[pinNet[pin]]);
    }
  }
  const depth = findDepths(netlist);
  const spans = new Float64Array(netCount);
  for (let net = 0; net < netCount; net++) spans[net] = last[net] - first[net] + depth[net] / netCount;
  return spans;
}

/** Numbers the inputs as a walk from the last gate meets them, which keeps those of one subtree together. */
function numberInputs({ netCount, inputCount, pinStart, pinNet }: Netlist): Int32Array {
  const place = new Int32Array(inputCount);
  const isMet = new Uint8Array(netCount);
  const pending: Net[] = [];
  let count = 0;
  for (let root = netCount - 1; root >= 0; root--) {
    for (let net: Net | undefined = root; net !== undefined; net = pending.pop()) {
      if (isMet[net]) continue;
      isMet[net] = 1;
      if (net < inputCount) place[net] = count++;
      for (let pin = pinStart[net]; pin < pinStart[net + 1]; pin++) pending.push(pinNet[pin]);
    }
  }
  return place;
}
