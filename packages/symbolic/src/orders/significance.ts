// Which of two bits of a word is the more significant. Arithmetic shows it in two ways, and both give nested sets.

import { coneOf, type TermCone, type Terms } from "@symatpg/logic";
import { type Block, sideBySide, type Word } from "./alignment.ts";
import { hubsOf } from "./hubs.ts";
import { Influence } from "./influence.ts";
import type { Links } from "./line-up.ts";
import { popCount } from "./thrifty.ts";

/** A shorter chain of nested sets may be chance. */
const LEAST_WORD = 4;
/** The work grows with the cube of a comparison's inputs. */
const MOST_COMPARED = 1024;

/** Carries run upwards, so each bit reaches the outputs that the next one does, and a few more. */
export function byCarries(influence: Influence, data: readonly number[], links: Links): Block[] {
  const targets = new Map(Array.from(new Set(influence.cone.targets), (node, k) => [node, k]));
  const reached = data.map((source) => {
    const set = new Int32Array((targets.size >> 5) + 1);
    for (const node of influence.spread(source, () => true)) {
      const k = targets.get(node);
      if (k !== undefined) set[k >> 5] |= 1 << k;
    }
    return set;
  });
  return sideBySide(chainsOf(reached, links), links);
}

/**
 * A comparison is decided by the highest bit that differs. So of the vectors with a single 1, each bit can overrule those
 * that the bit below it can, and one more. The comparison that is tried is the deepest hub.
 */
export function byComparison(terms: Terms, whole: TermCone, data: readonly number[], links: Links): Block[] {
  const [hub] = hubsOf(terms, whole).sort(
    (a, b) => terms.depth[whole.nodes[b]] - terms.depth[whole.nodes[a]],
  );
  if (hub === undefined) return [];
  const cone = coneOf(terms, [2 * whole.nodes[hub]]);
  const inputs = [...cone.input.keys()].filter((node) => cone.input[node] >= 0);
  if (inputs.length > MOST_COMPARED) return [];
  const places = new Map(inputs.map((node, place) => [cone.input[node], place]));
  const words = (inputs.length >> 5) + 1;
  const influence = new Influence(terms, cone, words, (input, word) => {
    const place = places.get(input) as number;
    return word === place >> 5 ? 1 << place : 0;
  });
  const sets = data.map((node) => {
    const place = places.get(whole.input[node]);
    if (place === undefined) return new Int32Array(words);
    influence.invert(inputs[place]);
    return influence.changes.slice((cone.size - 1) * words);
  });
  // These sets are exact, so they need no help from likeness.
  const compared = new Map(data.flatMap((node, item) => (places.has(whole.input[node]) ? [[item, 1]] : [])));
  const chains = chainsOf(
    sets,
    data.map((_, item) => (compared.has(item) ? compared : new Map())),
  );
  return sideBySide(
    chains.map((word) => word.toReversed()),
    links,
  );
}

/** Runs of linked items in which each set is most like the next, and larger by about the same step. */
function chainsOf(sets: readonly Int32Array[], links: Links): Word[] {
  const sizes = sets.map((set) => set.reduce((sum, word) => sum + popCount(word), 0));
  const nearest = (item: number, direction: number): number => {
    let best = { other: -1, score: 0 };
    for (const [other, weight] of links[item]) {
      if (Math.sign(sizes[other] - sizes[item]) !== direction) continue;
      const distance = sets[item].reduce((sum, word, w) => sum + popCount(word ^ sets[other][w]), 0);
      const score = weight / distance ** 2;
      if (distance < Math.max(sizes[item], sizes[other]) && score > best.score) best = { other, score };
    }
    return best.other;
  };
  const words: number[][] = [];
  const endingAt = new Map<number, number[]>();
  for (const item of [...sets.keys()].sort((a, b) => sizes[b] - sizes[a])) {
    const lower = nearest(item, 1);
    const word = lower >= 0 && nearest(lower, -1) === item ? endingAt.get(lower) : undefined;
    const isSteady =
      word !== undefined &&
      (word.length < 2 ||
        Math.abs(sizes[word[word.length - 2]] - 2 * sizes[lower] + sizes[item]) <
          Math.min(sizes[lower] - sizes[item], sizes[word[word.length - 2]] - sizes[lower]));
    if (isSteady) word.push(item);
    else words.push([item]);
    endingAt.set(item, isSteady ? word : words[words.length - 1]);
  }
  return words.filter(({ length }) => length >= LEAST_WORD);
}
