import { DRAW_SIZE, type Draw, type Group, type Guidance, type GuidedSampler } from "@symatpg/simulation";
import { addGuided, type Evidence } from "./evidence.ts";
import { TIGHT_HITS, WeightedMean } from "./intervals.ts";

export interface GuidedStage extends Guidance {
  readonly method: "guided";
  /** What a tight interval is worth in this stage, in steps. */
  readonly worth: number;
}

interface Member {
  readonly evidence: Evidence;
  readonly mean: WeightedMean;
}

/** A group has this share of what its faults are worth before it must show promise, and never more than the next. */
const TRIAL_SHARE = 1 / 8;
const MOST_SHARE = 2;
/** A group is left for a later stage if one draw would take more than this share. */
const DRAW_SHARE = 1 / 4;
/** A fault is taken to have so many hits more than it has, when the cost of going on is judged. */
const HOPED_HITS = 2;
/** The bound on a group's needs is doubled, as it must hold for all of its faults at once. */
const CEILING_MARGIN = 2;

/** Samples the faults in groups, each for as long as that promises tight intervals at the stage's price. */
export function sampleGuided(
  sampler: GuidedSampler,
  all: readonly Evidence[],
  stage: GuidedStage,
  { seed, isOutOfTime }: { seed: number; isOutOfTime: () => boolean },
): void {
  const byFault = new Map(all.map((evidence) => [evidence.fault, evidence]));
  for (const group of sampler.groupsOf([...byFault.keys()], stage)) {
    if (isOutOfTime()) return;
    const members = group.faults.map((fault) => byFault.get(fault) as Evidence);
    sampleGroup(sampler, group, members, stage, seed + group.faults[0]);
  }
}

function sampleGroup(
  sampler: GuidedSampler,
  group: Group,
  all: Evidence[],
  stage: GuidedStage,
  seed: number,
): void {
  const aimed = sampler.aim(group, stage, seed, DRAW_SHARE * stage.worth * all.length);
  if (aimed === "impossible") for (const evidence of all) evidence.ceiling = 0;
  if (aimed !== "ready") return;
  const members = all.map((evidence) => ({ evidence, mean: new WeightedMean() }));
  const ofNeeds = new WeightedMean();
  const start = sampler.steps;
  for (let live = members; ; ) {
    const draw = sampler.draw(live.map(({ evidence }) => evidence.fault));
    if (draw === undefined) break;
    ofNeeds.count(DRAW_SIZE, DRAW_SIZE);
    for (const weight of draw.weights) ofNeeds.add(weight);
    record(draw, live);
    live = live.filter(({ mean }) => mean.effectiveHits < TIGHT_HITS);
    if (!isPromising(live, sampler.steps - start, stage.worth)) break;
  }
  const ceiling = ofNeeds.effectiveHits < TIGHT_HITS / 2 ? 1 : CEILING_MARGIN * (ofNeeds.interval?.high ?? 1);
  for (const { evidence, mean } of members) {
    const { interval } = mean;
    evidence.ceiling = Math.min(evidence.ceiling, ceiling);
    if (interval !== undefined) addGuided(evidence, interval);
  }
}

/** Adds a draw to the faults' means. */
function record({ weights, hits, fills }: Draw, members: readonly Member[]): void {
  for (const [k, { evidence, mean }] of members.entries()) {
    mean.count(DRAW_SIZE, DRAW_SIZE * fills);
    for (let cube = 0; cube < DRAW_SIZE; cube++) {
      const count = hits[k * DRAW_SIZE + cube];
      if (count === 0) continue;
      evidence.status = "testable";
      mean.add((weights[cube] * count) / fills);
    }
  }
}

/** Whether some number of the faults can be made tight for no more than they are worth, at the rate so far. */
function isPromising(members: readonly Member[], spent: number, worth: number): boolean {
  const share = spent / (worth * members.length);
  if (share < TRIAL_SHARE || share > MOST_SHARE) return share < TRIAL_SHARE;
  const costs = members.map(({ mean }) => spent * (TIGHT_HITS / (mean.effectiveHits + HOPED_HITS) - 1));
  return costs.sort((a, b) => a - b).some((cost, k) => cost <= (k + 1) * worth);
}
