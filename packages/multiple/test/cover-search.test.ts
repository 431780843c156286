import { Random } from "@symatpg/circuit";
import { expect, test } from "vitest";
import { CoverSearch } from "../src/cover-search.ts";

const ITEMS = 11;

test("a cover is found exactly when trying every subset finds one", () => {
  const random = new Random(1);
  for (let round = 0; round < 100; round++) {
    const sets = Array.from({ length: 5 + random.below(40) }, () =>
      Int32Array.from(random.shuffled(Array(ITEMS).keys()).slice(0, 2 + random.below(3))),
    );
    const meets = (chosen: readonly number[]) =>
      sets.every((set) => set.some((item) => chosen.includes(item)));
    const subsets = Array.from({ length: 2 ** ITEMS }, (_, bits) =>
      [...Array(ITEMS).keys()].filter((k) => (bits >> k) & 1),
    );
    const fewest = Math.min(...subsets.filter(meets).map(({ length }) => length));
    const search = new CoverSearch(ITEMS, () => true);
    const cover = search.find(sets, fewest) ?? [];
    expect([cover.length, meets(cover), search.find(sets, fewest - 1)]).toEqual([fewest, true, null]);
  }
});
