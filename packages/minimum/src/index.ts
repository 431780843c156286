export { MINIMUM_JOBS } from "./jobs.ts";
export { FanoutFreeTests } from "./lee-harlow-tree.ts";
export { type MinimumOptions, type MinimumResult, minimum } from "./minimum.ts";
export { summarizeMinimum } from "./text/minimum-summary.ts";
