export {
  CIRCUIT_KINDS,
  type CircuitKind,
  checkKind,
  type GenerateOptions,
  generate,
  MOST_GENERATED_GATES,
} from "./generate.ts";
export { MONOTONE_FAULT } from "./monotone.ts";
export { generateSwitches, type SwitchKind } from "./switches.ts";
