import { type JobOptions, Limits, type Stopped } from "@symatpg/jobs";
import type { Setup, Slicer } from "./slices.ts";

/** With no more inputs than this, no single step takes long, and a job needs no worker. */
export const FEW_INPUTS = 14;

/** What every result of a job ends with. */
export interface Ending {
  /** Why something was left undone, or null if nothing was. */
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

/** Where a job runs. On a worker, even a long BDD operation hears Ctrl-C, but starting one takes longer than a cell. */
export interface Runner<Findings> {
  run: Slicer<Findings>;
  close?(): Promise<void>;
}

export async function runSliced<Question, Findings>(
  question: Question,
  options: JobOptions,
  open: (setup: Setup<Question>) => Runner<Findings> | Promise<Runner<Findings>>,
): Promise<Findings & Ending> {
  const limits = new Limits(options, 1);
  const { seed, alarm } = limits;
  const runner = await open({ question, bytes: limits.bytesPerThread * limits.threads, seed, alarm });
  try {
    for (;;) {
      const next = await runner.run();
      if (next.done) {
        const { shortfall, ...findings } = next.value;
        const stopped = shortfall === "time" ? (limits.stopped ?? "timeout") : shortfall;
        return { ...(findings as Findings), stopped, seconds: limits.seconds };
      }
      options.onProgress?.(next.value);
      // A job on this thread would otherwise keep signals and timers waiting.
      await new Promise((resolve) => setTimeout(resolve));
    }
  } finally {
    limits.end();
    await runner.close?.();
  }
}
