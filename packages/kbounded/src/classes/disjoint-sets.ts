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

  /** The item that stood for the set of `kept` stands for both. */
  join(kept: number, other: number): void {
    this.#parent[this.find(other)] = this.find(kept);
  }
}

/** Items sorted by a key: those with key `k` are in `items` from `start[k]` up to `start[k + 1]`, ascending. */
export interface Groups {
  readonly start: Int32Array;
  readonly items: Int32Array;
}

/** Groups the indices of `keys` by their keys, which lie below `keyCount`. */
export function groupByKey(keys: Int32Array, keyCount: number): Groups {
  const start = new Int32Array(keyCount + 1);
  for (let item = 0; item < keys.length; item++) start[keys[item]]++;
  for (let key = 0; key < keyCount; key++) start[key + 1] += start[key];
  const items = new Int32Array(keys.length);
  for (let item = keys.length - 1; item >= 0; item--) items[--start[keys[item]]] = item;
  return { start, items };
}

export function membersOf({ start, items }: Groups, key: number): Int32Array {
  return items.subarray(start[key], start[key + 1]);
}
