import type { CircuitBuilder } from "@symatpg/circuit";
import { Gate, Random } from "@symatpg/circuit";
import { inputBus } from "./arithmetic.ts";

const ONE_PIN = [Gate.Not, Gate.Not, Gate.Buf];
const MORE_PINS = [Gate.And, Gate.Nand, Gate.Or, Gate.Nor];
/** No XOR is wider, since ABC could not read it. */
const TWO_PINS = [...MORE_PINS, Gate.Xor, Gate.Xnor];
const PIN_COUNTS = [1, 2, 2, 2, 2, 3];

interface Shape {
  readonly inputs: number;
  readonly gates: number;
  readonly outputs: number;
  readonly seed: number;
}

/** Random gates, of which every one reaches an output. There must be at least as many gates as outputs. */
export function buildRandomLogic(builder: CircuitBuilder, { inputs, gates, outputs, seed }: Shape): void {
  const random = new Random(seed);
  const nets = inputBus(builder, "x", inputs);
  // Each gate takes its share of the oldest nets not yet taken, so that in the end only the outputs are left.
  let taken = 0;
  for (let gate = 0; gate < gates; gate++) {
    const share = Math.ceil((inputs + gates - outputs - taken) / (gates - gate));
    const pins = new Set(nets.slice(taken, taken + share));
    taken += share;
    const wanted = Math.min(random.pick(PIN_COUNTS), nets.length);
    while (pins.size < wanted) pins.add(random.pick(nets));
    const types = pins.size === 1 ? ONE_PIN : pins.size === 2 ? TWO_PINS : MORE_PINS;
    nets.push(builder.gate(`g${gate}`, random.pick(types), [...pins]));
  }
  for (const net of nets.slice(taken)) builder.output(net);
}
