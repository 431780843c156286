export { blockSizeFor, DetectionCounter } from "./detection-counter.ts";
export { type Grades, hasBit, Simulator } from "./simulator.ts";
