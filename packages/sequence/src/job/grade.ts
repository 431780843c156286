import { type Circuit, checkRows, InputError, NONE } from "@symatpg/circuit";
import type { Replay } from "../methods/searcher.ts";
import { Campaign } from "./campaign.ts";
import type { GradedFault, SequenceGrades, SequenceOptions } from "./records.ts";

/**
 * The faults that a sequence detects, for every pair of start states. Three-valued simulation settles most. Those
 * that an unknown value may have hidden are replayed symbolically. A `-` in a vector is 0.
 */
export async function gradeSequence(
  circuit: Circuit,
  vectors: readonly string[],
  options: SequenceOptions = {},
): Promise<SequenceGrades> {
  return Campaign.run(circuit, options, async (campaign) => {
    checkRows("vector", vectors, campaign.machine.inputCount);
    const sequence = vectors.map((vector) => vector.replaceAll("-", "0"));
    const replay = (faults: number[]) =>
      campaign.askAll<Replay>(faults, () => ({ start: campaign.bothAtStart, sequence }));
    const isKnown = !campaign.start.includes("-");

    const { detectedAt, blurred, firstDoubtful, responses } = await campaign.simulate(
      sequence,
      campaign.targets,
    );
    if (firstDoubtful !== undefined) {
      const check = isKnown
        ? { status: "forbidden" as const, at: firstDoubtful }
        : (await replay([NONE])).get(NONE);
      if (check?.status === "forbidden") throw forbidden(campaign, sequence, check.at);
    }
    const doubtful = new Set(isKnown ? blurred : campaign.targets.filter((fault) => !detectedAt.has(fault)));
    const replays = await replay([...doubtful]);

    const faults = campaign.faults.map(({ name: fault, target }): GradedFault => {
      const replayed = replays.get(target);
      const at = replayed?.status === "detected" ? replayed.at : detectedAt.get(target);
      if (at !== undefined) return { fault, detected: true, at };
      const isDecided = doubtful.has(target)
        ? replayed?.status === "undetected"
        : responses.length === sequence.length;
      return { fault, detected: isDecided ? false : null, at: null };
    });
    return { ...(await campaign.describe(sequence)), faults };
  });
}

function forbidden({ machine }: Campaign, sequence: readonly string[], at: number): InputError {
  const changes = [...sequence[at]].filter(
    (bit, input) => at > 0 && bit !== sequence[at - 1][input] && !machine.isClock(input),
  );
  const cause =
    machine.hasLoops && changes.length > 1
      ? "changes more than one input, and a circuit with feedback loops takes one change at a time"
      : "may apply S = R = 1, or set with clear, or fail to settle to one state";
  return new InputError(`vector ${at + 1} (${sequence[at]}) ${cause}.`);
}
