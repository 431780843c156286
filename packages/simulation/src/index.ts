export { blockSizeFor, DetectionCounter } from "./detection-counter.ts";
export { type Grades, hasBit, Simulator, type Steps } from "./simulator.ts";
