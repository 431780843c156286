import type { Netlist } from "@symatpg/circuit";
import { familyOf, Gate, inversionOf } from "@symatpg/circuit";

/** How many inputs there are of each kind, judged by the inversions on their paths to the outputs. */
export interface Unateness {
  /** Every path has an even number. */
  readonly positive: number;
  /** Every path has an odd number. */
  readonly negative: number;
  /** Positive in some outputs and negative in the others. */
  readonly mixed: number;
  /** Not shown to be unate: paths of both kinds, or through an XOR, lead to one output. */
  readonly binate: number;
  /** No path leads to an output. */
  readonly unused: number;
}

/** Each pass tells 32 outputs apart. Inputs that are still in doubt after this many steps count as binate. */
const STEPS = 50_000_000;
const LEAST_PASSES = 2;

export function findUnateness(netlist: Netlist): Unateness {
  const { netCount, inputCount, outputs } = netlist;
  const even = new Int32Array(netCount);
  const odd = new Int32Array(netCount);
  const counts = { positive: 0, negative: 0, mixed: 0, binate: 0, unused: 0 };

  // First the outputs share the 32 bits, which clears most inputs and condemns none.
  traceParities(netlist, outputs, even, odd);
  let doubtful: number[] = [];
  for (let input = 0; input < inputCount; input++) {
    if (even[input] & odd[input]) doubtful.push(input);
    else if (even[input] === 0) counts[odd[input] === 0 ? "unused" : "negative"]++;
    else counts[odd[input] === 0 ? "positive" : "mixed"]++;
  }
  counts.binate = doubtful.length;
  const passes = Math.ceil(outputs.length / 32);
  if (passes === 1 || passes > Math.max(LEAST_PASSES, STEPS / (netCount + netlist.pinNet.length)))
    return counts;

  for (let pass = 0; pass < passes && doubtful.length > 0; pass++) {
    traceParities(netlist, outputs.subarray(32 * pass, 32 * pass + 32), even, odd);
    doubtful = doubtful.filter((input) => (even[input] & odd[input]) === 0);
  }
  return { ...counts, mixed: counts.mixed + doubtful.length, binate: counts.binate - doubtful.length };
}

/** Sets bit `k % 32` of each net that has a path to output `k` with an even, or an odd, number of inversions. */
function traceParities(netlist: Netlist, outputs: Int32Array, even: Int32Array, odd: Int32Array): void {
  const { netCount, inputCount, gates, pinStart, pinNet } = netlist;
  even.fill(0);
  odd.fill(0);
  for (let k = 0; k < outputs.length; k++) even[outputs[k]] |= 1 << k;
  for (let gate = netCount - 1; gate >= inputCount; gate--) {
    const either = even[gate] | odd[gate];
    if (either === 0) continue;
    const isXor = familyOf(gates[gate]) === Gate.Xor && pinStart[gate + 1] - pinStart[gate] > 1;
    const inverts = inversionOf(gates[gate]);
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      even[pinNet[pin]] |= isXor ? either : inverts ? odd[gate] : even[gate];
      odd[pinNet[pin]] |= isXor ? either : inverts ? even[gate] : odd[gate];
    }
  }
}
