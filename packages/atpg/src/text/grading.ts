// What the reports of test generation and of simulation have in common.

import { firstOf, formatCount, ROW_SEPARATOR, wrap } from "@symatpg/report";

const NAMES_SHOWN = 40;
const BLOCK_ROWS = 128;
/** Patterns are shown to a person while they are few and short. */
const MOST_PATTERNS_SHOWN = 32;
const LONGEST_SHOWN = 60;

/** Rounded down, so that only a whole is 100%. */
function formatShare(part: number, whole: number): string {
  return part === whole ? "100%" : `${(Math.floor((10_000 * part) / whole) / 100).toFixed(2)}%`;
}

/** A row of totals. */
export function totalRow(title: string, count: number, whole: number): string[] {
  return [title, formatCount(count), formatShare(count, whole)];
}

export function listNames(title: string, names: readonly string[]): string[] {
  return names.length === 0 ? [] : [title, ...wrap(firstOf(names, NAMES_SHOWN))];
}

export function listLeftOut(nets: readonly string[]): string[] {
  return listNames("No faults are taken on these nets, which feed only clock or supply pins", nets);
}

export function fitOnPage(patterns: readonly string[]): boolean {
  return patterns.length <= MOST_PATTERNS_SHOWN && patterns.every(({ length }) => length <= LONGEST_SHOWN);
}

/** A row of totals for an n-detect run: the faults that reach the number. */
export function oftenDetected(
  faults: readonly { readonly detections: number }[],
  wanted: number,
): string[][] {
  if (wanted === 1) return [];
  const count = faults.filter(({ detections }) => detections >= wanted).length;
  return [totalRow(`detected ${formatCount(wanted)} times`, count, faults.length)];
}

/** Rows for `JsonRows`, in blocks. */
export function* jsonRows<Item>(items: readonly Item[], spell: (item: Item) => string): Iterable<string> {
  for (let start = 0; start < items.length; start += BLOCK_ROWS)
    yield items
      .slice(start, start + BLOCK_ROWS)
      .map(spell)
      .join(ROW_SEPARATOR);
}

/** Patterns and responses hold nothing that needs an escape. */
export function quoted(vector: string): string {
  return `"${vector}"`;
}
