import { expect, test } from "vitest";
import { type Bdd, BddManager, type BddOptions } from "../src/index.ts";
import {
  checkInvariants,
  functionOf,
  quantified,
  randomSource,
  shortageOf,
  shuffledIndices,
  type Table,
  tableOf,
  tabulate,
  withBit,
} from "./support.ts";

interface Modelled {
  readonly f: Bdd;
  readonly table: Table;
}

/** Runs random operations on a pool of functions and on their truth tables. It returns how many were refused. */
function runSequence(seed: number, variableCount: number, length: number, options: BddOptions): number {
  const { reorder, ...limits } = options;
  const below = randomSource(seed);
  const manager = new BddManager(variableCount, { reorder });
  // Functions of a few variables each leave levels empty and variables unrelated, which sifting treats apart.
  const fresh = (): Modelled => {
    const mask = below(2 ** variableCount) | (below(2) * below(2 ** variableCount));
    const values = tabulate(variableCount, () => below(2) === 0);
    const table = values.map((_, row) => values[row & mask]);
    return { f: functionOf(manager, table), table };
  };
  const pool = Array.from({ length: 8 }, fresh);
  manager.setLimits(limits);

  function step(): Modelled | undefined {
    const [a, b, c] = [0, 1, 2].map(() => pool[below(pool.length)]);
    const [k, j] = [below(variableCount), below(variableCount)];
    const result = (f: Bdd, valueAt: (row: number) => boolean): Modelled => ({
      f,
      table: tabulate(variableCount, valueAt),
    });
    const both = (row: number): boolean => a.table[row] && b.table[row];
    const operations: (() => Modelled | undefined)[] = [
      fresh,
      fresh,
      () => result(a.f.and(b.f), both),
      () => result(a.f.or(b.f.not()), (row) => a.table[row] || !b.table[row]),
      () => result(a.f.xor(b.f), (row) => a.table[row] !== b.table[row]),
      () => result(a.f.ite(b.f, c.f), (row) => (a.table[row] ? b : c).table[row]),
      () => result(a.f.restrict(b.f).and(b.f), both),
      () => result(a.f.cofactor(k, true), (row) => a.table[withBit(row, k, true)]),
      () => result(a.f.compose(k, b.f), (row) => a.table[withBit(row, k, b.table[row])]),
      () => result(a.f.compose([[k, b.f]]), (row) => a.table[withBit(row, k, b.table[row])]),
      () => result(a.f.difference(k), (row) => a.table[row] !== a.table[row ^ (1 << k)]),
      () => ({ f: a.f.forall([k, j]), table: quantified(a.table, [k, j], "forall") }),
      () => ({
        f: a.f.andExists(b.f, [k, j]),
        table: quantified(tabulate(variableCount, both), [k, j], "exists"),
      }),
      () => void manager.collect(),
      () => void manager.reorder(),
      () => void manager.setOrder(shuffledIndices(variableCount, below)),
    ];
    return operations[below(operations.length)]();
  }

  let refusals = 0;
  for (let done = 1; done <= length; done++) {
    const shortage = shortageOf(() => {
      const made = manager.scope(step);
      if (made === undefined) return checkInvariants(manager);
      expect(made.f.count()).toBe(BigInt(made.table.filter(Boolean).length));
      pool.splice(below(pool.length), 1, made)[0].f.dispose();
    });
    if (shortage) refusals++;
    if (done % 25 === 0)
      expect(pool.map(({ f }) => tableOf(f).join())).toEqual(pool.map(({ table }) => table.join()));
  }
  checkInvariants(manager);
  return refusals;
}

test.each([1, 2, 3, 4, 5, 6, 7, 8])("random operations, collections and reorderings: seed %i", (seed) => {
  expect(runSequence(seed, 1 + seed, 300, {})).toBe(0);
});

test("the same with dynamic reordering, on tables that grow", () => {
  expect(runSequence(9, 12, 100, { reorder: true })).toBe(0);
});

test.each([false, true])("the same when nodes keep running out, with reorder %s", (reorder) => {
  expect(runSequence(10, 8, 500, { reorder, maxNodes: 170 })).toBeGreaterThan(10);
});
