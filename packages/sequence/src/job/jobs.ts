import { Circuit, type Fault, type Netlist } from "@symatpg/circuit";
import { type Alarm, isRinging } from "@symatpg/jobs";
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

export function startSequence(setup: {
  name: string;
  netlist: Netlist;
  from: "reset" | "unknown";
  alarm: Alarm;
  bytes: number;
}) {
  const machine = new Machine(new Circuit(setup.name, setup.netlist));
  const searcher = new SequenceSearcher(machine, setup.from, {
    bytes: setup.bytes,
    isOutOfTime: () => isRinging(setup.alarm),
  });
  return ({ fault, start, steps, sequence, seed }: SequenceTask): SequenceVerdict | Replay =>
    sequence === undefined
      ? searcher.findTest(fault, start, steps, seed)
      : searcher.replay(fault, start, sequence, steps);
}

export const SEQUENCE_JOBS = { sequence: startSequence };
