import type { BddManager } from "@symatpg/bdd";
import type { Stopped, Allowance as WholeAllowance } from "@symatpg/jobs";

export type Allowance = Pick<WholeAllowance, "bytes" | "seed" | "isOutOfTime">;

export interface Progress {
  readonly done: number;
  readonly total: number;
}

export type Outcome<Findings> = Findings & { readonly shortfall: Stopped | null };

/** A job that pauses often, so that its caller can show progress. */
export type Work<Result> = Generator<Progress, Result>;

export function limitManager(manager: BddManager, { bytes, isOutOfTime }: Allowance): void {
  Object.assign(manager.store.kernel.limits, { bytes, isOutOfTime });
}

/** The first `most` items, and whether there were more. */
export function take<T>(items: Iterable<T>, most: number): { items: T[]; truncated: boolean } {
  const taken: T[] = [];
  for (const item of items) {
    if (taken.length >= most) return { items: taken, truncated: true };
    taken.push(item);
  }
  return { items: taken, truncated: false };
}
