import type { Circuit, Fault } from "@symatpg/circuit";
import type { JobOptions, Limits } from "@symatpg/jobs";
import { openPool } from "@symatpg/jobs";
import { loadSolver } from "@symatpg/sat";
import { type Assignment, BOUND, type Finding, SIZE, search } from "./search.ts";

/** A thread takes about this long to start, so a small circuit first gets as long without one. */
const INLINE_MILLISECONDS = 200;
const MOST_INLINE_TARGETS = 500;
const PROGRESS_MILLISECONDS = 200;

/**
 * Runs the search off this thread, which stays free to hear a signal. With a timeout, every thread searches from a
 * seed of its own, until one's set meets another's bound. Without one, a single thread keeps the result repeatable.
 */
export async function runSearches(
  circuit: Circuit,
  targets: readonly Fault[],
  patterns: readonly string[],
  limits: Limits,
  onProgress: JobOptions["onProgress"],
): Promise<Finding> {
  const { alarm, seed, hasTimeout } = limits;
  const threads = hasTimeout ? limits.threads : 1;
  const bytes = (limits.threads * limits.bytesPerThread) / threads;
  const standing = new Int32Array(new SharedArrayBuffer(8));
  standing[SIZE] = patterns.length;
  const assignment: Assignment = { targets, patterns, seed, bytes, alarm, hasTimeout, standing };
  if (targets.length <= MOST_INLINE_TARGETS) {
    const newSolver = await loadSolver();
    const deadline = Math.min(alarm.deadline, Date.now() + INLINE_MILLISECONDS);
    const found = search(
      circuit,
      { ...assignment, alarm: { ...alarm, deadline }, standing: standing.slice() },
      newSolver,
    );
    if (found.patterns.length === found.lowerBound || limits.stopped !== undefined) return found;
  }

  const pool = await openPool("minimum", { name: circuit.name, netlist: circuit.netlist }, threads);
  const timer = setInterval(
    () => onProgress?.({ done: standing[BOUND], total: standing[SIZE] }),
    PROGRESS_MILLISECONDS,
  );
  try {
    const runs = Array.from({ length: threads }, (_, k) => pool.run({ ...assignment, seed: seed + k }));
    return (await Promise.all(runs)).reduce(bestOfBoth);
  } finally {
    clearInterval(timer);
    await pool.close();
  }
}

function bestOfBoth(a: Finding, b: Finding): Finding {
  const isHigher = (b.lowerBound - a.lowerBound || b.independent.length - a.independent.length) > 0;
  return { ...(isHigher ? b : a), patterns: (b.patterns.length < a.patterns.length ? b : a).patterns };
}
