// Likeness tells which inputs share a bit slice, but a line that is made from it alone is often folded, and every fold
// doubles a BDD for each carry that crosses it. So words, whose order is known, are laid side by side as biologists
// align sequences: by the diagonals with the most likeness (Morgenstern, Dress and Werner, "Multiple DNA and protein
// sequence alignment based on segment-to-segment comparison").

import type { Links } from "./line-up.ts";

/** Items that are neighbouring bits of one word, from the least significant. */
export type Word = readonly number[];

/** Items that have been laid side by side, each with the number of its slice. */
export type Block = Map<number, number>;

/** The items of `line`, slice by slice from the least significant. Where the blocks do not decide, the line does. */
export function aligned(line: readonly number[], links: Links, given: readonly Block[]): number[] {
  const blocks = new Map(given.flatMap((block) => Array.from(block.keys(), (item) => [item, block])));
  attachOthers(blocks, links);
  const place = new Int32Array(line.length);
  for (const [at, item] of line.entries()) place[item] = at;
  const inSlices = (block: Block): number[] =>
    [...block].sort(([a, i], [b, j]) => i - j || place[a] - place[b]).map(([item]) => item);
  const order = new Set<number>();
  for (const item of line) {
    const block = blocks.get(item);
    if (!order.has(item)) for (const member of block ? inSlices(block) : [item]) order.add(member);
  }
  return [...order];
}

/** The longest word goes first, and takes up the others, the best diagonal first. */
export function sideBySide(words: readonly Word[], links: Links): Block[] {
  const blocks = new Map<number, Block>();
  const bits = new Map(words.flatMap((word) => word.map((item, bit) => [item, { word, bit }])));
  for (const first of words.toSorted((a, b) => b.length - a.length)) {
    if (blocks.has(first[0])) continue;
    const block: Block = new Map();
    /** For each word that is linked to the block: the likeness at each slice that it could start at. */
    const diagonals = new Map<Word, Map<number, number>>([[first, new Map([[0, 1]])]]);
    while (diagonals.size > 0) {
      let best = { word: first, start: 0, likeness: -1 };
      for (const [word, starts] of diagonals)
        for (const [start, likeness] of starts)
          if (likeness > best.likeness) best = { word, start, likeness };
      diagonals.delete(best.word);
      for (const [bit, item] of best.word.entries()) blocks.set(item, block.set(item, best.start + bit));
      for (const [bit, item] of best.word.entries()) {
        for (const [other, weight] of links[item]) {
          const its = bits.get(other);
          if (its === undefined || blocks.has(other)) continue;
          const starts = diagonals.get(its.word) ?? new Map<number, number>();
          const start = best.start + bit - its.bit;
          diagonals.set(its.word, starts.set(start, (starts.get(start) ?? 0) + weight));
        }
      }
    }
  }
  return [...new Set(blocks.values())];
}

/** An item of no word joins the slice that pulls hardest. Those that are pulled only weakly wait for the others. */
function attachOthers(blocks: Map<number, Block>, links: Links): void {
  for (let least = 1 / 2; least > 1 / 1000; ) {
    const joiners = [...links.keys()].flatMap((item) => {
      if (blocks.has(item)) return [];
      const [other, weight] = [...links[item]].reduce(
        (best, link) => (blocks.has(link[0]) && link[1] > best[1] ? link : best),
        [-1, 0],
      );
      return weight > least ? [[item, other]] : [];
    });
    for (const [item, other] of joiners) {
      const block = blocks.get(other) as Block;
      blocks.set(item, block.set(item, block.get(other) as number));
    }
    if (joiners.length === 0) least /= 2;
  }
}
