export { coneOf } from "./copies.ts";
export { MULTIPLE_JOBS } from "./jobs.ts";
export { type KBoundedOptions, type KBoundedResult, kboundedTest } from "./kbounded-test.ts";
export {
  type MinimumMultipleOptions,
  type MinimumMultipleResult,
  minimumMultiple,
} from "./minimum-multiple.ts";
export { type MultipleOptions, type MultipleResult, multiple } from "./multiple.ts";
export { patternLines, summarizeMinimumMultiple, summarizeMultiple } from "./text/multiple-summary.ts";
