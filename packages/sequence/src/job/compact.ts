import type { Fault } from "@symatpg/circuit";
import type { Replay, SequenceVerdict } from "../methods/searcher.ts";
import { type Campaign, FIRST_STEPS } from "./campaign.ts";

const MOST_PASSES = 3;
/** A pass ends when so many searches have run out of steps. */
const PATIENCE = 24;

/** A sequence, and the faults that it is known to detect. */
export interface Chain {
  readonly vectors: readonly string[];
  readonly detected: ReadonlySet<Fault>;
}

/**
 * One sequence for all the faults, which come hardest first. A machine may never return to its start, and then a
 * fault can be out of reach by its turn. Such faults go first in the next pass.
 */
export async function compactSequence(
  campaign: Campaign,
  head: readonly string[],
  faults: readonly Fault[],
): Promise<Chain> {
  let best = await chainTests(campaign, head, faults);
  let [last, order] = [best, faults];
  for (
    let pass = 1;
    pass < MOST_PASSES && best.detected.size < faults.length && !campaign.job.isOutOfTime();
    pass++
  ) {
    const { detected } = last;
    order = order.toSorted((a, b) => Number(detected.has(a)) - Number(detected.has(b)));
    last = await chainTests(campaign, head, order);
    if (last.detected.size > best.detected.size) best = last;
  }
  return best;
}

/** Adds the faults that the chain detects on every branch of their machine, though three values do not show it. */
export async function withBlurred(
  campaign: Campaign,
  chain: Chain,
  faults: readonly Fault[],
): Promise<Chain> {
  if (campaign.machine.isFree) return chain;
  const { vectors } = chain;
  const detected = new Set(chain.detected);
  const { blurred } = await campaign.simulate(
    vectors,
    faults.filter((fault) => !detected.has(fault)),
  );
  let failures = 0;
  for (const fault of blurred) {
    if (failures >= PATIENCE || !(await campaign.job.mayGoOn())) break;
    const task = { fault, start: campaign.bothAtStart, sequence: vectors, steps: FIRST_STEPS };
    const { status } = await campaign.ask<Replay>(task);
    if (status === "unknown") failures++;
    if (status === "detected") detected.add(fault);
  }
  return { vectors, detected };
}

/** For each fault that is left, appends a test from the states that the two machines have reached. */
async function chainTests(
  campaign: Campaign,
  head: readonly string[],
  faults: readonly Fault[],
): Promise<Chain> {
  const simulator = await campaign.simulate(head, faults);
  const targeted: Fault[] = [];
  let starts = simulator.starts();
  let failures = 0;
  for (const fault of faults) {
    const start = starts.get(fault);
    if (start === undefined) continue;
    if (failures >= PATIENCE || !(await campaign.job.mayGoOn())) break;
    const verdict = await campaign.ask<SequenceVerdict>({
      fault,
      start: start(),
      steps: FIRST_STEPS,
      seed: campaign.random.word(),
    });
    if (verdict.status === "unknown") failures++;
    if (verdict.status !== "detected") continue;
    if (!(await campaign.extend(simulator, verdict.sequence))) break;
    targeted.push(fault);
    starts = simulator.starts();
  }
  // Three values may be too few to see what the search has proved.
  return { vectors: simulator.vectors, detected: new Set([...targeted, ...simulator.detectedAt.keys()]) };
}
