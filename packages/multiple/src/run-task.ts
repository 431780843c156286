import { type Circuit, InputError } from "@symatpg/circuit";
import type { JobOptions, Limits, Stopped } from "@symatpg/jobs";
import { openPool } from "@symatpg/jobs";
import type { Allowance, Halt } from "./context.ts";
import { perform } from "./jobs.ts";
import type { ResultOf, TaskName, TaskOf } from "./tasks.ts";

/** A thread takes about this long to start, so a small circuit first gets as long without one. */
const INLINE_MILLISECONDS = 150;
const MOST_INLINE_NETS = 300;
const PROGRESS_MILLISECONDS = 200;

/** Runs a task on one worker thread, which leaves this one free to hear a signal and show progress. */
export async function runTask<Name extends TaskName>(
  circuit: Circuit,
  name: Name,
  task: TaskOf<Name>,
  limits: Limits,
  onProgress: JobOptions["onProgress"],
): Promise<ResultOf<Name>> {
  const { alarm, seed, hasTimeout } = limits;
  const progress = new Int32Array(new SharedArrayBuffer(8));
  const allowance: Allowance = {
    alarm,
    seed,
    hasTimeout,
    progress,
    bytes: limits.threads * limits.bytesPerThread,
  };
  if (circuit.netlist.netCount <= MOST_INLINE_NETS) {
    const deadline = Math.min(alarm.deadline, Date.now() + INLINE_MILLISECONDS);
    const result = await perform(circuit, { ...allowance, alarm: { ...alarm, deadline } }, name, task);
    if (result.halt !== "alarm" || limits.stopped !== undefined) return result;
  }

  const pool = await openPool("multiple", { name: circuit.name, netlist: circuit.netlist, allowance }, 1);
  const timer = setInterval(() => {
    if (progress[1] > 0) onProgress?.({ done: progress[0], total: progress[1] });
  }, PROGRESS_MILLISECONDS);
  try {
    const result = await pool.run({ name, task });
    if (typeof result === "string") throw new InputError(result);
    return result as ResultOf<Name>;
  } finally {
    clearInterval(timer);
    await pool.close();
  }
}

export function stoppedBy(halt: Halt | null, limits: Limits): Stopped | null {
  return halt === "alarm" ? (limits.stopped ?? "timeout") : halt;
}
