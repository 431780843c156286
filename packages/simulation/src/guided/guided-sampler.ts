import { type Fault, type Lines, type Netlist, siteOf, type TwoInputGraph, twoInputGraph } from "@symatpg/circuit";
import { Kernel } from "../kernel.ts";
import { Conditions } from "./conditions.ts";
import { Observabilities } from "./observabilities.ts";

/** How many vectors one draw gives. */
export const DRAW_SIZE = 128;

export interface SamplerOptions {
  /** Each input's probability of being 1. Default: one half. */
  readonly weights?: ArrayLike<number> | undefined;
  readonly seed: number;
  /** For one fault's network. */
  readonly bytes: number;
}

/** How to draw. None of it changes the mean of the weights, only their spread. */
export interface Guidance {
  /** Past a stem that is observable with this probability, the effect is left to chance. */
  readonly enoughObservability: number;
  /** Below this probability, a coin chooses between the two ways to a gate's value. */
  readonly rareChance: number;
  /** The least probability of either side of such a coin at first, and of any coin that has learnt. */
  readonly leastFirstBias: number;
  readonly leastBias: number;
  /** By how many standard deviations the tests must contradict a coin for it to change. */
  readonly inputDeviations: number;
  readonly gateDeviations: number;
}

export interface Draw {
  /** The mean of these is an unbiased estimate of the fault's detection probability. They are good until the next call. */
  readonly weights: Float64Array;
  /** How many of the vectors met the conditions, and how many of those are tests. */
  readonly candidates: number;
  readonly tests: number;
}

// The transfer area: | the tally of `findCone` | site | scratch row | weights | a cube | the network |
const SITE = 32;
const SCRATCH = 48;
const WEIGHTS = 64;
const CUBE = WEIGHTS + 8 * DRAW_SIZE;
/** A bound on a node's record, its fan-outs and its places in the queues, and one on what a network needs besides. */
const NODE_BYTES = 140;
const SPARE_BYTES = 512;
/** The kernel returns after about so many steps, for a look at the time. */
const STEPS_A_CALL = 2 ** 18;
/** What a node costs in steps: in making a network, and in a pass over it or over the circuit. */
const STEPS_TO_BUILD = 4;
const STEPS_TO_PASS = 0.5;

/** Importance sampling of one fault's tests at a time, as `assembly/guided/draw.ts` explains it. */
export class GuidedSampler {
  readonly #graph: TwoInputGraph;
  readonly #kernel: Kernel;
  readonly #conditions: Conditions;
  readonly #observabilities: Observabilities;
  readonly #bytes: number;
  readonly #area: number;
  #nodes = 0;
  /** The size of the cone that has to be simulated, or 0 if the conditions are sufficient. */
  #coneSize = 0;
  #otherSteps = 0;

  constructor(netlist: Netlist, lines: Lines, { weights, seed, bytes }: SamplerOptions) {
    const graph = twoInputGraph(netlist, lines);
    this.#graph = graph;
    this.#kernel = new Kernel(graph, DRAW_SIZE, false, 1);
    const chances = this.#kernel.floats(this.#kernel.perInput, graph.inputCount).fill(0.5);
    if (weights !== undefined) chances.set(weights);
    this.#conditions = new Conditions(graph);
    this.#observabilities = new Observabilities(graph, chances, seed);
    this.#bytes = bytes;
    this.#area = this.#kernel.transferArea(0);
  }

  /** The work done so far. A step is about one gate's implications. */
  get steps(): number {
    return this.#kernel.call.stepsTaken() + this.#otherSteps;
  }

  /** Takes up a fault. `impossible` proves that no vector whose probability is above 0 detects it. */
  aim(fault: Fault, guidance: Guidance, seed: number): "ready" | "impossible" | "too large" {
    const kernel = this.#kernel;
    const site = siteOf(this.#graph, fault);
    const { enoughObservability, rareChance, leastFirstBias } = guidance;
    const { words, inputs, nodes, requirements, isSufficient } = this.#conditions.of(
      site,
      (stem) => enoughObservability <= 1 && this.#observabilities.of(stem) >= enoughObservability,
    );
    const start = CUBE + 4 * this.#graph.inputCount;
    const bytes = start + words.byteLength + nodes * NODE_BYTES + SPARE_BYTES;
    if (bytes > this.#bytes) return "too large";
    kernel.transferArea(bytes);
    kernel.beginTally(Int32Array.of(site));
    kernel.words(this.#area + SITE, 1)[0] = site;
    kernel.words(this.#area + start, words.length).set(words);
    kernel.call.setNetwork(this.#area + start, inputs, nodes, requirements, kernel.perInput);
    this.#nodes = nodes;
    this.#coneSize = isSufficient ? 0 : kernel.call.findCone();
    this.#otherSteps += STEPS_TO_BUILD * nodes + this.#coneSize;
    return kernel.call.prepareDraws(seed, rareChance, leastFirstBias) ? "ready" : "impossible";
  }

  /** Makes each coin agree with a known test with the probability `bias`. The cube lists literals of inputs. */
  leanTo(cube: readonly number[], bias: number): void {
    const literals = this.#conditions.translate(cube);
    this.#kernel.words(this.#area + CUBE, literals.length).set(literals);
    this.#kernel.call.leanToCube(this.#area + CUBE, literals.length, bias);
  }

  /** Gives nothing if `mustStop` says so before the draw is complete. */
  draw(mustStop: () => boolean): Draw | undefined {
    const { call, perInput } = this.#kernel;
    const area = this.#area;
    call.beginDraw();
    do if (mustStop()) return undefined;
    while (!call.continueDraw(STEPS_A_CALL));
    const candidates = call.countAlive();
    const coneSize = candidates > 0 ? this.#coneSize : 0;
    if (coneSize > 0) call.keepDetecting(area + SITE, coneSize, perInput, area + SCRATCH);
    call.writeWeights(area + WEIGHTS);
    this.#otherSteps += STEPS_TO_PASS * (this.#nodes + coneSize);
    return { weights: this.#kernel.floats(area + WEIGHTS, DRAW_SIZE), candidates, tests: call.countAlive() };
  }

  /** Adapts the coins to the last draw, in which each vector counts for as many tests as its credit says. */
  learn(credits: Float64Array, { inputDeviations, gateDeviations, leastBias }: Guidance): void {
    this.#kernel.floats(this.#area + WEIGHTS, DRAW_SIZE).set(credits);
    this.#kernel.call.learn(this.#area + WEIGHTS, inputDeviations, gateDeviations, leastBias);
  }
}
