/** Steps of the subgradient method at the root, and at each node below it, which starts from its parent's prices. */
const ROOT_STEPS = 150;
const NODE_STEPS = 15;
const TOLERANCE = 1e-6;

/** A set that is to be met, and its Lagrange multiplier. */
interface Row {
  readonly items: Int32Array;
  price: number;
}

/** Branch and bound for a few items that meet every one of some sets, with the Lagrangian bound. */
export class CoverSearch {
  readonly #cost: Float64Array;
  readonly #mayGoOn: (work: number) => boolean;

  /** Items lie below `itemCount`. `mayGoOn` is told of the work at each node, in entries of sets that were read. */
  constructor(itemCount: number, mayGoOn: (work: number) => boolean) {
    this.#cost = new Float64Array(itemCount);
    this.#mayGoOn = mayGoOn;
  }

  /** At most `size` items that meet all the sets, null if there are none, or undefined if the search gave up. */
  find(sets: readonly Int32Array[], size: number): number[] | null | undefined {
    const rows = sets.map((items) => ({ items, price: 0 }));
    return this.#branch(rows, size, ROOT_STEPS);
  }

  #branch(given: readonly Row[], size: number, steps: number): number[] | null | undefined {
    if (given.length === 0) return [];
    if (size === 0 || given.some(({ items }) => items.length === 0)) return null;
    if (!this.#mayGoOn(steps * given.reduce((sum, { items }) => sum + items.length, 0))) return undefined;
    const slack = size + TOLERANCE - this.#bound(given, size, steps);
    if (slack < 0) return null;

    // Taking an item raises the bound by its reduced cost, which rules the dear ones out.
    const cost = this.#cost;
    let rows = given.map(({ items, price }) => ({
      items: items.filter((item) => cost[item] <= slack),
      price,
    }));
    const smallest = rows.reduce((best, row) => (row.items.length < best.items.length ? row : best));
    for (const item of smallest.items.toSorted((a, b) => cost[a] - cost[b])) {
      const unmet = rows.filter(({ items }) => !items.includes(item)).map((row) => ({ ...row }));
      const rest = this.#branch(unmet, size - 1, NODE_STEPS);
      if (rest !== null) return rest && [item, ...rest];
      rows = rows.map(({ items, price }) => ({ items: items.filter((other) => other !== item), price }));
    }
    return null;
  }

  /** Moves the prices towards a bound above `size`. It gives the last bound, and leaves the reduced costs of that. */
  #bound(rows: readonly Row[], size: number, steps: number): number {
    const cost = this.#cost;
    let [best, pace] = [-Infinity, 1];
    for (let step = 1; ; step++) {
      cost.fill(1);
      let bound = 0;
      for (const { items, price } of rows) {
        bound += price;
        if (price > 0) for (let k = 0; k < items.length; k++) cost[items[k]] -= price;
      }
      for (let item = 0; item < cost.length; item++) bound += Math.min(0, cost[item]);
      if (bound > size + TOLERANCE || step === steps) return bound;
      if (bound < best) pace *= 0.9;
      best = Math.max(best, bound);

      const slopes = rows.map(({ items, price }) => {
        let slope = 1;
        for (let k = 0; k < items.length; k++) if (cost[items[k]] < 0) slope--;
        return price === 0 ? Math.max(0, slope) : slope;
      });
      const norm = slopes.reduce((sum, slope) => sum + slope * slope, 0);
      if (norm === 0) return bound;
      const stride = (pace * (size + 0.5 - bound)) / norm;
      for (let k = 0; k < rows.length; k++) rows[k].price = Math.max(0, rows[k].price + stride * slopes[k]);
    }
  }
}
