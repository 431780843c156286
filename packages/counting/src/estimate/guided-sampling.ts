import { DRAW_SIZE, type Draw, type Group, type Guidance, type GuidedSampler } from "@symatpg/simulation";
import { addGuided, type Evidence } from "./evidence.ts";
import { TIGHT_HITS, WeightedMean } from "./intervals.ts";

export interface GuidedStage extends Guidance {
  readonly method: "guided";
  /** What a tight interval is worth in this stage, in steps. */
  readonly worth: number;
  readonly fillShare: number;
  /** How often a coin agrees at first with the fault's known cube. */
  readonly lean?: number;
}

interface Member {
  readonly evidence: Evidence;
  readonly mean: WeightedMean;
}

export const STAT={groups:0,draws:0,alive:0,fills:0};

/** Samples the faults in groups, each for as long as that promises tight intervals at the stage's price. */
export function sampleGuided(
  sampler: GuidedSampler,
  all: readonly Evidence[],
  stage: GuidedStage,
  seed: number,
  isOutOfTime: () => boolean,
): void {
  const byFault = new Map(all.map((evidence) => [evidence.fault, evidence]));
  for (const group of sampler.groupsOf([...byFault.keys()], stage)) {
    if (isOutOfTime()) return;
    const members = group.faults.flatMap((fault) => byFault.get(fault) ?? []);
    sampleGroup(sampler, group, members, stage, seed + group.faults[0]);
  }
}

function sampleGroup(sampler: GuidedSampler, group: Group, all: Evidence[], stage: GuidedStage, seed: number): void {
  const aimed = sampler.aim(group, stage, seed);
  STAT.groups++;
  if (aimed === "impossible") for (const evidence of all) evidence.ceiling = 0;
  if (aimed !== "ready") return;
  if (stage.lean !== undefined) {const cube=(globalThis as any).cubeOf(all[0].fault); if (cube) {all[0].floor=2**-cube.length; sampler.leanTo(cube, stage.lean);}}
  const ofNeeds = new WeightedMean();
  const members = all.map((evidence) => ({ evidence, mean: new WeightedMean() }));
  const start = sampler.steps;
  for (let live = members; live.length > 0; ) {
    const draw = sampler.draw(live.map(({ evidence }) => evidence.fault), stage.fillShare);
    if (draw === undefined) break;
    STAT.draws++; STAT.fills+=draw.fills; STAT.alive+=draw.weights.filter(w=>w>0).length;
    ofNeeds.count(DRAW_SIZE, DRAW_SIZE);
    for (const weight of draw.weights) ofNeeds.add(weight);
    const credits = record(draw, live);
    live = live.filter(({ mean }) => mean.effectiveHits < TIGHT_HITS);
    if (!isPromising(live, sampler.steps - start, stage.worth)) break;
    sampler.learn(credits, stage);
  }
  for (const { evidence, mean } of members) {
    const { interval } = mean;
    if (ofNeeds.effectiveHits >= TIGHT_HITS / 2) evidence.ceiling = Math.min(evidence.ceiling, 2 * (ofNeeds.interval?.high ?? 1));
    if (interval !== undefined) addGuided(evidence, interval);
  }
}

/** Adds a draw to the faults' means, and gives what each cube counts for in learning. */
function record({ weights, hits, fills }: Draw, members: readonly Member[]): Float64Array {
  const credits = new Float64Array(DRAW_SIZE);
  for (const [k, { evidence, mean }] of members.entries()) {
    mean.count(DRAW_SIZE, DRAW_SIZE * fills);
    for (let cube = 0; cube < DRAW_SIZE; cube++) {
      const count = hits[k * DRAW_SIZE + cube];
      if (count === 0) continue;
      evidence.status = "testable";
      const sample = (weights[cube] * count) / fills;
      mean.add(sample);
      credits[cube] += sample;
    }
  }
  const largest = Math.max(...credits);
  if (largest === 0) return credits;
  const shares = credits.map((credit) => credit / largest);
  const scale = shares.reduce((sum, share) => sum + share) / shares.reduce((sum, share) => sum + share * share, 0);
  return shares.map((share) => share * scale);
}

/** Whether some number of the faults can be made tight for no more than they are worth, at the rate so far. */
function isPromising(members: readonly Member[], spent: number, worth: number): boolean {
  const costs = members.map(({ mean }) => spent * (TIGHT_HITS / (mean.effectiveHits + 2) - 1));
  return spent < 2 * worth * members.length && costs.sort((a, b) => a - b).some((cost, k) => cost <= (k + 1) * worth || spent < worth * members.length/8);
}
