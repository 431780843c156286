import { startQueryJob } from "./query-job.ts";

export const ATPG_JOBS = { atpgQueries: startQueryJob };
