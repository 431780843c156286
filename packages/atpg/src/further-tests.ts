// For n-detect sets. A cube with few open inputs does not fill to n different patterns, so for such faults the tests
// are listed one by one. A fault that stays short of n then has no other test.

import type { Fault } from "@symatpg/circuit";
import type { Literals } from "@symatpg/structural";
import { Answer, type Coverage } from "./coverage.ts";
import type { Oracle } from "./oracle.ts";
import { searchWithin } from "./searches.ts";
import type { Workshop } from "./workshop.ts";

export async function addFurtherTests(shop: Workshop, oracle: Oracle, coverage: Coverage): Promise<void> {
  const { ledger, answers, patterns } = coverage;
  for (const fault of ledger.live.slice()) {
    if (ledger.need[fault] === 0 || answers[fault] !== Answer.Cube) continue;
    const fresh: Literals[] = [];
    for await (const test of testsWithin(shop, oracle, fault, [])) {
      if (!patterns.has(shop.columns.spellCube(test)) && fresh.push(test) >= ledger.need[fault]) break;
    }
    for (const test of fresh) await coverage.add(test, fault, 1);
  }
  await coverage.flush();
}

/** Every test that agrees with `fixed`, once: those of some cube, then those that first differ from it in each literal. */
async function* testsWithin(
  shop: Workshop,
  oracle: Oracle,
  fault: Fault,
  fixed: Literals,
): AsyncGenerator<Literals> {
  if (!(await shop.pacer.mayGoOn())) return;
  const found = await searchWithin(shop, oracle, fault, fixed);
  if (typeof found === "string") return;
  yield* vectorsOf([...fixed, ...found], shop.columns.count);
  for (const [k, literal] of found.entries())
    yield* testsWithin(shop, oracle, fault, [...fixed, ...found.slice(0, k), literal ^ 1]);
}

function* vectorsOf(cube: Literals, columnCount: number): Generator<Literals> {
  const isSet = new Set(cube.map((literal) => literal >> 1));
  const open = Array.from({ length: columnCount }, (_, column) => column).filter(
    (column) => !isSet.has(column),
  );
  for (let count = 0; count < 2 ** open.length; count++)
    yield [...cube, ...open.map((column, digit) => 2 * column + (Math.floor(count / 2 ** digit) % 2))];
}
