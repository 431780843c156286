// Counts the vectors under which terms hold, by evaluating them on rows of 2^11 vectors. The low digits of a vector's
// number give its place in a row, and the others number the row. A node's *level* is the lowest of those other digits
// that it depends on. It is evaluated and counted once in 2^level rows, so most of the work goes if few nodes depend
// on the fastest digits.
import { coneOf, NEVER, nodeOf, type Term, type TermCone, type Terms } from "@symatpg/logic";
import { instantiate } from "./kernel.ts";

const ROW_DIGITS = 11;
export const VECTORS_A_ROW = 2 ** ROW_DIGITS;
const ROW_BYTES = VECTORS_A_ROW / 8;

/** As in `assembly/program.ts`. */
const Operation = { And: 0, Xor: 1, Count: 2, Digit: 3 } as const;
const INSTRUCTION_WORDS = 4;

/** The kernel returns after about so many instructions, for a look at the time. */
const INSTRUCTIONS_A_CALL = 2 ** 22;

/**
 * Plain data, so that it can go to a thread. Its addresses are in this memory:
 *
 *     | counters | a row of zeros | a row for each low digit | other rows | instructions | ends of levels |
 */
export interface TermProgram {
  readonly instructions: Int32Array;
  /** For each level, the number of instructions of that level and the higher ones. */
  readonly ends: Int32Array;
  /** For each term, twice the number of its counter, plus 1 if that counts its complement. */
  readonly counters: Int32Array;
  readonly counterBytes: number;
  readonly rowCount: number;
  /** The mean number of instructions that run for a row. */
  readonly instructionsARow: number;
}

/** The `inputs` as digits, from the lowest, in an order that spares work: each in turn moves the fewest further nodes. */
export function digitOrderFor(terms: Terms, targets: readonly Term[], inputs: readonly number[]): number[] {
  const { size, input, deep, shallow } = coneOf(terms, targets);
  const dependents = new Map<number, Uint8Array>();
  for (const each of inputs) {
    const depends = new Uint8Array(size);
    for (let k = 0; k < size; k++)
      depends[k] = input[k] < 0 ? depends[deep[k]] | depends[shallow[k]] : Number(input[k] === each);
    dependents.set(each, depends);
  }
  const high: number[] = [];
  for (let unmoved = [...input.keys()]; dependents.size > ROW_DIGITS; ) {
    const moved = [...dependents].map(([each, depends]) => ({
      each,
      depends,
      count: unmoved.reduce((sum, k) => sum + depends[k], 0),
    }));
    const { each, depends } = moved.reduce((a, b) => (b.count < a.count ? b : a));
    high.push(each);
    dependents.delete(each);
    unmoved = unmoved.filter((k) => !depends[k]);
  }
  return [...dependents.keys(), ...high];
}

/** `digits` lists 11 to 41 inputs, the lowest digit of a vector's number first. Other inputs are 0. */
export function compileTerms(terms: Terms, targets: readonly Term[], digits: readonly number[]): TermProgram {
  const cone = coneOf(terms, targets);
  const { nodes, input, deep, shallow } = cone;
  const topLevel = digits.length - ROW_DIGITS;
  const digitOf = input.map((each) => digits.indexOf(each));
  const levels: number[] = [];
  for (const [k, digit] of digitOf.entries()) {
    if (input[k] < 0) levels.push(Math.min(levels[deep[k]], levels[shallow[k]]));
    else levels.push(digit < ROW_DIGITS ? topLevel : digit - ROW_DIGITS);
  }
  const counterOf = new Map([...new Set([NEVER, ...targets].map(nodeOf))].map((node, k) => [node, k]));
  const counterBytes = ROW_BYTES * Math.ceil((8 * counterOf.size) / ROW_BYTES);
  const sequence = [...levels.keys()].sort((a, b) => levels[b] - levels[a]);
  const { rowOf, rowCount } = allocateRows(cone, sequence, levels, digitOf);
  const addressOf = (k: number): number => counterBytes + ROW_BYTES * rowOf[k];

  const instructions: number[] = [];
  const ends = new Int32Array(topLevel + 2);
  for (const k of sequence) {
    const node = nodes[k];
    const operand = (term: Term): number =>
      addressOf(nodes[deep[k]] === nodeOf(term) ? deep[k] : shallow[k]) | (term & 1);
    const operation = terms.isAnd(node) ? Operation.And : Operation.Xor;
    if (input[k] < 0)
      instructions.push(operation, addressOf(k), operand(terms.left[node]), operand(terms.right[node]));
    else if (digitOf[k] >= ROW_DIGITS) instructions.push(Operation.Digit, addressOf(k), 0, 0);
    const counter = counterOf.get(node);
    if (counter !== undefined) instructions.push(Operation.Count, 8 * counter, addressOf(k), 0);
    ends.fill(instructions.length / INSTRUCTION_WORDS, 0, levels[k] + 1);
  }
  return {
    instructions: Int32Array.from(instructions),
    ends,
    counters: Int32Array.from(targets, (term) => 2 * (counterOf.get(nodeOf(term)) as number) + (term & 1)),
    counterBytes,
    rowCount,
    instructionsARow: ends.reduce((sum, end, level) => sum + (end - (ends[level + 1] ?? 0)) / 2 ** level, 0),
  };
}

