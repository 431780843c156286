import type { Random } from "@symatpg/circuit";
import type { TermCone } from "@symatpg/logic";
import { depthFirstOrder } from "./walks.ts";

const MOST_SUPPORT_WORDS = 1e7;
const MOST_OPERANDS = 200;

/**
 * A depth-first order that always goes on with the operand that needs the fewest new inputs. It works through
 * arithmetic one bit slice after another, however the carries are wired. With `loyalty` 1, an operand that
 * mostly reads inputs already placed is preferred, so that one data path is finished before the next is begun.
 */
export function thriftyOrder(cone: TermCone, loyalty: number, random?: Random): number[] {
  const { size, input, deep, shallow, continues } = cone;
  const inputs = depthFirstOrder(cone);
  const words = (inputs.length >> 5) + 1;
  if (size * words > MOST_SUPPORT_WORDS) return inputs;
  const supports = new Int32Array(size * words);
  for (let node = 0, bit = 0; node < size; node++) {
    if (input[node] >= 0) supports[node * words + (bit >> 5)] = 1 << bit++;
    else
      for (let w = 0; w < words; w++)
        supports[node * words + w] = supports[deep[node] * words + w] | supports[shallow[node] * words + w];
  }
  const placed = new Int32Array(words);
  const newInputsOf = (node: number): number => {
    let count = 0;
    for (let w = 0; w < words; w++) count += popCount(supports[node * words + w] & ~placed[w]);
    return count;
  };

  const widths = input.map((_, node) => newInputsOf(node));
  const costOf = (node: number): number => {
    const fresh = newInputsOf(node);
    return fresh * (fresh / widths[node]) ** loyalty * (1 + (random?.fraction() ?? 0));
  };

  const order: number[] = [];
  const choices = cone.targets.map((target) => [target]).reverse();
  for (let operands = choices.pop(); operands !== undefined; operands = choices.pop()) {
    const costs = operands.map(costOf);
    const least = Math.min(...costs.filter((cost) => cost > 0));
    if (least === Infinity) continue;
    const node = operands[costs.indexOf(least)];
    choices.push(operands.filter((other, k) => other !== node && costs[k] > 0));
    if (input[node] >= 0) {
      order.push(input[node]);
      for (let w = 0; w < words; w++) placed[w] |= supports[node * words + w];
      continue;
    }
    const wide = [deep[node], shallow[node]];
    for (let k = 0; k < wide.length && wide.length < MOST_OPERANDS; ) {
      if (continues[wide[k]]) wide.push(...wide.splice(k, 1).flatMap((part) => [deep[part], shallow[part]]));
      else k++;
    }
    choices.push(wide);
  }
  return order;
}

export function popCount(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}
