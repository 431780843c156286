/** The exports of `assembly/guided`. */
export interface GuidedExports {
  setNetwork(description: number, inputs: number, nodes: number, requirements: number, weights: number): void;
  prepareDraws(seed: number, rareChance: number): boolean;
  beginDraw(): void;
  continueDraw(steps: number): boolean;
  stepsTaken(): number;
  countAlive(): number;
  writeWeights(weights: number): void;
  simulateRandom(weights: number, seed: number): void;
  countOnes(node: number): number;
  countReaching(node: number): number;
  eventsFollowed(): number;
  fillCubes(coneSize: number, weights: number): void;
  countHits(sites: number, count: number, hits: number, scratch: number): void;
}
