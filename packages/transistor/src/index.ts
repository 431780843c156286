export { type AnalyzeSwitchesOptions, analyzeSwitches, type SwitchResult } from "./job/analyze-switches.ts";
export { type CmosOptions, type CmosResult, cmos } from "./job/cmos.ts";
export { cmosWorker, switchWorker } from "./job/workers.ts";
export { SwitchAnalysis } from "./switch/analysis.ts";
export { type LogicImage, logicImage } from "./switch/image.ts";
export { SymbolicSwitches } from "./switch/symbolic-switches.ts";
export { cmosTestsAsJson, summarizeCmosTests } from "./text/cmos-report.ts";
export {
  cellsAsJson,
  summarizeCells,
  summarizeSwitchTests,
  switchTestsAsJson,
} from "./text/switch-report.ts";
