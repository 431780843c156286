import type { Net } from "./net.ts";
import { faninsOf, type Netlist } from "./netlist.ts";
import { forEachUserGate, isHidden } from "./user-gates.ts";

/** As a dominator: the net's paths share no gate before the outputs. */
export const AT_OUTPUTS = -1;

/** As a dominator: no path leads from the net to an output. */
export const UNOBSERVABLE = -2;

/** For each net, the nearest gate that all its paths to the outputs cross, `AT_OUTPUTS` or `UNOBSERVABLE`. */
export function findDominators(netlist: Netlist): Int32Array {
  const { fanoutStart, fanoutPins, pinGate } = netlist;
  const dominator = new Int32Array(netlist.netCount);

  function meet(a: Net, b: Net): Net {
    while (a !== b && a !== AT_OUTPUTS && b !== AT_OUTPUTS) {
      if (a < b) a = dominator[a];
      else b = dominator[b];
    }
    return a === b ? a : AT_OUTPUTS;
  }

  for (let net = netlist.netCount - 1; net >= 0; net--) {
    let common = netlist.observed[net] ? AT_OUTPUTS : UNOBSERVABLE;
    for (let k = fanoutStart[net]; k < fanoutStart[net + 1]; k++) {
      const gate = pinGate[fanoutPins[k]];
      if (dominator[gate] !== UNOBSERVABLE) common = common === UNOBSERVABLE ? gate : meet(common, gate);
    }
    dominator[net] = common;
  }
  return dominator;
}

/** For each net, its root: the last net on its chain of dominators. */
export function findRoots(dominator: Int32Array): Int32Array {
  const root = new Int32Array(dominator.length);
  for (let net = root.length - 1; net >= 0; net--)
    root[net] = dominator[net] < 0 ? net : root[dominator[net]];
  return root;
}

/** For each net, the number of gates on the longest path that ends there. */
export function findDepths({ netCount, pinStart, pinNet }: Netlist): Int32Array {
  const depth = new Int32Array(netCount);
  for (let gate = 0; gate < netCount; gate++) {
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      depth[gate] = Math.max(depth[gate], depth[pinNet[pin]] + 1);
    }
  }
  return depth;
}

/** The number of paths from an input to an output column. A cell is one gate, with one path from each pin. */
export function countPaths(netlist: Netlist): bigint {
  const { inputCount, pinNet, outputs } = netlist;
  const arriving = new Array<bigint>(netlist.netCount).fill(1n, 0, inputCount);
  forEachUserGate(netlist, (gate, firstPin, endPin) => {
    let paths = 0n;
    for (let pin = firstPin; pin < endPin; pin++) paths += arriving[pinNet[pin]];
    arriving[gate] = paths;
  });
  return outputs.reduce((total: bigint, net) => total + arriving[net], 0n);
}

/** The number of the user's gates on the longest path to an output. */
export function countLevels(netlist: Netlist): number {
  const { pinNet, outputs } = netlist;
  const depth = new Int32Array(netlist.netCount);
  forEachUserGate(netlist, (gate, firstPin, endPin) => {
    const own = isHidden(netlist, gate) ? 0 : 1;
    for (let pin = firstPin; pin < endPin; pin++)
      depth[gate] = Math.max(depth[gate], depth[pinNet[pin]] + own);
  });
  return outputs.reduce((deepest, net) => Math.max(deepest, depth[net]), 0);
}

/** The nets that the output columns depend on, in topological order. */
export function outputCone(netlist: Netlist, columns: readonly number[]): Int32Array {
  const cone = new Set(columns.map((column) => netlist.outputs[column]));
  for (const net of cone) for (const fanin of faninsOf(netlist, net)) cone.add(fanin);
  return Int32Array.from(cone).sort();
}
