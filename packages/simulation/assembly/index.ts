// The kernel's exports. `src/kernel.ts` gives their types.

export { restore, writeDifferences } from "./events";
export {
  allocateFaultAreas,
  beginFaults,
  continueFaults,
  countReaching,
  eventsFollowed,
  spreadFault,
  writeDetections,
} from "./faults";
export { beginDraw, continueDraw, countAlive, prepareDraws } from "./guided/draw";
export { countHits, countOnes, fillCubes, simulateRandom } from "./guided/fill";
export { stepsTaken } from "./guided/implication";
export { setNetwork } from "./guided/network";
export { writeWeights } from "./guided/weights";
export { allocate, keepAsEarlier, layOut, setNodes } from "./layout";
export { runProgram } from "./program";
export {
  allocateTallyAreas,
  beginLiveFaults,
  beginTally,
  coneAddress,
  findCone,
  tallyBlock,
  tallyRange,
} from "./tally";
export { readVectors, writeValues } from "./text";
export { spreadTogether } from "./together";
export { inputRow, simulateGood, useVectors } from "./vectors";
