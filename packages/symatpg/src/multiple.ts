export { parseDimacs } from "@symatpg/formats";
export {
  type CircuitClass,
  type CircuitPartition,
  type KBoundedOptions,
  type KBoundedResult,
  kboundedTest,
  type PartitionOptions,
  partition,
} from "@symatpg/kbounded";
export {
  type MinimumMultipleOptions,
  type MinimumMultipleResult,
  type MultipleOptions,
  type MultipleResult,
  minimumMultiple,
  multiple,
} from "@symatpg/multiple";
