import type { CircuitBuilder } from "@symatpg/circuit";
import { Gate } from "@symatpg/circuit";

/** A ripple-carry adder: `s` and `cout` are `a + b + cin`. Bit 0 is the lowest. */
export function buildAdder(builder: CircuitBuilder, bits: number): void {
  const [a, b] = [inputBus(builder, "a", bits), inputBus(builder, "b", bits)];
  let carry = builder.input("cin");
  for (let bit = 0; bit < bits; bit++) {
    const carryOut = bit === bits - 1 ? "cout" : `c${bit + 1}`;
    addBits(builder, [a[bit], b[bit], carry], `s${bit}`, carryOut);
    builder.output(`s${bit}`);
    carry = carryOut;
  }
  builder.output(carry);
}

/** An array multiplier of two bits or more: `p` is `a * b`. Bit 0 is the lowest. */
export function buildMultiplier(builder: CircuitBuilder, bits: number): void {
  const [a, b] = [inputBus(builder, "a", bits), inputBus(builder, "b", bits)];
  const product = (row: number, bit: number) =>
    builder.gate(row + bit === 0 ? "p0" : `a${bit}b${row}`, Gate.And, [a[bit], b[row]]);

  // `total[w]` is the bit of weight 2^w in the sum of the rows so far.
  const total = a.map((_, bit) => product(0, bit));
  for (let row = 1; row < bits; row++) {
    const isLastRow = row === bits - 1;
    let carry: string | undefined;
    for (let bit = 0; bit < bits; bit++) {
      const weight = row + bit;
      const addends = [product(row, bit), total.at(weight), carry].filter((net) => net !== undefined);
      total[weight] = bit === 0 || isLastRow ? `p${weight}` : `s${row}_${weight}`;
      carry = isLastRow && bit === bits - 1 ? `p${weight + 1}` : `c${row}_${weight + 1}`;
      addBits(builder, addends, total[weight], carry);
      if (bit === bits - 1) total.push(carry);
    }
  }
  for (const net of total) builder.output(net);
}

/** A balanced tree of two-input XOR gates over two bits or more: `odd` is the parity of `x`. */
export function buildParityTree(builder: CircuitBuilder, bits: number): void {
  const nets = inputBus(builder, "x", bits);
  for (let gate = 0; gate < bits - 1; gate++) {
    const name = gate === bits - 2 ? "odd" : `t${gate}`;
    nets.push(builder.gate(name, Gate.Xor, nets.slice(2 * gate, 2 * gate + 2)));
  }
  builder.output("odd");
}

export function inputBus(builder: CircuitBuilder, name: string, bits: number): string[] {
  return Array.from({ length: bits }, (_, bit) => builder.input(`${name}${bit}`));
}

/** A half adder for two addends, and a full adder for three. */
function addBits(builder: CircuitBuilder, addends: readonly string[], sum: string, carry: string): void {
  const [x, y, z] = addends;
  if (addends.length === 2) {
    builder.gate(sum, Gate.Xor, [x, y]);
    builder.gate(carry, Gate.And, [x, y]);
    return;
  }
  const propagates = builder.gate(`${sum}_p`, Gate.Xor, [x, y]);
  const generates = builder.gate(`${sum}_g`, Gate.And, [x, y]);
  builder.gate(sum, Gate.Xor, [propagates, z]);
  builder.gate(carry, Gate.Or, [generates, builder.gate(`${sum}_t`, Gate.And, [propagates, z])]);
}