/** A row is used again after its last reader, to stay in the cache, unless a lower level comes back to read it. */
function allocateRows(
  { input, deep, shallow }: TermCone,
  sequence: readonly number[],
  levels: readonly number[],
  digitOf: readonly number[],
): { rowOf: Int32Array; rowCount: number } {
  const lastReader = Int32Array.from(levels.keys());
  for (const k of sequence) if (input[k] < 0) lastReader[deep[k]] = lastReader[shallow[k]] = k;
  const rowOf = new Int32Array(levels.length);
  const free: number[] = [];
  let rowCount = 1 + ROW_DIGITS;
  for (const k of sequence) {
    if (input[k] >= 0) {
      rowOf[k] = digitOf[k] < ROW_DIGITS ? 1 + digitOf[k] : rowCount++;
      continue;
    }
    rowOf[k] = free.pop() ?? rowCount++;
    for (const used of [deep[k], shallow[k], k])
      if (input[used] < 0 && lastReader[used] === k && levels[used] === levels[k]) free.push(rowOf[used]);
  }
  return { rowOf, rowCount };
}

/**
 * How many of the vectors numbered from `from` up to `to`, both multiples of `VECTORS_A_ROW`, make each term hold.
 * `vectors` falls short of that range only if time ran out.
 */
export function countTerms(
  { instructions, ends, counters, counterBytes, rowCount, instructionsARow }: TermProgram,
  from: number,
  to: number,
  isOutOfTime: () => boolean,
): { counts: Float64Array; vectors: number } {
  const code = counterBytes + ROW_BYTES * rowCount;
  const endsAddress = code + instructions.byteLength;
  const { call, memory } = instantiate(endsAddress + ends.byteLength);
  const words = new Int32Array(memory.buffer);
  for (let digit = 0; digit < ROW_DIGITS; digit++) {
    const row = words.subarray((counterBytes + ROW_BYTES * (1 + digit)) / 4);
    for (let vector = 0; vector < VECTORS_A_ROW; vector++)
      row[vector >> 5] |= ((vector >> digit) & 1) << vector;
  }
  words.set(instructions, code / 4);
  words.set(
    ends.map((end) => code + 4 * INSTRUCTION_WORDS * end),
    endsAddress / 4,
  );

  const step = VECTORS_A_ROW * Math.ceil(INSTRUCTIONS_A_CALL / (1 + instructionsARow));
  let next = from;
  while (next < to && !isOutOfTime()) {
    const end = Math.min(to, next + step);
    call.runProgram(endsAddress, ends.length - 2, next / VECTORS_A_ROW, end / VECTORS_A_ROW);
    next = end;
  }
  const vectors = next - from;
  const ones = new Float64Array(memory.buffer);
  return {
    counts: Float64Array.from(counters, (counter) =>
      counter & 1 ? vectors - ones[counter >> 1] : ones[counter >> 1],
    ),
    vectors,
  };
}
