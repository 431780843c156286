// Runs a job that keeps all its BDDs in one manager, and so on one thread, a slice of time after another.

import { type Alarm, isRinging } from "@symatpg/jobs";
import type { Allowance, Progress, Shortfall, Work } from "../work.ts";

const SLICE_MILLISECONDS = 100;

/** Plain data, which crosses to a worker. */
export interface Setup<Question> {
  readonly question: Question;
  readonly bytes: number;
  readonly seed: number;
  readonly alarm: Alarm;
}

export type Outcome<Findings> = Findings & { readonly shortfall: Shortfall | null };

/** Runs the next slice. */
export type Slicer<Findings> = () => Promise<IteratorResult<Progress, Outcome<Findings>>>;

export function sliced<Question, Findings>(
  { question, bytes, seed, alarm }: Setup<Question>,
  start: (
    question: Question,
    allowance: Allowance,
  ) => Work<Outcome<Findings>> | Promise<Work<Outcome<Findings>>>,
): Slicer<Findings> {
  let work: Work<Outcome<Findings>> | undefined;
  return async () => {
    work ??= await start(question, { bytes, seed, isOutOfTime: () => isRinging(alarm) });
    const end = performance.now() + SLICE_MILLISECONDS;
    for (;;) {
      const next = work.next();
      if (next.done || performance.now() > end) return next;
    }
  };
}
