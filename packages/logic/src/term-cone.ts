import { zeros } from "./slab.ts";
import { nodeOf, type Term, type Terms } from "./terms.ts";

/** The nodes below some terms, numbered afresh from 0 in the order that a walk finishes them, deep operand first. */
export interface TermCone {
  readonly size: number;
  /** Each node's index in `Terms`. */
  readonly nodes: readonly number[];
  /** The input that each node is, or -1. */
  readonly input: readonly number[];
  /** Each other node's operands. */
  readonly deep: readonly number[];
  readonly shallow: readonly number[];
  /** Whether the node and its one reader are parts of the same wide AND or XOR. */
  readonly continues: Int32Array;
  readonly targets: readonly number[];
}

/** For each node that the present walk has finished, its new number plus 1. It is all 0 between walks. */
let finished = new Int32Array(0);

export function coneOf(terms: Terms, targets: readonly Term[]): TermCone {
  const { left, right, depth, inputCount } = terms;
  if (finished.length < terms.nodeCount) finished = new Int32Array(left.length);
  const nodes: number[] = [];
  const input: number[] = [];
  const deep: number[] = [];
  const shallow: number[] = [];
  const tops = targets.map(nodeOf).filter((node) => node !== 0);
  const stack = tops.toReversed();
  while (stack.length > 0) {
    const node = stack[stack.length - 1];
    const a = nodeOf(left[node]);
    const b = nodeOf(right[node]);
    const deeper = depth[a] >= depth[b] ? a : b;
    const other = a ^ b ^ deeper;
    if (finished[node] !== 0) {
      stack.pop();
    } else if (node > inputCount && (finished[deeper] === 0 || finished[other] === 0)) {
      stack.push(finished[deeper] === 0 ? deeper : other);
    } else {
      finished[node] = nodes.push(node);
      input.push(node <= inputCount ? node - 1 : -1);
      deep.push(finished[deeper] - 1);
      shallow.push(finished[other] - 1);
    }
  }
  const readers = zeros(nodes.length);
  const continues = zeros(nodes.length);
  const read = (node: number, operand: Term): void => {
    const k = finished[nodeOf(operand)] - 1;
    const isAlike = terms.isAnd(node)
      ? terms.isAnd(nodeOf(operand)) && !(operand & 1)
      : terms.isXor(nodeOf(operand));
    continues[k] = Number(++readers[k] === 1 && isAlike);
  };
  for (const node of nodes) {
    if (node <= inputCount) continue;
    read(node, left[node]);
    read(node, right[node]);
  }
  const numbered = tops.map((node) => finished[node] - 1);
  for (const node of nodes) finished[node] = 0;
  return { size: nodes.length, nodes, input, deep, shallow, continues, targets: numbered };
}
