import { InputError, type Netlist } from "@symatpg/circuit";
import type { Region } from "@symatpg/logic";
import type { Shard } from "./analysis.ts";
import { extentsOf } from "./region-extents.ts";

/** Hard regions come in clusters, so each shard gets this many stretches from all over the circuit. */
const STRETCHES_A_SHARD = 4;

/**
 * One part of the regions. Neighbours stay together, as they share BDDs. Nothing here depends on the machine:
 * the random numbers are seeded, and every operation on them is rounded as IEEE 754 says.
 */
export function regionsOfShard(
  netlist: Netlist,
  regions: readonly Region[],
  { index, count }: Shard,
): Region[] {
  if (!(Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count)) {
    throw new InputError(`a shard is part K of N, with K from 1 to N, not ${index} of ${count}.`);
  }
  const costs = extentsOf(netlist, regions).map(({ reached, feeding }) => reached * feeding);
  const stretch = costs.reduce((sum, cost) => sum + cost, 0) / (count * STRETCHES_A_SHARD);
  let before = 0;
  return regions.filter((_, k) => {
    const middle = before + costs[k] / 2;
    before += costs[k];
    return Math.floor(middle / stretch) % count === index - 1;
  });
}
