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
