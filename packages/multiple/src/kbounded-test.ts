import { findMultipleFault } from "@symatpg/atpg";
import { type Circuit, powered } from "@symatpg/circuit";
import { Is, type JobOptions, runJob, type Stopped } from "@symatpg/jobs";
import type { PartitionOptions } from "@symatpg/kbounded";
import { namesOf } from "./multiple.ts";
import { runTask } from "./tasks.ts";

export interface KBoundedOptions extends PartitionOptions, JobOptions {}

export interface KBoundedResult {
  /** The faults, which are all present at once. */
  readonly faults: string[];
  /** `redundant` is proved. `unknown` means that the search gave up. */
  readonly status: "detected" | "redundant" | "unknown";
  /** Every vector of it detects the faults. */
  readonly cube: string | null;
  /** How often a cut line had to take another value. */
  readonly backtracks: number;
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

/** Finds a test for a single or a multiple stuck-at fault with Lee's tables, on any partition of the circuit. */
export async function kboundedTest(
  circuit: Circuit,
  faults: readonly string[],
  options: KBoundedOptions = {},
): Promise<KBoundedResult> {
  const present = findMultipleFault(circuit, faults);
  return runJob(options, { blocks: Is.list, blockInputs: Is.checkedLater }, async (job) => {
    const task = { faults: present, blocks: options.blocks, blockInputs: options.blockInputs };
    const { verdict, halt } = await runTask(circuit, "kbounded", task, job);
    return {
      faults: namesOf(circuit, present),
      status: verdict.status,
      cube: verdict.status === "detected" ? powered(circuit, verdict.cube) : null,
      backtracks: verdict.backtracks ?? 0,
      stopped: halt,
      seconds: job.seconds,
    };
  });
}
