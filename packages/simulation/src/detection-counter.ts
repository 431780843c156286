import { type Fault, type Lines, type Netlist, type TwoInputGraph, twoInputGraph } from "@symatpg/circuit";
import { Kernel } from "./kernel.ts";
import { sitesOf } from "./sites.ts";
import { stepsOf } from "./steps.ts";

export interface CountOptions {
  /** The number of the first vector, a multiple of `blockSize`, so that threads can share a count. Default: 0. */
  readonly from?: number | undefined;
  /** A fault is dropped once its count is this high. Default: never. */
  readonly limit?: number | undefined;
  /** Asked between blocks. Once it is true, the count ends early. */
  readonly isOutOfTime?: (() => boolean) | undefined;
}

export interface RandomCountOptions extends CountOptions {
  readonly seed: number;
  /** Each input's probability of being 1, which is rounded to 32 binary digits. Default: one half. */
  readonly weights?: ArrayLike<number> | undefined;
}

export interface ExhaustiveCountOptions extends CountOptions {
  /** The number of the vector before which to stop. Default: 2 to the number of inputs listed. */
  readonly to?: number | undefined;
  /** A vector whose values the inputs that are not listed keep. Default: zeros. */
  readonly fixed?: string | undefined;
}

export interface DetectionCounts {
  /** For each fault, how many of the vectors detect it. */
  readonly counts: Float64Array;
  /** How many vectors that covers: fewer than were asked for only if time ran out. */
  readonly vectors: number;
}

/** The kernel returns after about so many nodes' blocks, for a look at the time. */
const NODES_A_CALL = 2 ** 14;

/** Counts the detections of faults under vectors that the kernel makes itself. It evaluates only the faults' cone. */
export class DetectionCounter {
  readonly blockSize: number;
  readonly #graph: TwoInputGraph;
  readonly #kernel: Kernel;
  #otherSteps = 0;

  /** `blockSize` is a multiple of 128. Each node takes three bits for each vector of a block. */
  constructor(netlist: Netlist, lines: Lines, blockSize?: number) {
    this.#graph = twoInputGraph(netlist, lines);
    this.blockSize = blockSize ?? blockSizeFor(this.#graph.nodeCount);
    this.#kernel = new Kernel(this.#graph, this.blockSize, false, 1);
  }

  /** The work done so far, as `stepsOf` measures it. */
  get steps(): number {
    return this.#otherSteps + stepsOf(this.blockSize, { events: this.#kernel.call.eventsFollowed() });
  }

  /** The inputs on which the detection of the faults can depend, ascending, and the size of their cone in nodes. */
  coneOf(faults: ArrayLike<Fault>): { inputs: number[]; nodes: number } {
    const kernel = this.#kernel;
    kernel.beginTally(sitesOf(this.#graph, faults));
    const nodes = kernel.call.findCone();
    const cone = kernel.words(kernel.call.coneAddress(), nodes);
    return { inputs: [...cone.filter((node) => node < this.#graph.inputCount)], nodes };
  }

  /** Over `vectors` random vectors. One seed gives the same vectors whatever the faults and the block size. */
  countRandom(faults: ArrayLike<Fault>, vectors: number, options: RandomCountOptions): DetectionCounts {
    if (options.weights === undefined) this.#sources().fill(0.5);
    else this.#sources().set(options.weights);
    return this.#count(faults, (options.from ?? 0) + vectors, options.seed, options);
  }

  /** Over all values of at most 52 `inputs`, of which the first is the lowest digit of a vector's number. */
  countExhaustive(
    faults: ArrayLike<Fault>,
    inputs: readonly number[],
    options: ExhaustiveCountOptions = {},
  ): DetectionCounts {
    const sources = this.#sources().fill(0);
    if (options.fixed !== undefined) sources.set(Array.from(options.fixed, (value) => Number(value === "1")));
    for (const [digit, input] of inputs.entries()) sources[input] = -1 - digit;
    return this.#count(faults, options.to ?? 2 ** inputs.length, 0, options);
  }

  /** What `tallyRange` takes for each input. */
  #sources(): Float64Array {
    return this.#kernel.floats(this.#kernel.perInput, this.#graph.inputCount);
  }

  #count(faults: ArrayLike<Fault>, to: number, seed: number, options: CountOptions): DetectionCounts {
    const { from = 0, limit = Infinity, isOutOfTime } = options;
    const { call, perInput } = this.#kernel;
    const { counts } = this.#kernel.beginTally(sitesOf(this.#graph, faults));
    const nodes = call.findCone();
    const step = this.blockSize * Math.ceil(NODES_A_CALL / (1 + nodes));
    let next = from;
    while (next < to && !isOutOfTime?.()) {
      const end = Math.min(to, next + step);
      next = call.tallyRange(next, end, perInput, seed, limit) > 0 ? end : to;
    }
    const blocks = (next - from) / this.blockSize;
    this.#otherSteps += nodes + blocks * stepsOf(this.blockSize, { nodes, faults: faults.length });
    return { counts: counts.slice(), vectors: next - from };
  }
}

const ROW_BITS_IN_ALL = 2 ** 25;

/** A wide block shares the cost of each event among more vectors, as long as the rows stay in the cache. */
export function blockSizeFor(nodeCount: number): number {
  return Math.max(128, Math.min(2048, 2 ** Math.floor(Math.log2(ROW_BITS_IN_ALL / nodeCount))));
}
