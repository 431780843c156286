import type { JobOptions } from "@symatpg/jobs";

export interface DiagnosisJobOptions extends JobOptions {
  /** The faults to consider. Default: every uncollapsed fault. */
  readonly faults?: readonly string[] | undefined;
}

export interface NextVector {
  readonly vector: string;
  /** The candidates that each response to it would leave. */
  readonly outcomes: { readonly response: string; readonly faults: string[] }[];
  /** No vector leaves fewer classes on average. */
  readonly optimal: boolean;
}
