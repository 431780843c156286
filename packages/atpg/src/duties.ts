import type { Fault } from "@symatpg/circuit";
import { BLOCK_SIZE, firstLanes } from "./block.ts";
import { Ledger } from "./ledger.ts";
import type { Workshop } from "./workshop.ts";

/** A pattern, and the faults that count on it. */
export interface Duty {
  readonly pattern: string;
  readonly faults: Fault[];
  /** For each of them, how many later patterns it counts on. */
  readonly later: number[];
}

/** Patterns, and what simulating them has shown. */
export interface GradedSet {
  readonly patterns: string[];
  /** For each fault of the circuit, how many of them detect it, up to the number that was asked for. */
  readonly counts: Int32Array;
}

export interface Duties {
  /** In the order of the patterns, without those on which no fault counts. */
  readonly duties: Duty[];
  /** For each fault of the circuit, the number of patterns that it counts on. */
  readonly counts: Int32Array;
}

/** Simulates in reverse order, so that each fault counts on the last patterns that detect it. */
export async function assignDuties(
  shop: Workshop,
  patterns: readonly string[],
  faults: Int32Array,
): Promise<Duties> {
  const counts = new Int32Array(2 * shop.circuit.lineTable.count);
  const ledger = new Ledger(faults, counts.slice().fill(shop.detections));
  const duties = patterns.map((pattern): Duty => ({ pattern, faults: [], later: [] })).reverse();
  for (let start = 0; start < duties.length && ledger.live.length > 0; start += BLOCK_SIZE) {
    const block = duties.slice(start, start + BLOCK_SIZE);
    shop.simulator.apply(block.map(({ pattern }) => pattern));
    ledger.credit(await shop.detect(ledger.live), firstLanes(block.length), (fault, lane) => {
      block[lane].faults.push(fault);
      block[lane].later.push(counts[fault]++);
    });
  }
  return { duties: duties.filter((duty) => duty.faults.length > 0).reverse(), counts };
}

/** Static compaction: drops the patterns that the others make needless, in reverse order and then forwards. */
export async function dropNeedless(
  shop: Workshop,
  patterns: readonly string[],
  faults: Int32Array,
): Promise<GradedSet> {
  async function pass(given: readonly string[]): Promise<GradedSet> {
    const { duties, counts } = await assignDuties(shop, given, faults);
    return { patterns: duties.map(({ pattern }) => pattern).reverse(), counts };
  }
  return pass((await pass(patterns)).patterns);
}
