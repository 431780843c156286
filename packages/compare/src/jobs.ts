import { startRedundancy } from "@symatpg/proof";
import { startSearch } from "./search-job.ts";
import { startTrial } from "./trial-job.ts";

export const ENGINES_JOBS = { redundancy: startRedundancy, search: startSearch, trial: startTrial };
