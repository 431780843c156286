import { atpg } from "@symatpg/atpg";
import type { Circuit } from "@symatpg/circuit";
import type { JobOptions, Limits, Stopped } from "@symatpg/jobs";
import type { PathCompletion } from "./records.ts";
import type { TestSet } from "./test-set.ts";

/**
 * Adds tests for the faults that `tests` miss, or proves them redundant. Even every activating vector of every path
 * can miss a fault whose tests all need several paths at once.
 */
export async function completeTests(
  circuit: Circuit,
  tests: TestSet,
  { threads, memory, signal }: JobOptions,
  { seed, hasTimeout, alarm }: Limits,
): Promise<{ completion: PathCompletion; stopped: Stopped | null }> {
  const before = tests.patterns.length;
  const missed = tests.undetected.map((fault) => circuit.faultName(fault));
  const timeout = hasTimeout ? Math.max(0, (alarm.deadline - Date.now()) / 1000) : undefined;
  const found =
    missed.length === 0
      ? undefined
      : await atpg(circuit, { faults: missed, threads, memory, seed, signal, timeout });
  tests.append(found?.patterns ?? []);
  const having = (wanted: string): string[] =>
    (found?.faults ?? []).filter(({ status }) => status === wanted).map(({ fault }) => fault);
  const completion = {
    added: tests.patterns.length - before,
    detected: 2 * circuit.lineTable.count - tests.undetected.length,
    redundant: having("redundant"),
    unknown: having("unknown"),
  };
  return { completion, stopped: found?.stopped ?? null };
}
