import type { Stopped } from "@symatpg/jobs";

/** Why a job ended early, and what would let it go further. */
export const STOP_MESSAGES: Readonly<Record<Stopped, string>> = {
  timeout: "the time ran out. A longer --timeout may finish more.",
  memory: "the memory budget ran out. A larger --memory may finish more.",
  effort: "the search stopped making progress. With --timeout SECONDS it keeps trying for that long.",
  interrupt: "interrupted.",
};
