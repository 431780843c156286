export { type MinimumOptions, type MinimumResult, minimum } from "@symatpg/minimum";
