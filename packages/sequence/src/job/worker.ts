import type { Circuit, Fault } from "@symatpg/circuit";
import type { Worker } from "@symatpg/jobs";
import { Machine } from "../methods/machine.ts";
import type { Start } from "../methods/product.ts";
import { type Replay, SequenceSearcher, type SequenceVerdict } from "../methods/searcher.ts";

/** With a `sequence` it is graded, and without one a test is sought. */
export interface SequenceTask {
  readonly fault: Fault;
  readonly start: Start;
  readonly steps: number;
  readonly seed?: number;
  readonly sequence?: readonly string[];
}

export const sequenceWorker: Worker<
  { circuit: Circuit; from: "reset" | "unknown" },
  SequenceTask,
  SequenceVerdict | Replay
> = {
  name: "sequence",
  start({ circuit, from }, { bytes, isOutOfTime }) {
    const searcher = new SequenceSearcher(new Machine(circuit), from, { bytes, isOutOfTime });
    return ({ fault, start, steps, sequence, seed }) =>
      sequence === undefined
        ? searcher.findTest(fault, start, steps, seed)
        : searcher.replay(fault, start, sequence, steps);
  },
};
