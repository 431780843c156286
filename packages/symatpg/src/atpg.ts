export {
  type AtpgFault,
  type AtpgOptions,
  type AtpgResult,
  atpg,
  type SimulatedFault,
  type SimulateOptions,
  type Simulation,
  simulate,
} from "@symatpg/atpg";
