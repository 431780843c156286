import type { Literals } from "@symatpg/structural";
import { assignDuties } from "./duties.ts";
import type { Workshop } from "./workshop.ts";

/** Turns patterns into cubes that detect the same faults whatever their open inputs are. If stopped, it leaves the rest whole. */
export async function relax(
  shop: Workshop,
  patterns: readonly string[],
  targets: Int32Array,
): Promise<string[]> {
  const { builder, columns } = shop;
  const { duties } = await assignDuties(shop, patterns.toReversed(), targets);
  const whole = duties.map(({ pattern }) => pattern).reverse();
  const cubes: Literals[] = [];
  for (const { pattern, faults } of duties.toReversed()) {
    if (!(await shop.pacer.mayGoOn())) break;
    builder.clear();
    builder.measureCosts();
    builder.relax(pattern, faults);
    cubes.push(builder.literals);
  }
  const texts = whole.map((pattern, k) => (k < cubes.length ? columns.spellCube(cubes[k]) : pattern));
  return shop.detections > 1 ? keepApart(texts, whole) : texts;
}

/** Takes back inputs from the whole patterns until no two cubes can be filled to the same pattern. */
function keepApart(cubes: readonly string[], whole: readonly string[]): string[] {
  const result = cubes.map((cube) => [...cube]);
  const groups = [[...cubes.keys()]];
  for (let group = groups.pop(); group !== undefined; group = groups.pop()) {
    if (group.length < 2) continue;
    const column = cheapestSplit(group, result, whole);
    for (const k of group) result[k][column] = whole[k][column];
    groups.push(...["0", "1"].map((value) => group.filter((k) => whole[k][column] === value)));
  }
  return result.map((cube) => cube.join(""));
}

/** Of the columns in which the group's patterns differ, that in which the fewest of its cubes are open. */
function cheapestSplit(
  group: readonly number[],
  cubes: readonly string[][],
  whole: readonly string[],
): number {
  let [best, fewest] = [0, Infinity];
  for (let column = 0; column < whole[0].length && fewest > 0; column++) {
    let [open, ones] = [0, 0];
    for (const k of group) {
      open += Number(cubes[k][column] === "-");
      ones += Number(whole[k][column] === "1");
    }
    if (ones > 0 && ones < group.length && open < fewest) [best, fewest] = [column, open];
  }
  return best;
}
