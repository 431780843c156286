export type { SwitchNetwork } from "@symatpg/circuit";
export { type ParseSwitchesOptions, parseSwitches, writeSpice } from "@symatpg/formats";
export { generateSwitches, type SwitchKind } from "@symatpg/generators";
export {
  type AnalyzeSwitchesOptions,
  analyzeSwitches,
  type CmosOptions,
  type CmosResult,
  cmos,
  type LogicImage,
  logicImage,
  type SwitchResult,
  SymbolicSwitches,
} from "@symatpg/transistor";
