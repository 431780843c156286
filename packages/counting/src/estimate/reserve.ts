import type { Job, JobOptions } from "@symatpg/jobs";

/** What estimating is given for each fault that has no count, on one thread. */
const SECONDS_A_FAULT = 0.002;
/** As shares of the timeout. A few faults can be hard, and counting keeps most of the time. */
const LEAST_SHARE = 0.05;
const MOST_SHARE = 0.25;
/** However long the timeout, the least share is no more than this. */
const LONGEST_LEAST_SECONDS = 30;

/**
 * Keeps the end of a timeout for the faults that have no count by then. It gives a listener to the progress of the
 * counting, which moves `deadline[0]` later as they become fewer. A deadline that has passed stays.
 */
export function keepReserve(
  deadline: Float64Array,
  job: Job,
  timeout = 0,
): NonNullable<JobOptions["onProgress"]> {
  const least = Math.min(LONGEST_LEAST_SECONDS, LEAST_SHARE * timeout);
  const leaveTimeFor = (faults: number): void => {
    const seconds = Math.min(MOST_SHARE * timeout, least + (SECONDS_A_FAULT * faults) / job.threads);
    deadline[0] = job.alarm.deadline - 1000 * seconds;
  };
  leaveTimeFor(Infinity);
  return ({ done, total }) => {
    if (Date.now() < deadline[0]) leaveTimeFor(total - done);
  };
}
