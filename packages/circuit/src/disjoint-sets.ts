/** Union and find, on the numbers below a size. */
export class DisjointSets {
  readonly #parent: Int32Array;

  constructor(size: number) {
    this.#parent = new Int32Array(size);
    for (let item = 0; item < size; item++) this.#parent[item] = item;
  }

  /** The item that stands for the set of `item`. */
  find(item: number): number {
    const parent = this.#parent;
    while (parent[item] !== item) {
      parent[item] = parent[parent[item]];
      item = parent[item];
    }
    return item;
  }

  /** Joins two sets. The lesser of the items that stood for them stands for both. */
  join(a: number, b: number): void {
    const [first, second] = [this.find(a), this.find(b)];
    this.absorb(Math.min(first, second), Math.max(first, second));
  }

  /** Joins two sets. The item that stood for the set of `kept` stands for both. */
  absorb(kept: number, other: number): void {
    this.#parent[this.find(other)] = this.find(kept);
  }
}
