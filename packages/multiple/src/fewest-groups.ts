/** How often the search for fewer groups may ask whether some items go together. */
const MOST_QUESTIONS = 5000;

/**
 * Puts the items that are possible at all into few groups that are possible as a whole. The first try puts each
 * into the first group that takes it, which is best for the faults of a tree with independent leaves. Unless the
 * items that began those groups exclude each other, branch and bound goes on from there.
 */
export function fewestGroups<Item>(
  all: readonly Item[],
  isPossible: (items: readonly Item[]) => boolean,
): Item[][] {
  const items = all.filter((item) => isPossible([item]));
  let best: Item[][] = [];
  for (const item of items) {
    const group = best.find((others) => isPossible([item, ...others]));
    if (group === undefined) best.push([item]);
    else group.push(item);
  }
  if (best.every(([a], k) => best.slice(0, k).every(([b]) => !isPossible([a, b])))) return best;

  let questions = 0;
  function place(next: number, groups: Item[][]): void {
    if (groups.length >= best.length || questions > MOST_QUESTIONS) return;
    if (next === items.length) {
      best = groups;
      return;
    }
    groups.forEach((group, k) => {
      questions++;
      const larger = [...group, items[next]];
      if (isPossible(larger)) place(next + 1, groups.with(k, larger));
    });
    place(next + 1, [...groups, [items[next]]]);
  }
  place(0, []);
  return best;
}
