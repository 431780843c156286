import {
  type Fault,
  type Lines,
  type Netlist,
  siteOf,
  type TwoInputGraph,
  twoInputGraph,
} from "@symatpg/circuit";
import { blockSizeFor } from "../detection-counter.ts";
import { Kernel } from "../kernel.ts";
import { sitesOf } from "../sites.ts";
import { stepsOf } from "../steps.ts";
import { Chances } from "./chances.ts";
import { Conditions } from "./conditions.ts";
import { type Group, groupsOf } from "./groups.ts";
import { Needs } from "./needs.ts";

/** How many cubes one draw gives. */
export const DRAW_SIZE = 128;

export interface SamplerOptions {
  /** Each input's probability of being 1. Default: one half. */
  readonly weights?: ArrayLike<number> | undefined;
  readonly seed: number;
  /** For one group's network. */
  readonly bytes: number;
  /** Asked every few milliseconds. */
  readonly isOutOfTime: () => boolean;
}

/** How to draw. None of it changes the mean of the weights, only their spread and their cost. */
export interface Guidance {
  /** How much of a fault's needs may be left to chance, so that it can join a group. With 0, each is alone. */
  readonly spareBits: number;
  /** Past a stem that is observable with this probability, the effect is left to chance. */
  readonly enough: number;
  /** Below this probability, a coin chooses between the two ways to a gate's value. */
  readonly rareChance: number;
  /** So many control lines get their values before anything else does. */
  readonly controls: number;
  /** Cubes are filled until that has cost so many times as much as drawing them. */
  readonly fillShare: number;
}

/**
 * The mean over the cubes of `weight * hits / fills` is an unbiased estimate of a fault's detection probability.
 * The arrays are good until the next call.
 */
export interface Draw {
  readonly weights: Float64Array;
  /** For each fault, and for each cube: how many of its random fills are tests. */
  readonly hits: Int32Array;
  readonly fills: number;
}

// The transfer area: | scratch row | weights | sites | hits | the network |
const MOST_BLOCK_SIZE = 1024;
const WEIGHTS = MOST_BLOCK_SIZE / 8;
const SITES = WEIGHTS + 8 * DRAW_SIZE;
/** A bound on a node's record, its fan-outs and its places in the queues, and one on what a network needs besides. */
const NODE_BYTES = 140;
const SPARE_BYTES = 512;
/** The kernel returns after about so many steps, for a look at the time. */
const STEPS_A_CALL = 2 ** 18;
/** What a node costs in steps: in describing a network or laying it out, in a usual draw, and in a pass. */
const STEPS_TO_BUILD = 3;
const STEPS_TO_DRAW = 25;
const STEPS_TO_PASS = 0.5;

/** Importance sampling of the tests of one group of faults at a time, as `assembly/guided/draw.ts` explains it. */
export class GuidedSampler {
  readonly #graph: TwoInputGraph;
  readonly #options: SamplerOptions;
  readonly #blockSize: number;
  readonly #kernel: Kernel;
  readonly #chances: Chances;
  readonly #needs: Needs;
  readonly #conditions: Conditions;
  readonly #area: number;
  readonly #sites: number;
  #nodes = 0;
  #coneSize = 0;
  #fillShare = 0;
  #otherSteps = 0;

  constructor(netlist: Netlist, lines: Lines, options: SamplerOptions) {
    const graph = twoInputGraph(netlist, lines);
    this.#graph = graph;
    this.#options = options;
    this.#blockSize = Math.min(MOST_BLOCK_SIZE, 2 * blockSizeFor(graph.nodeCount));
    this.#kernel = new Kernel(graph, this.#blockSize, false, 1);
    const weights = this.#kernel.floats(this.#kernel.perInput, graph.inputCount).fill(0.5);
    if (options.weights !== undefined) weights.set(options.weights);
    this.#chances = new Chances(graph, weights, this.#blockSize, options.seed);
    this.#needs = new Needs(graph, this.#chances);
    this.#conditions = new Conditions(graph);
    this.#area = this.#kernel.transferArea(0);
    this.#sites = this.#area + SITES;
  }

