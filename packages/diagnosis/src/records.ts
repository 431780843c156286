import type { JobOptions, Stopped } from "@symatpg/jobs";

export interface DiagnosisJobOptions extends JobOptions {
  /** The faults to consider. Default: every uncollapsed fault. */
  readonly faults?: readonly string[] | undefined;
}

/** How a job ended. */
export interface Ending {
  readonly stopped: Stopped | null;
  readonly seconds: number;
}

export interface NextVector {
  readonly vector: string;
  /** The candidates that each response to it would leave. */
  readonly outcomes: { readonly response: string; readonly faults: string[] }[];
  /** No vector leaves fewer classes on average. */
  readonly optimal: boolean;
}
