import type { CircuitBuilder } from "@symatpg/circuit";
import { Gate, Random } from "@symatpg/circuit";
import { inputBus } from "./arithmetic.ts";

const GATES = [Gate.And, Gate.Nand, Gate.Or, Gate.Nor];
const PIN_COUNTS = [2, 2, 3, 4];

/** A random tree of AND, OR, NAND and NOR gates over two inputs or more, in which no net has branches. */
export function buildFanoutFree(builder: CircuitBuilder, inputs: number, seed: number): void {
  const random = new Random(seed);
  const unread = inputBus(builder, "x", inputs);
  function take(): string {
    const place = random.below(unread.length);
    const net = unread[place];
    unread[place] = unread[unread.length - 1];
    unread.pop();
    return net;
  }
  for (let gate = 0; unread.length > 1; gate++) {
    const pins = Array.from({ length: Math.min(random.pick(PIN_COUNTS), unread.length) }, take);
    unread.push(builder.gate(`g${gate}`, random.pick(GATES), pins));
  }
  builder.output(unread[0]);
}
