import {
  type Fault,
  faninsOf,
  findDepths,
  findDominators,
  findRoots,
  type Lines,
  lineOf,
  type Net,
  type Netlist,
  NONE,
} from "@symatpg/circuit";

/** Faults whose effects all pass through one root, so that they share its observability. */
export interface Region {
  readonly root: Net;
  /** In topological order. */
  readonly faults: readonly Fault[];
}

/** The regions of `faults`, in a sequence in which neighbours lie in the same cones and can share BDDs. */
export function findRegions(netlist: Netlist, lines: Lines, faults: Iterable<Fault>): Region[] {
  const rootOf = findRoots(findDominators(netlist));
  const regions = new Map<Net, { root: Net; faults: Fault[] }>();
  for (const fault of faults) {
    const pin = lines.pin[lineOf(fault)];
    const root = rootOf[pin === NONE ? lines.net[lineOf(fault)] : netlist.pinGate[pin]];
    const region = regions.get(root) ?? { root, faults: [] };
    regions.set(root, region);
    region.faults.push(fault);
  }
  const rank = rankByCone(netlist);
  const { first, last } = outputSpans(netlist, rank);
  return [...regions.values()].sort(
    ({ root: a }, { root: b }) => first[a] - first[b] || last[a] - last[b] || rank[b] - rank[a],
  );
}

/** For each net, the least and the greatest rank of the outputs that it reaches. */
function outputSpans(netlist: Netlist, rank: Int32Array): { first: Int32Array; last: Int32Array } {
  const { netCount, observed, pinStart, pinNet } = netlist;
  const first = rank.map((place, net) => (observed[net] ? place : netCount + 1));
  const last = rank.map((place, net) => (observed[net] ? place : 0));
  for (let gate = netCount - 1; gate >= 0; gate--) {
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      first[pinNet[pin]] = Math.min(first[pinNet[pin]], first[gate]);
      last[pinNet[pin]] = Math.max(last[pinNet[pin]], last[gate]);
    }
  }
  return { first, last };
}

/** Each net's place in a depth-first walk from the outputs, deep cones first. */
function rankByCone(netlist: Netlist): Int32Array {
  const depth = findDepths(netlist);
  const { pinStart, pinNet } = netlist;
  const byDepth = (a: Net, b: Net): number => depth[a] - depth[b] || b - a;
  const rank = new Int32Array(netlist.netCount);
  const seen = new Uint8Array(netlist.netCount);
  const stack = [...netlist.outputs].sort(byDepth);
  let next = 0;
  for (let net = stack.pop(); net !== undefined; net = stack.pop()) {
    if (net < 0) rank[~net] = ++next;
    if (net < 0 || seen[net]) continue;
    seen[net] = 1;
    stack.push(~net);
    const first = pinStart[net];
    if (pinStart[net + 1] - first === 1) stack.push(pinNet[first]);
    else for (const fanin of Array.from(faninsOf(netlist, net)).sort(byDepth)) stack.push(fanin);
  }
  return rank;
}
