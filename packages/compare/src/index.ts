export { compare, DEFAULT_ENGINES } from "./compare.ts";
export type { CompareOptions, Comparison, Disagreement, EngineRun, FaultRun } from "./comparison.ts";
export { type FaultSite, type Network, networkOf } from "./network.ts";
export { type SearchOptions, type SearchResult, search, writeDimacs } from "./search.ts";
export { searchWorker } from "./search-job.ts";
export { checkedComparison } from "./text/comparison-reader.ts";
export { COMPARISON_FORMS } from "./text/comparison-tables.ts";
export { summarizeSearch } from "./text/search-summary.ts";
export { trialWorker } from "./trial-job.ts";
