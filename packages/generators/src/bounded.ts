import type { CircuitBuilder } from "@symatpg/circuit";
import { Gate, Random } from "@symatpg/circuit";
import { inputBus } from "./arithmetic.ts";

const MASKING_GATES = [Gate.And, Gate.Nand, Gate.Or, Gate.Nor];

/**
 * A balanced binary tree of blocks, as in Lee's experiments. Each block has `k` inputs, and half of them come from
 * each child, or are the circuit's inputs where it has none. The gates of block 7 are named `b7_...`.
 */
export function buildBlockTree(builder: CircuitBuilder, k: number, blocks: number, seed: number): void {
  const random = new Random(seed);
  const [larger, smaller] = [Math.ceil(k / 2), Math.floor(k / 2)];
  function build(block: number, outputCount: number): string[] {
    if (block > blocks) return inputBus(builder, `x${block - blocks}_`, outputCount);
    const inputs = random.shuffled([...build(2 * block, larger), ...build(2 * block + 1, smaller)]);
    return buildMixer(builder, `b${block}_`, inputs, outputCount, random);
  }
  for (const net of build(1, larger)) builder.output(net);
}

/**
 * Each line in turn is inverted under a condition on two others, and the results are folded onto the outputs.
 * Such steps can be undone, so no output turns constant however deep the tree is, while every input reconverges.
 */
function buildMixer(
  builder: CircuitBuilder,
  prefix: string,
  inputs: readonly string[],
  outputCount: number,
  random: Random,
): string[] {
  const lines = [...inputs];
  for (let line = 0; line < lines.length; line++) {
    const others = [1, 2].slice(0, lines.length - 1).map((step) => lines[(line + step) % lines.length]);
    const condition = builder.gate(`${prefix}c${line}`, random.pick(MASKING_GATES), others);
    lines[line] = builder.gate(`${prefix}m${line}`, Gate.Xor, [lines[line], condition]);
  }
  const outputs = lines.slice(0, outputCount);
  lines.slice(outputCount).forEach((net, extra) => {
    const output = extra % outputCount;
    outputs[output] = builder.gate(`${prefix}y${extra}`, Gate.Xor, [outputs[output], net]);
  });
  return outputs;
}

export interface ArrayShape {
  readonly rows: number;
  readonly columns: number;
  readonly bits: number;
  readonly feedback: boolean;
}

/**
 * Fujiwara's cell arrays. A cell adds the bit from above to the number of `bits` bits from its left, and passes
 * the carry down. With its columns as blocks the array is (rows * bits + 1)-bounded. With feedback each row starts
 * from the result of the row above, and those lines must be cut. The gates of column 7 are named `c7_...`.
 */
export function buildCellArray(builder: CircuitBuilder, { rows, columns, bits, feedback }: ArrayShape): void {
  const nameOf = (row: number, column: number, bit: number) => `c${column}_r${row}_s${bit}`;
  const resultOf = (row: number) => Array.from({ length: bits }, (_, bit) => nameOf(row, columns - 1, bit));
  const numbers = Array.from({ length: rows }, (_, row) =>
    feedback && row > 0 ? resultOf(row - 1) : inputBus(builder, `h${row}_`, bits),
  );
  inputBus(builder, "v", columns).forEach((top, column) => {
    let carry = top;
    numbers.forEach((number, row) => {
      for (let bit = 0; bit < bits; bit++) {
        const addends = [number[bit], carry];
        number[bit] = builder.gate(nameOf(row, column, bit), Gate.Xor, addends);
        carry = builder.gate(`c${column}_r${row}_k${bit}`, Gate.And, addends);
      }
    });
    builder.output(carry);
  });
  for (const net of numbers.slice(feedback ? -1 : 0).flat()) builder.output(net);
}
