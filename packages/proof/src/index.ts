export { startRedundancy } from "./redundancy-job.ts";
export { type Redundancy, type RedundantFault, type RedundantOptions, redundant } from "./redundant.ts";
export { type RedundancyRemoval, removeRedundancy } from "./remove-redundancy.ts";
export { summarizeRedundancy, summarizeRemoval } from "./text/redundancy-summary.ts";
