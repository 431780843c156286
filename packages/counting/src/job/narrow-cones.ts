import { findDominators, type Net, type Netlist, UNOBSERVABLE } from "@symatpg/circuit";
import type { Region } from "@symatpg/logic";

/** The most inputs whose vectors are ever simulated one by one. */
export const MOST_INPUTS = 40;

/** Regions whose faults' detection depends on the same inputs, which are `undefined` if they are too many. */
export interface Cone {
  readonly inputs: readonly Net[] | undefined;
  readonly regions: Region[];
}

type Support = readonly Net[] | undefined;

/** Groups the regions by the inputs of the outputs that they reach. Gates that reach none play no part. */
export function groupByCone(netlist: Netlist, regions: readonly Region[]): Cone[] {
  const { netCount, inputCount, pinGate, pinNet } = netlist;
  const dominator = findDominators(netlist);
  const isLive = (net: Net): boolean => dominator[net] !== UNOBSERVABLE;
  const supports = Array.from(
    { length: netCount },
    (_, net): Support => (net < inputCount && isLive(net) ? [net] : []),
  );
  for (let pin = 0; pin < pinNet.length; pin++) {
    if (isLive(pinGate[pin])) supports[pinGate[pin]] = union(supports[pinGate[pin]], supports[pinNet[pin]]);
  }
  for (let pin = pinNet.length - 1; pin >= 0; pin--) {
    supports[pinNet[pin]] = union(supports[pinNet[pin]], supports[pinGate[pin]]);
  }
  const cones = new Map<string, Cone>();
  for (const region of regions) {
    const inputs = supports[region.root];
    const cone = cones.get(`${inputs}`) ?? { inputs, regions: [] };
    cones.set(`${inputs}`, cone);
    cone.regions.push(region);
  }
  return [...cones.values()];
}

/** Both are ascending. If one holds the other it is the result, so most nets share their lists. */
function union(a: Support, b: Support): Support {
  if (a === undefined || b === undefined) return undefined;
  if (a === b) return a;
  const both: Net[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const next = Math.min(a[i] ?? Infinity, b[j] ?? Infinity);
    both.push(next);
    if (a[i] === next) i++;
    if (b[j] === next) j++;
  }
  if (both.length > MOST_INPUTS) return undefined;
  return both.length === a.length ? a : both.length === b.length ? b : both;
}
