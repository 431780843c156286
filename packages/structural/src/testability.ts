// Goldstein, "Controllability/Observability Analysis of Digital Circuits": the SCOAP measures, which are roughly how
// many inputs and gates a goal takes. They only order the choices of a search, so they cannot make an answer wrong.
import { controllingValueOf, Gate, inversionOf, type Netlist, type TwoInputGraph } from "@symatpg/circuit";

export interface Testability {
  /** At `2 * net + value`: how hard it is to give the net that value. */
  readonly control: Float64Array;
  /** How hard it is to see the net at an output. Infinite if no path leads there. */
  readonly observe: Float64Array;
}

type Gates = Pick<Netlist, "gates" | "inputCount" | "pinStart" | "outputs">;

/** The sums grow exponentially with depth where paths reconverge, and must stay finite. */
const HARDEST = 1e200;

export function testabilityOfNets(netlist: Netlist): Testability {
  return measure(
    netlist,
    netlist.pinNet.map((net) => 2 * net),
  );
}

/** The same measures, with the graph's nodes as the nets. */
export function testabilityOfNodes({ isXor, operands, inputCount, outputs }: TwoInputGraph): Testability {
  const gates = isXor.map((xor, node) => (node === inputCount ? Gate.One : xor ? Gate.Xor : Gate.And));
  const pinStart = new Int32Array(gates.length + 1).map((_, node) => 2 * Math.max(node, inputCount + 1));
  return measure({ gates, inputCount, pinStart, outputs }, operands);
}

/** `sources` has what each pin reads: twice a net, plus 1 if it is inverted on the way. */
function measure({ gates, inputCount, pinStart, outputs }: Gates, sources: Int32Array): Testability {
  const control = new Float64Array(2 * gates.length).fill(1, 0, 2 * inputCount);
  for (let gate = inputCount; gate < gates.length; gate++) {
    const controlling = controllingValueOf(gates[gate]);
    // Before the gate's inverter, and as if it had no pins.
    let zero = controlling === 0 ? HARDEST : 0;
    let one = HARDEST - zero;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      const low = control[sources[pin]];
      const high = control[sources[pin] ^ 1];
      if (controlling === 0) [zero, one] = [Math.min(zero, low), one + high];
      else if (controlling === 1) [zero, one] = [zero + low, Math.min(one, high)];
      else [zero, one] = [Math.min(zero + low, one + high), Math.min(zero + high, one + low)];
    }
    const own = pinStart[gate] < pinStart[gate + 1] ? 1 : 0;
    control[2 * gate + inversionOf(gates[gate])] = Math.min(zero + own, HARDEST);
    control[2 * gate + 1 - inversionOf(gates[gate])] = Math.min(one + own, HARDEST);
  }

  const observe = new Float64Array(gates.length).fill(Infinity);
  for (const output of outputs) observe[output] = 0;
  for (let gate = gates.length - 1; gate >= inputCount; gate--) {
    const controlling = controllingValueOf(gates[gate]);
    const opening = (source: number): number =>
      controlling < 0 ? Math.min(control[source], control[source ^ 1]) : control[source ^ controlling ^ 1];
    let all = 0;
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) all += opening(sources[pin]);
    for (let pin = pinStart[gate]; pin < pinStart[gate + 1]; pin++) {
      const net = sources[pin] >> 1;
      observe[net] = Math.min(observe[net], observe[gate] + 1 + (all - opening(sources[pin])));
    }
  }
  return { control, observe };
}
