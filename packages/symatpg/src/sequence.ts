export { type AppliedSequence, type SequenceFormat, writeSequence } from "@symatpg/formats";
export {
  type GradedFault,
  gradeSequence,
  type SequenceFault,
  type SequenceGrades,
  type SequenceOptions,
  type Sequences,
  sequence,
} from "@symatpg/sequence";
