import { counted, firstOf, page, wrap } from "@symatpg/report";
import type { CircuitPartition } from "../classes/blocks.ts";
import type { KBoundedResult } from "../kbounded-test.ts";

const BLOCKS_SHOWN = 12;
const NAMES_SHOWN = 16;

/** A circuit's blocks and cut lines for a person, and the test that their tables gave. */
export function summarizePartition(
  { circuit, k, blocks, cutLines }: CircuitPartition,
  test?: KBoundedResult,
) {
  const bound = cutLines.length === 0 ? `${k}` : `(${k}, ${cutLines.length})`;
  const listed = firstOf(
    blocks.map((block) => firstOf(block, NAMES_SHOWN).join(" ")),
    BLOCKS_SHOWN,
  );
  return page(
    [
      `${circuit}: ${bound}-bounded, in ${counted(blocks.length, "block")}`,
      ...listed.map((line) => `  ${line}`),
    ],
    cutLines.length === 0 ? [] : ["Lines to cut:", ...wrap(firstOf(cutLines, 3 * NAMES_SHOWN))],
    test === undefined
      ? []
      : [`${test.faults.join(" with ")}: ${test.status}${test.cube ? ` by ${test.cube}` : ""}`],
  );
}
