import type { TermCone, Terms } from "@symatpg/logic";

/** A word's worth of readers, and too deep to be a decoder of control inputs. */
const LEAST_READERS = 32;
const LEAST_DEPTH = 12;

/** The deep nodes that many gates read, by the cone's numbers, the most read first. */
export function hubsOf(terms: Terms, { size, nodes, input, deep, shallow }: TermCone): number[] {
  const readers = new Int32Array(size);
  for (let k = 0; k < size; k++) {
    if (input[k] >= 0) continue;
    readers[deep[k]]++;
    readers[shallow[k]]++;
  }
  return [...readers.keys()]
    .filter((k) => readers[k] >= LEAST_READERS && terms.depth[nodes[k]] >= LEAST_DEPTH)
    .sort((a, b) => readers[b] - readers[a]);
}
