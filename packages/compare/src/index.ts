export { compare } from "./compare.ts";
export type { CompareOptions, Comparison, Disagreement, EngineRun, FaultRun } from "./comparison.ts";
export { ENGINES_JOBS } from "./jobs.ts";
export { type FaultSite, type Network, networkOf } from "./network.ts";
export { type SearchOptions, type SearchResult, search, writeDimacs } from "./search.ts";
export { checkedComparison } from "./text/comparison-reader.ts";
export { COMPARISON_FORMS } from "./text/comparison-tables.ts";
export { summarizeSearch } from "./text/search-summary.ts";
