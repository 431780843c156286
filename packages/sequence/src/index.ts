export { gradeSequence } from "./job/grade.ts";
export type {
  GradedFault,
  SequenceFault,
  SequenceGrades,
  SequenceOptions,
  Sequences,
} from "./job/records.ts";
export { sequence } from "./job/sequence.ts";
export { sequenceWorker } from "./job/worker.ts";
export { Machine } from "./methods/machine.ts";
export { SequenceSearcher } from "./methods/searcher.ts";
export { sequencesAsJson, summarizeSequenceGrades, summarizeSequences } from "./text/sequence-report.ts";
