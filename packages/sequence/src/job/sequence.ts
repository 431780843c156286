import { allPowered, type Circuit, type Fault } from "@symatpg/circuit";
import type { Start } from "../methods/product.ts";
import type { SequenceVerdict } from "../methods/searcher.ts";
import { Campaign } from "./campaign.ts";
import { type Chain, compactSequence, withBlurred } from "./compact.ts";
import { findHoming } from "./homing.ts";
import type { SequenceFault, SequenceOptions, Sequences } from "./records.ts";
import { scout } from "./scout.ts";

type Test = Extract<SequenceVerdict, { status: "detected" }>;

/** A test for each fault of a circuit without scan, or the proof that it has none, and one sequence for all of them. */
export async function sequence(circuit: Circuit, options: SequenceOptions = {}): Promise<Sequences> {
  return Campaign.run(circuit, options, async (campaign) => {
    const homing = campaign.machine.mayStartAnywhere(campaign.from) ? await findHoming(campaign) : [];
    const walk = await scout(campaign, homing);
    const verdicts = await searchAfter(campaign, homing);

    for (const [fault, verdict] of verdicts) {
      if (verdict.status === "unknown" && verdict.test !== undefined)
        verdicts.set(fault, { status: "detected", sequence: verdict.test, shortest: false, homing: 0 });
    }

    let head = homing;
    for (const [fault, at] of walk.detectedAt) {
      if ((verdicts.get(fault)?.status ?? "unknown") !== "unknown") continue;
      const prefix = walk.vectors.slice(0, at + 1);
      verdicts.set(fault, {
        status: "detected",
        sequence: prefix,
        shortest: false,
        homing: Math.min(at, homing.length),
      });
      if (prefix.length > head.length) head = prefix;
    }

    const lengthOf = (fault: Fault) => (verdicts.get(fault) as Test).sequence.length;
    const testable = campaign.targets.filter((fault) => verdicts.get(fault)?.status === "detected");
    testable.sort((a, b) => lengthOf(b) - lengthOf(a));
    let chain: Chain = await compactSequence(campaign, testable.length > 0 ? head : [], testable);
    if (walk.detectedAt.size > chain.detected.size) {
      const last = [...walk.detectedAt.values()].at(-1) as number;
      chain = { vectors: walk.vectors.slice(0, last + 1), detected: new Set(walk.detectedAt.keys()) };
    }
    chain = await withBlurred(campaign, chain, testable);

    const faults = campaign.faults.map(({ name, target }) =>
      recordOf(circuit, name, verdicts.get(target), campaign.machine.isClocked),
    );
    const missed = campaign.faults.filter(
      ({ target }, k) => faults[k].status === "detected" && !chain.detected.has(target),
    );
    const run = await campaign.describe(chain.vectors);
    // From an unknown state no test is promised to be shortest, so one from the walk leaves nothing undone.
    const isSettled =
      run.from === "unknown" &&
      run.stopped === "effort" &&
      faults.every(({ status }) => status !== "unknown");
    return {
      ...run,
      stopped: isSettled ? null : run.stopped,
      faults,
      missed: missed.map(({ name }) => name),
    };
  });
}

/** The fault acts during the homing sequence too, so each search begins where its own faulty machine may have got to. */
async function searchAfter(
  campaign: Campaign,
  homing: readonly string[],
): Promise<Map<Fault, SequenceVerdict>> {
  const homed = await campaign.simulate(homing, campaign.targets);
  const starts = homed.starts();
  const verdicts = await campaign.askAll<SequenceVerdict>([...starts.keys()], (fault) => ({
    start: (starts.get(fault) as () => Start)(),
  }));
  if (homing.length === 0) return verdicts;
  for (const [fault, verdict] of verdicts) {
    if (verdict.status !== "detected") continue;
    verdicts.set(fault, {
      ...verdict,
      sequence: [...homing, ...verdict.sequence],
      shortest: false,
      homing: homing.length,
    });
  }
  for (const [fault, at] of homed.detectedAt) {
    verdicts.set(fault, {
      status: "detected",
      sequence: homing.slice(0, at + 1),
      shortest: false,
      homing: at,
    });
  }
  return verdicts;
}

function recordOf(
  circuit: Circuit,
  fault: string,
  verdict: SequenceVerdict | undefined,
  isClocked: boolean,
): SequenceFault {
  if (verdict?.status !== "detected") {
    return {
      fault,
      status: verdict?.status ?? "unknown",
      sequence: null,
      homing: null,
      clocks: null,
      shortest: false,
    };
  }
  const { status, homing, shortest } = verdict;
  const sequence = allPowered(circuit, verdict.sequence);
  return { fault, status, sequence, homing, clocks: isClocked ? sequence.length - 1 : 0, shortest };
}
