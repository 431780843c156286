import type { Random } from "@symatpg/circuit";
import type { TermCone } from "@symatpg/logic";

/** The inputs in the order that a depth-first walk meets them, deep operands first. */
export function depthFirstOrder(cone: TermCone): number[] {
  return cone.input.filter((input) => input >= 0);
}

/**
 * A depth-first order in which a new input goes right after the one that the walk passed last, and so beside the
 * inputs that it is combined with (Fujii, Ootomo and Hori, "Interleaving based variable ordering methods for
 * ordered binary decision diagrams"). With `random`, the walk sometimes takes the shallow operand first.
 */
export function interleavedOrder(cone: TermCone, random?: Random): number[] {
  const head = cone.size;
  const next = new Int32Array(cone.size + 1).fill(head);
  /** For each visited node, the input that the walk had passed last when it left the node. */
  const anchor = new Int32Array(cone.size).fill(-1);
  let last = head;
  const stack = cone.targets.toReversed();
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    if (node < 0) {
      anchor[~node] = last;
    } else if (anchor[node] >= 0) {
      last = anchor[node];
    } else if (cone.input[node] >= 0) {
      next[node] = next[last];
      next[last] = node;
      anchor[node] = last = node;
    } else if (random?.below(4) === 0) {
      stack.push(~node, cone.deep[node], cone.shallow[node]);
    } else {
      stack.push(~node, cone.shallow[node], cone.deep[node]);
    }
  }
  const order: number[] = [];
  for (let node = next[head]; node !== head; node = next[node]) order.push(cone.input[node]);
  return order;
}