  /** The work done so far. A step is about one gate's implications. */
  get steps(): number {
    const { call } = this.#kernel;
    return call.stepsTaken() + stepsOf(this.#blockSize, { events: call.eventsFollowed() }) + this.#otherSteps;
  }

  /** Faults for which there is no time are left out. */
  groupsOf(faults: readonly Fault[], { spareBits, enough }: Guidance): Iterable<Group> {
    const members = faults.flatMap((fault) =>
      this.#options.isOutOfTime() ? [] : { fault, needs: this.#needs.of(siteOf(this.#graph, fault), enough) },
    );
    return groupsOf(members, spareBits);
  }

  /**
   * Takes up a group, unless its network does not fit or a draw would take over `mostSteps`.
   * `impossible` proves that no vector whose probability is above 0 detects any of its faults.
   */
  aim(
    { faults, needs }: Group,
    guidance: Guidance,
    seed: number,
    mostSteps = Infinity,
  ): "ready" | "impossible" | "too large" {
    const kernel = this.#kernel;
    const { enough, rareChance, controls } = guidance;
    const { words, inputs, nodes, requirements } = this.#conditions.of(
      needs,
      (stem) => enough <= 1 && (this.#options.isOutOfTime() || this.#chances.ofObserving(stem) >= enough),
      controls,
    );
    const start = this.#sites + 4 * faults.length * (1 + DRAW_SIZE);
    const bytes = start - this.#area + words.byteLength + nodes * NODE_BYTES + SPARE_BYTES;
    this.#otherSteps += STEPS_TO_BUILD * nodes;
    if (bytes > this.#options.bytes || STEPS_TO_DRAW * nodes > mostSteps) return "too large";
    kernel.transferArea(bytes);
    kernel.beginTally(sitesOf(this.#graph, faults));
    this.#coneSize = kernel.call.findCone();
    kernel.words(start, words.length).set(words);
    kernel.call.setNetwork(start, inputs, nodes, requirements, kernel.perInput);
    this.#nodes = nodes;
    this.#fillShare = guidance.fillShare;
    this.#otherSteps += STEPS_TO_BUILD * nodes + this.#coneSize;
    return kernel.call.prepareDraws(seed, rareChance) ? "ready" : "impossible";
  }

  /** Draws cubes, and simulates some of the group's faults under their fills. Gives nothing if the time runs out. */
  draw(faults: readonly Fault[]): Draw | undefined {
    const kernel = this.#kernel;
    const { call } = kernel;
    const start = this.steps;
    call.beginDraw();
    if (!this.#finish(call.continueDraw)) return undefined;
    call.writeWeights(this.#area + WEIGHTS);
    this.#otherSteps += STEPS_TO_PASS * this.#nodes + DRAW_SIZE * (4 + faults.length / 4);

    kernel.words(this.#sites, faults.length).set(sitesOf(this.#graph, faults));
    const hits = kernel.words(this.#sites + 4 * faults.length, faults.length * DRAW_SIZE).fill(0);
    let blocks = 1;
    if (call.countAlive() > 0) {
      const drawn = this.steps;
      if (!this.#fill(faults.length)) return undefined;
      const wanted = (this.#fillShare * (drawn - start)) / (this.steps - drawn);
      for (; blocks + 0.5 < wanted; blocks++) if (!this.#fill(faults.length)) return undefined;
    }
    const weights = kernel.floats(this.#area + WEIGHTS, DRAW_SIZE);
    return { weights, hits, fills: (blocks * this.#blockSize) / DRAW_SIZE };
  }

  #fill(faultCount: number): boolean {
    const { call, perInput } = this.#kernel;
    call.fillCubes(this.#coneSize, perInput);
    call.beginFaults(this.#sites, faultCount);
    if (!this.#finish(call.continueFaults)) return false;
    call.countHits(this.#sites, faultCount, this.#sites + 4 * faultCount, this.#area);
    this.#otherSteps += stepsOf(this.#blockSize, { nodes: this.#coneSize, faults: faultCount });
    return true;
  }

  #finish(goOn: (steps: number) => boolean): boolean {
    while (!this.#options.isOutOfTime()) if (goOn(STEPS_A_CALL)) return true;
    return false;
  }
}
