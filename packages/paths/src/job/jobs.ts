import { startPathWork } from "./path-work.ts";

export const PATHS_JOBS = { paths: startPathWork };
