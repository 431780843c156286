// The entry of each worker thread.

import { workerData } from "node:worker_threads";
import { ATPG_JOBS } from "@symatpg/atpg";
import { ENGINES_JOBS } from "@symatpg/compare";
import { startCounting } from "@symatpg/counting";
import { MINIMUM_JOBS } from "@symatpg/minimum";
import { MULTIPLE_JOBS } from "@symatpg/multiple";
import { PATHS_JOBS } from "@symatpg/paths";
import { SEQUENCE_JOBS } from "@symatpg/sequence";
import { TRANSISTOR_JOBS } from "@symatpg/transistor";

/** Each job makes, from the setup that all its threads share, the function that runs its tasks. */
const JOBS = {
  counting: startCounting,
  ...ATPG_JOBS,
  ...ENGINES_JOBS,
  ...PATHS_JOBS,
  ...MINIMUM_JOBS,
  ...MULTIPLE_JOBS,
  ...SEQUENCE_JOBS,
  ...TRANSISTOR_JOBS,
};

export type Jobs = typeof JOBS;

const { kind, setup }: { kind: keyof Jobs; setup: never } = workerData;

export default JOBS[kind](setup);
