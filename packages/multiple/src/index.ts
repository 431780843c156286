export {
  type MinimumMultipleOptions,
  type MinimumMultipleResult,
  minimumMultiple,
} from "./minimum-multiple.ts";
export { type MultipleOptions, type MultipleResult, multiple } from "./multiple.ts";
export { multipleWorker } from "./tasks.ts";
export { summarizeMinimumMultiple, summarizeMultiple } from "./text/multiple-summary.ts";
